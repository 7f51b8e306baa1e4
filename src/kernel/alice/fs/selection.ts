import { universeSet } from '../../post/elementwise.js';
import {
  indexLiterals,
  postSelectedDisjoint,
  postSelectedIntersection,
  postSelectedUnion,
  postSelectedUnionSizes,
  postSetChoice,
  selectorLiterals,
} from '../../post/selection.js';
import { postSubsetSizes } from '../../post/set-algebra.js';
import { Call } from '../call.js';
import type { IntVar, SetVar } from '../handles.js';
import type { Space } from '../space.js';

/** x = sets[index]. Indices start at 0, and `index` is kept to the valid ones. */
export function setvar(space: Space, x: SetVar, sets: readonly SetVar[], index: IntVar): void {
  const call = new Call(space, 'FS.Selection.setvar()');
  const [result, items, position] = [call.set(x), call.sets(sets), call.int(index)];
  call.post((engine) => postSetChoice(engine, result, items, indexLiterals(engine, position, items.length)));
}

/** x is the union of the sets whose indices are in `selector`, which is kept to the valid ones. */
export function union(space: Space, x: SetVar, sets: readonly SetVar[], selector: SetVar): void {
  const call = new Call(space, 'FS.Selection.union()');
  const [result, items, indices] = [call.set(x), call.sets(sets), call.set(selector)];
  call.post((engine) => {
    const selected = selectorLiterals(engine, indices, items.length);
    postSelectedUnion(engine, result, items, selected);
    postSelectedUnionSizes(engine, result, items, selected);
  });
}

/** x is the intersection of the sets whose indices are in `selector`; of none, the universe. */
export function inter(space: Space, x: SetVar, sets: readonly SetVar[], selector: SetVar): void {
  const call = new Call(space, 'FS.Selection.inter()');
  const [result, items, indices] = [call.set(x), call.sets(sets), call.set(selector)];
  call.post((engine) => {
    const selected = selectorLiterals(engine, indices, items.length);
    postSelectedIntersection(engine, result, items, selected, universeSet(engine));
    items.forEach((item, i) => postSubsetSizes(engine, result, item, selected[i]));
  });
}

/** The sets whose indices are in `selector` are pairwise disjoint. */
export function disjoint(space: Space, sets: readonly SetVar[], selector: SetVar): void {
  const call = new Call(space, 'FS.Selection.disjoint()');
  const [items, indices] = [call.sets(sets), call.set(selector)];
  call.post((engine) => postSelectedDisjoint(engine, items, selectorLiterals(engine, indices, items.length)));
}
