import { not } from '../../core/literals.js';
import { postIff } from '../../post/logic.js';
import { relatedPairSize } from '../../post/set-algebra.js';
import { postMember, setsEqualLiteral, subsetLiteral } from '../../post/set-relations.js';
import { memberLiteral } from '../../variables/set-layout.js';
import { Call } from '../call.js';
import type { BoolVar, IntVar, SetVar } from '../handles.js';
import type { Space } from '../space.js';

type Memberships = readonly (readonly [BoolVar, number])[];

function postMemberships(call: Call, pairs: Memberships, x: SetVar): void {
  const set = call.set(x);
  const checked = call.pairs(pairs, (b, element) => [call.bool(b), call.integer(element)]);
  call.post((engine) =>
    checked.forEach(([literal, element]) => postIff(engine, literal, memberLiteral(engine, set, element))),
  );
}

/** b ⇔ element ∈ x. */
export function isIn(space: Space, x: SetVar, element: number, b: BoolVar): void {
  postMemberships(new Call(space, 'FS.Reified.isIn()'), [[b, element]], x);
}

/** For each pair `[b, element]`: b ⇔ element ∈ x. */
export function areIn(space: Space, pairs: readonly (readonly [BoolVar, number])[], x: SetVar): void {
  postMemberships(new Call(space, 'FS.Reified.areIn()'), pairs, x);
}

/** b ⇔ y ∈ x. */
export function incl(space: Space, y: IntVar, x: SetVar, b: BoolVar): void {
  const call = new Call(space, 'FS.Reified.incl()');
  const [element, set, holds] = [call.int(y), call.set(x), call.bool(b)];
  call.post((engine) => {
    postMember(engine, element, set, true, holds);
    postMember(engine, element, set, false, not(holds));
  });
}

/** b ⇔ x = y. */
export function equal(space: Space, x: SetVar, y: SetVar, b: BoolVar): void {
  const call = new Call(space, 'FS.Reified.equal()');
  const [left, right, holds] = [call.set(x), call.set(y), call.bool(b)];
  call.post((engine) => {
    postIff(engine, holds, setsEqualLiteral(engine, left, right));
    relatedPairSize(engine, 'symmetricDifference', left, right);
  });
}

/** b ⇔ x ⊆ y. */
export function subset(space: Space, x: SetVar, y: SetVar, b: BoolVar): void {
  const call = new Call(space, 'FS.Reified.subset()');
  const [inner, outer, holds] = [call.set(x), call.set(y), call.bool(b)];
  call.post((engine) => {
    postIff(engine, holds, subsetLiteral(engine, inner, outer));
    relatedPairSize(engine, 'difference', inner, outer);
  });
}
