import { hullOf, intersect, UNIVERSE } from '../../domain/ranges.js';
import { addClause, addPropagator, constant, derive, newInt } from '../core/build.js';
import type { Engine } from '../core/engine.js';
import { type IntView, type Literal, negate, not, type SetId, TRUE } from '../core/literals.js';
import { BEYOND, Extreme } from '../propagators/extreme.js';
import { Between } from '../propagators/sets/between.js';
import { LongRuns } from '../propagators/sets/long-runs.js';
import { SetOrder } from '../propagators/sets/set-order.js';
import { atLeast } from '../variables/bound-literals.js';
import { domainOf, isNarrowInt, restrict, valueSet } from '../variables/ints.js';
import { cardOf, hasCard, newSet } from '../variables/set-layout.js';
import { Status, type Step } from '../variables/set-reading.js';
import { maximumVariable } from './arithmetic.js';
import { outside, postCover } from './elementwise.js';
import { difference, intTerm, negated, postAtMost, postEqual, type Term } from './linear.js';
import { postSubset, postSubsetSizes, upperOf } from './set-algebra.js';
import { postMember } from './set-relations.js';

function postExtreme(engine: Engine, set: SetId, x: IntView, step: Step): void {
  addPropagator(engine, new Extreme(set, step > 0 ? x : negate(x), step, cardOf(engine, set)));
}

/** The minimum of a set, or with a step of -1 its maximum. For the empty set it is `step * BEYOND`. */
export function extremeOf(engine: Engine, set: SetId, step: Step): IntView {
  return derive(engine, `extreme ${set} ${step}`, () => {
    const [[low, high] = [step * BEYOND, step * BEYOND]] = hullOf(upperOf(engine, set));
    const mayBeEmpty = engine.min(cardOf(engine, set)) === 0;
    const x = newInt(engine, mayBeEmpty && step < 0 ? -BEYOND : low, mayBeEmpty && step > 0 ? BEYOND : high);
    postExtreme(engine, set, x, step);
    return x;
  });
}

/** x is the minimum of a set that is not empty, or with a step of -1 its maximum. */
export function postExtremeIs(engine: Engine, set: SetId, x: IntView, step: Step): void {
  postMember(engine, x, set, true);
  postExtreme(engine, set, x, step);
}

/** The set {x}, for an integer that lies in the universe. */
export function singletonSet(engine: Engine, x: IntView): SetId {
  restrict(engine, x, UNIVERSE);
  if (isNarrowInt(engine, x)) return valueSet(engine, x);
  return derive(engine, `singleton ${x}`, () => {
    const set = newSet(engine, intersect(domainOf(engine, x), UNIVERSE));
    restrict(engine, cardOf(engine, set), [[1, 1]]);
    postExtremeIs(engine, set, x, 1);
    postExtreme(engine, set, x, -1);
    return set;
  });
}

/** guard → the integers are, in ascending order, all the elements of a set, its smallest ones, or its largest. */
export function postElements(
  engine: Engine,
  set: SetId,
  elements: readonly IntView[],
  which: 'match' | 'smallest' | 'largest',
  guard: Literal = TRUE,
): void {
  const card = cardOf(engine, set);
  postAtMost(engine, [intTerm(-1, card)], 0 - elements.length, guard);
  if (which === 'match') postAtMost(engine, [intTerm(1, card)], elements.length, guard);
  if (new Set(elements).size < elements.length) addClause(engine, [not(guard)]);
  if (elements.length === 0) return;
  elements.forEach((x, i) => {
    postMember(engine, x, set, true, guard);
    if (i === 0) return;
    postAtMost(engine, difference(elements[i - 1], x), -1, guard);
    addPropagator(engine, new Between(set, Status.Out, elements[i - 1], x, guard));
  });
  if (which === 'match' && elements.every((x) => isNarrowInt(engine, x))) {
    postCover(engine, [outside(set), ...elements.map((x) => valueSet(engine, x))], guard);
  }
  const postEnd = (x: IntView, step: Step): void => {
    if (guard === TRUE) postExtreme(engine, set, x, step);
    else postEqual(engine, difference(x, extremeOf(engine, set, step)), 0, guard);
  };
  if (which !== 'largest') postEnd(elements[0], 1);
  if (which !== 'smallest') postEnd(elements[elements.length - 1], -1);
}

function postInterval(engine: Engine, set: SetId, low: IntView, high: IntView): void {
  const card = cardOf(engine, set);
  const excess = [...difference(high, low), intTerm(-1, card)];
  addPropagator(engine, new Between(set, Status.In, low, high));
  addPropagator(engine, new LongRuns(set, card));
  postAtMost(engine, excess, -1);
  postAtMost(engine, negated(excess), 1, atLeast(engine, card, 1));
}

export function postConvex(engine: Engine, set: SetId): void {
  postInterval(engine, set, extremeOf(engine, set, 1), extremeOf(engine, set, -1));
}

export function postHull(engine: Engine, hull: SetId, set: SetId): void {
  const [low, high] = [extremeOf(engine, set, 1), extremeOf(engine, set, -1)];
  postExtreme(engine, hull, low, 1);
  postExtreme(engine, hull, high, -1);
  postInterval(engine, hull, low, high);
  postSubset(engine, set, hull);
  postSubsetSizes(engine, set, hull);
}

/** The sums, each of which is negative exactly when a set lies above all those before it. */
export function sequenceGaps(engine: Engine, sets: readonly SetId[]): Term[][] {
  let highest = constant(engine, -BEYOND);
  return sets.slice(1).map((set, i) => {
    const previous = extremeOf(engine, sets[i], -1);
    highest = i === 0 ? previous : maximumVariable(engine, [highest, previous]);
    return difference(highest, extremeOf(engine, set, 1));
  });
}

export function postSequence(engine: Engine, sets: readonly SetId[], guard: Literal = TRUE): void {
  for (const gap of sequenceGaps(engine, sets)) postAtMost(engine, gap, -1, guard);
}

/** guard → x comes before y as sorted lists, or unless `strict` equals it. */
export function postSetOrder(
  engine: Engine,
  x: SetId,
  y: SetId,
  strict: boolean,
  guard: Literal = TRUE,
): void {
  if (x === y) return addClause(engine, [strict ? not(guard) : TRUE]);
  const [xSize, ySize] = [x, y].map((set) =>
    hasCard(engine, set) && engine.isFixed(cardOf(engine, set)) ? engine.min(cardOf(engine, set)) : NaN,
  );
  // Of two lists of one length, neither ends where the other goes on, so no maximum is needed.
  const [maxX, maxY] = [x, y].map((set) =>
    xSize === ySize ? constant(engine, BEYOND) : extremeOf(engine, set, -1),
  );
  addPropagator(engine, new SetOrder(x, y, maxX, maxY, strict, guard));
}
