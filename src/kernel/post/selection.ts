import { type Domain, fromValues, intersect, subtract } from '../../domain/ranges.js';
import { addClause, addPropagator, constant, derive, newInt } from '../core/build.js';
import type { Engine } from '../core/engine.js';
import { type IntView, type Literal, not, type SetId, ZERO } from '../core/literals.js';
import { SomeAtLeast } from '../propagators/some-at-least.js';
import { UnionGain } from '../propagators/union-gain.js';
import { WordSelection } from '../propagators/word-selection.js';
import { equalsLiteral, restrict, valueSet } from '../variables/ints.js';
import { alignWords, cardOf, isNarrow, memberLiteral, newSet } from '../variables/set-layout.js';
import { countElements, Status } from '../variables/set-reading.js';
import { constantSet, keepOnly } from '../variables/set-writing.js';
import { postAtMostOne, postCover } from './elementwise.js';
import { difference, intTerm, literalTerm, postAtMost, postEqual } from './linear.js';
import { lowerOf, postSubset, postSubsetSizes, upperOf, upperOfOperation } from './set-algebra.js';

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
    supports.forEach((literals, value) => addClause(k, [not(equalsLiteral(k, result, value)), ...literals]));
    items.forEach((item, i) => addClause(k, [not(chosen[i]), equalsLiteral(k, result, k.min(item))]));
    return;
  }
  const negatedItems = items.map((item) => item ^ 1);
  items.forEach((item, i) => postEqual(k, difference(result, item), 0, chosen[i]));
  addPropagator(k, new SomeAtLeast(result, items, chosen));
  addPropagator(k, new SomeAtLeast(result ^ 1, negatedItems, chosen));
}

/** The item whose literal is true. One literal more may stand for no item, and then some fixed value is given. */
export function chosenVariable(k: Engine, items: readonly IntView[], chosen: readonly Literal[]): IntView {
  const live = chosen.flatMap((literal, i) => (k.isFalse(literal) ? [] : [i]));
  const literals = live.map((i) => chosen[i]);
  const values = live.map((i) => items[i] ?? constant(k, k.min(items[0] ?? ZERO)));
  if (values.length <= 1) return values[0] ?? ZERO;
  return derive(k, `choose ${values.map((x) => (k.isFixed(x) ? `=${k.min(x)}` : x))} by ${literals}`, () => {
    const low = values.reduce((bound, x) => Math.min(bound, k.min(x)), Infinity);
    const high = values.reduce((bound, x) => Math.max(bound, k.max(x)), -Infinity);
    const result = newInt(k, low, high);
    postIntChoice(k, result, values, literals);
    return result;
  });
}

/** A set that is `set` when the guard is true, and else empty. */
export function guardedSet(k: Engine, set: SetId, guard: Literal): SetId {
  if (k.isTrue(guard)) return set;
  const copy = newSet(k, k.isFalse(guard) ? [] : upperOf(k, set));
  postSubset(k, copy, set);
  postSubset(k, set, copy, guard);
  postCover(k, [~copy], not(guard));
  return copy;
}

const areNarrow = (k: Engine, sets: readonly SetId[]): boolean => sets.every((set) => isNarrow(k, set));

/** result = the union of the selected items. */
export function postSelectedUnion(
  k: Engine,
  result: SetId,
  items: readonly SetId[],
  selected: readonly Literal[],
): void {
  if (areNarrow(k, [result, ...items])) {
    return addPropagator(k, new WordSelection(alignWords(k, [result, ...items]), selected));
  }
  items.forEach((item, i) => postSubset(k, item, result, selected[i]));
  postCover(k, [~result, ...items.map((item, i) => guardedSet(k, item, selected[i]))]);
}

export function postSelectedUnionSizes(
  k: Engine,
  result: SetId,
  items: readonly SetId[],
  selected: readonly Literal[],
): void {
  const shares = items.map((item, i) => {
    const size = cardOf(k, item);
    postSubsetSizes(k, item, result, selected[i]);
    if (k.isFixed(size)) return literalTerm(0 - k.min(size), selected[i]);
    return intTerm(-1, chosenVariable(k, [size, ZERO], [selected[i], not(selected[i])]));
  });
  postAtMost(k, [intTerm(1, cardOf(k, result)), ...shares], 0);
}

/** Some sets, each with the literal that it is chosen. */
export interface SetChoice {
  readonly items: readonly SetId[];
  readonly chosen: readonly Literal[];
}

/** Bounds the size of a union of sets, one from each choice. */
export function postChosenUnionSizes(k: Engine, result: SetId, choices: readonly SetChoice[]): void {
  const size = cardOf(k, result);
  const shares = choices.map(({ items, chosen }) => {
    const sizes = items.map((item) => cardOf(k, item));
    return chosenVariable(k, sizes, chosen);
  });
  postAtMost(k, [intTerm(1, size), ...shares.map((share) => intTerm(-1, share))], 0);
  const all = [...new Set(choices.flatMap(({ items }) => items))];
  if (!areNarrow(k, [result, ...all]) || all.some((item) => countElements(k, item, Status.Open) > 0)) return;
  const places = new Map(all.map((item, place) => [item, place]));
  const parts = choices.map(({ items, chosen }) =>
    items.map((item, i) => ({ item: places.get(item)!, literal: chosen[i] })),
  );
  const columns = alignWords(k, [result, ...all]);
  if (columns.length > 0) addPropagator(k, new UnionGain(columns, parts, size));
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
  // The one chosen item is also the intersection of the chosen items.
  if (areNarrow(k, [result, ...items])) {
    const complements = alignWords(k, [result, ...items]).map((column) => column.map((word) => word ^ 1));
    addPropagator(k, new WordSelection(complements, chosen));
  } else {
    const scope = intersect(upperOf(k, result), upperOfOperation(k, 'union', items));
    postSelectedIntersection(k, result, items, chosen, constantSet(k, scope));
  }
  const itemSizes = items.map((item) => cardOf(k, item));
  postIntChoice(k, cardOf(k, result), itemSizes, chosen);
}
