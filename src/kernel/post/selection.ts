import { type Domain, fromValues, intersect, subtract, unite, valuesOf } from '../../domain/ranges.js';
import { addClause, addPropagator } from '../core/build.js';
import type { Engine } from '../core/engine.js';
import { type IntView, type Literal, not, type SetId } from '../core/literals.js';
import { SomeAtLeast } from '../propagators/some-at-least.js';
import { domainOf, equalsLiteral, restrict, valueSet } from '../variables/ints.js';
import { cardOf, memberLiteral, newSet } from '../variables/set-layout.js';
import { constantSet, keepOnly } from '../variables/set-writing.js';
import { postAtMostOne, postCover } from './elementwise.js';
import { difference, intTerm, postAtMost, postEqual } from './linear.js';
import { lowerOf, postSubset, postSubsetSizes, upperOf } from './set-algebra.js';

const indices = (count: number): Domain => (count > 0 ? [[0, count - 1]] : []);

/** Keeps an index within 0..count−1, and gives for each of those the literal that it is chosen. */
export function indexLiterals(k: Engine, index: IntView, count: number): Literal[] {
  restrict(k, index, indices(count));
  if (count > 2 && !k.failed) valueSet(k, index);
  return Array.from({ length: count }, (_, i) => equalsLiteral(k, index, i));
}

/** Keeps a selector within 0..count−1, and gives for each of those the literal that it is selected. */
export function selectorLiterals(k: Engine, selector: SetId, count: number): Literal[] {
  keepOnly(k, selector, indices(count));
  return Array.from({ length: count }, (_, i) => memberLiteral(k, selector, i));
}

/** result = items[i], for the one i whose literal is true. */
export function postIntChoice(
  k: Engine,
  result: IntView,
  items: readonly IntView[],
  chosen: readonly Literal[],
): void {
  if (k.failed) return;
  if (items.every((item) => k.isFixed(item))) {
    const supports = new Map<number, Literal[]>(items.map((item) => [k.min(item), []]));
    items.forEach((item, i) => supports.get(k.min(item))!.push(chosen[i]));
    restrict(k, result, fromValues(supports.keys()));
    for (const value of valuesOf(domainOf(k, result))) {
      if (supports.has(value)) addClause(k, [not(equalsLiteral(k, result, value)), ...supports.get(value)!]);
    }
    items.forEach((item, i) => addClause(k, [not(chosen[i]), equalsLiteral(k, result, k.min(item))]));
    return;
  }
  const negatedItems = items.map((item) => item ^ 1);
  items.forEach((item, i) => postEqual(k, difference(result, item), 0, chosen[i]));
  addPropagator(k, new SomeAtLeast(result, items, chosen));
  addPropagator(k, new SomeAtLeast(result ^ 1, negatedItems, chosen));
}

/** A set that is `set` when the guard is true, and else empty. */
function guardedSet(k: Engine, set: SetId, guard: Literal): SetId {
  if (k.isTrue(guard)) return set;
  const copy = newSet(k, k.isFalse(guard) ? [] : upperOf(k, set));
  postSubset(k, copy, set);
  postSubset(k, set, copy, guard);
  postCover(k, [~copy], not(guard));
  return copy;
}

/** result = the union of the selected items. Returns each item's share: itself if selected, else nothing. */
export function postSelectedUnion(
  k: Engine,
  result: SetId,
  items: readonly SetId[],
  selected: readonly Literal[],
): SetId[] {
  const shares = items.map((item, i) => guardedSet(k, item, selected[i]));
  items.forEach((item, i) => postSubset(k, item, result, selected[i]));
  postCover(k, [~result, ...shares]);
  return shares;
}

export function postSelectedUnionSizes(
  k: Engine,
  result: SetId,
  items: readonly SetId[],
  selected: readonly Literal[],
  shares: readonly SetId[],
): void {
  items.forEach((item, i) => postSubsetSizes(k, item, result, selected[i]));
  shares.forEach((share, i) => postSubsetSizes(k, share, items[i]));
  postAtMost(k, [intTerm(1, cardOf(k, result)), ...shares.map((share) => intTerm(-1, cardOf(k, share)))], 0);
}

/** result ∩ `within` = the intersection of the selected items ∩ `within`, and result lies in each of them. */
export function postSelectedIntersection(
  k: Engine,
  result: SetId,
  items: readonly SetId[],
  selected: readonly Literal[],
  within: SetId,
): void {
  const scope = upperOf(k, within);
  // What a selected item lacks is the only excuse for not being in the result.
  const excuses = items.map((item, i) => {
    const lacking = newSet(k, k.isFalse(selected[i]) ? [] : subtract(scope, lowerOf(k, item)));
    postSubset(k, result, item, selected[i]);
    postCover(k, [~lacking, ~item]);
    postCover(k, [~within, item, lacking], selected[i]);
    postCover(k, [~lacking], not(selected[i]));
    return lacking;
  });
  postCover(k, [~within, result, ...excuses]);
}

export function postSelectedDisjoint(k: Engine, items: readonly SetId[], selected: readonly Literal[]): void {
  postAtMostOne(
    k,
    items.map((item, i) => guardedSet(k, item, selected[i])),
  );
}

/** result = items[i], for the one i whose literal is true. */
export function postSetChoice(
  k: Engine,
  result: SetId,
  items: readonly SetId[],
  chosen: readonly Literal[],
): void {
  postSelectedUnion(k, result, items, chosen);
  const scope = intersect(upperOf(k, result), unite(items.map((item) => upperOf(k, item))));
  postSelectedIntersection(k, result, items, chosen, constantSet(k, scope));
  const itemSizes = items.map((item) => cardOf(k, item));
  postIntChoice(k, cardOf(k, result), itemSizes, chosen);
}
