import { type Domain, fromValues, intersect, subtract } from '../../domain/ranges.js';
import { addClause, addPropagator, constant, derive, newInt } from '../core/build.js';
import type { Engine } from '../core/engine.js';
import {
  complement,
  type IntView,
  type Literal,
  negate,
  not,
  type SetId,
  TRUE,
  ZERO,
} from '../core/literals.js';
import { SomeAtLeast } from '../propagators/integers/some-at-least.js';
import { UnionGain } from '../propagators/sets/union-gain.js';
import { WordSelection } from '../propagators/sets/word-selection.js';
import { equalsLiteral, restrict, valueSet } from '../variables/ints.js';
import { alignWords, cardOf, isNarrow, memberLiteral, newSet } from '../variables/set-layout.js';
import { countElements, Status } from '../variables/set-reading.js';
import { constantSet, keepOnly } from '../variables/set-writing.js';
import { outside, postAtMostOne, postCover } from './elementwise.js';
import { difference, intTerm, literalTerm, postAtMost, postEqual } from './linear.js';
import { lowerOf, postSubset, postSubsetSizes, upperOf, upperOfOperation } from './set-algebra.js';

const indices = (count: number): Domain => (count > 0 ? [[0, count - 1]] : []);

/** Keeps an index within 0..count−1, and gives for each of those the literal that it is chosen. */
export function indexLiterals(engine: Engine, index: IntView, count: number): Literal[] {
  restrict(engine, index, indices(count));
  if (count > 2 && !engine.failed) valueSet(engine, index);
  return Array.from({ length: count }, (_, i) => equalsLiteral(engine, index, i));
}

/** Keeps a selector within 0..count−1, and gives for each of those the literal that it is selected. */
export function selectorLiterals(engine: Engine, selector: SetId, count: number): Literal[] {
  keepOnly(engine, selector, indices(count));
  return Array.from({ length: count }, (_, i) => memberLiteral(engine, selector, i));
}

/** result = items[i], for the one i whose literal is true. */
export function postIntChoice(
  engine: Engine,
  result: IntView,
  items: readonly IntView[],
  chosen: readonly Literal[],
): void {
  if (engine.failed) return;
  if (items.every((item) => engine.isFixed(item))) {
    const supports = new Map<number, Literal[]>(items.map((item) => [engine.min(item), []]));
    items.forEach((item, i) => supports.get(engine.min(item))!.push(chosen[i]));
    restrict(engine, result, fromValues(supports.keys()));
    supports.forEach((literals, value) =>
      addClause(engine, [not(equalsLiteral(engine, result, value)), ...literals]),
    );
    items.forEach((item, i) =>
      addClause(engine, [not(chosen[i]), equalsLiteral(engine, result, engine.min(item))]),
    );
    return;
  }
  const negatedItems = items.map((item) => negate(item));
  items.forEach((item, i) => postEqual(engine, difference(result, item), 0, chosen[i]));
  addPropagator(engine, new SomeAtLeast(result, items, chosen));
  addPropagator(engine, new SomeAtLeast(negate(result), negatedItems, chosen));
}

/** The item whose literal is true. One literal more may stand for no item, and then some fixed value is given. */
export function chosenVariable(
  engine: Engine,
  items: readonly IntView[],
  chosen: readonly Literal[],
): IntView {
  const live = chosen.flatMap((literal, i) => (engine.isFalse(literal) ? [] : [i]));
  const literals = live.map((i) => chosen[i]);
  const values = live.map((i) => items[i] ?? constant(engine, engine.min(items[0] ?? ZERO)));
  if (values.length <= 1) return values[0] ?? ZERO;
  return derive(
    engine,
    `choose ${values.map((x) => (engine.isFixed(x) ? `=${engine.min(x)}` : x))} by ${literals}`,
    () => {
      const low = values.reduce((bound, x) => Math.min(bound, engine.min(x)), Infinity);
      const high = values.reduce((bound, x) => Math.max(bound, engine.max(x)), -Infinity);
      const result = newInt(engine, low, high);
      postIntChoice(engine, result, values, literals);
      return result;
    },
  );
}

/** A set that is `set` when the guard is true, and else empty. */
function guardedSet(engine: Engine, set: SetId, guard: Literal): SetId {
  if (engine.isTrue(guard)) return set;
  const copy = newSet(engine, engine.isFalse(guard) ? [] : upperOf(engine, set));
  postSubset(engine, copy, set);
  postSubset(engine, set, copy, guard);
  postCover(engine, [outside(copy)], not(guard));
  return copy;
}

const areNarrow = (engine: Engine, sets: readonly SetId[]): boolean =>
  sets.every((set) => isNarrow(engine, set));

/** result = the union of the selected items. */
export function postSelectedUnion(
  engine: Engine,
  result: SetId,
  items: readonly SetId[],
  selected: readonly Literal[],
): void {
  if (areNarrow(engine, [result, ...items])) {
    return addPropagator(engine, new WordSelection(alignWords(engine, [result, ...items]), selected));
  }
  items.forEach((item, i) => postSubset(engine, item, result, selected[i]));
  postCover(engine, [outside(result), ...items.map((item, i) => guardedSet(engine, item, selected[i]))]);
}

export function postSelectedUnionSizes(
  engine: Engine,
  result: SetId,
  items: readonly SetId[],
  selected: readonly Literal[],
): void {
  const shares = items.map((item, i) => {
    const size = cardOf(engine, item);
    postSubsetSizes(engine, item, result, selected[i]);
    if (engine.isFixed(size)) return literalTerm(0 - engine.min(size), selected[i]);
    return intTerm(-1, chosenVariable(engine, [size, ZERO], [selected[i], not(selected[i])]));
  });
  postAtMost(engine, [intTerm(1, cardOf(engine, result)), ...shares], 0);
}

/** Some sets, each with the literal that it is chosen. */
export interface SetChoice {
  readonly items: readonly SetId[];
  readonly chosen: readonly Literal[];
}

/** Bounds the size of a union of sets, one from each choice. */
export function postChosenUnionSizes(engine: Engine, result: SetId, choices: readonly SetChoice[]): void {
  const size = cardOf(engine, result);
  const shares = choices.map(({ items, chosen }) => {
    const sizes = items.map((item) => cardOf(engine, item));
    return chosenVariable(engine, sizes, chosen);
  });
  postAtMost(engine, [intTerm(1, size), ...shares.map((share) => intTerm(-1, share))], 0);
  const all = [...new Set(choices.flatMap(({ items }) => items))];
  if (
    !areNarrow(engine, [result, ...all]) ||
    all.some((item) => countElements(engine, item, Status.Open) > 0)
  )
    return;
  const places = new Map(all.map((item, place) => [item, place]));
  const parts = choices.map(({ items, chosen }) =>
    items.map((item, i) => ({ item: places.get(item)!, literal: chosen[i] })),
  );
  const columns = alignWords(engine, [result, ...all]);
  if (columns.length > 0) addPropagator(engine, new UnionGain(columns, parts, size));
}

/** result ∩ `within` = the intersection of the selected items ∩ `within`, and result lies in each of them. */
export function postSelectedIntersection(
  engine: Engine,
  result: SetId,
  items: readonly SetId[],
  selected: readonly Literal[],
  within: SetId,
): void {
  const scope = upperOf(engine, within);
  // What a selected item lacks is the only excuse for not being in the result.
  const excuses = items.map((item, i) => {
    const lacking = newSet(engine, engine.isFalse(selected[i]) ? [] : subtract(scope, lowerOf(engine, item)));
    postSubset(engine, result, item, selected[i]);
    postCover(engine, [outside(lacking), outside(item)]);
    postCover(engine, [outside(within), item, lacking], selected[i]);
    postCover(engine, [outside(lacking)], not(selected[i]));
    return lacking;
  });
  postCover(engine, [outside(within), result, ...excuses]);
}

export function postSelectedDisjoint(
  engine: Engine,
  items: readonly SetId[],
  selected: readonly Literal[],
  guard: Literal = TRUE,
): void {
  postAtMostOne(
    engine,
    items.map((item, i) => guardedSet(engine, item, selected[i])),
    guard,
  );
}

/** result = items[i], for the one i whose literal is true. */
export function postSetChoice(
  engine: Engine,
  result: SetId,
  items: readonly SetId[],
  chosen: readonly Literal[],
): void {
  postSelectedUnion(engine, result, items, chosen);
  // The one chosen item is also the intersection of the chosen items.
  if (areNarrow(engine, [result, ...items])) {
    const complements = alignWords(engine, [result, ...items]).map((column) =>
      column.map((word) => complement(word)),
    );
    addPropagator(engine, new WordSelection(complements, chosen));
  } else {
    const scope = intersect(upperOf(engine, result), upperOfOperation(engine, 'union', items));
    postSelectedIntersection(engine, result, items, chosen, constantSet(engine, scope));
  }
  const itemSizes = items.map((item) => cardOf(engine, item));
  postIntChoice(engine, cardOf(engine, result), itemSizes, chosen);
}
