import { hullOf, intersect, UNIVERSE } from '../../domain/ranges.js';
import { addClause, addPropagator, constant, derive, newInt } from '../core/build.js';
import type { Engine } from '../core/engine.js';
import { type IntView, type Literal, not, type SetId, TRUE } from '../core/literals.js';
import { Between } from '../propagators/between.js';
import { BEYOND, Extreme } from '../propagators/extreme.js';
import { LongRuns } from '../propagators/long-runs.js';
import { SetOrder } from '../propagators/set-order.js';
import { atLeast } from '../variables/bound-literals.js';
import { domainOf, isNarrowInt, restrict, valueSet } from '../variables/ints.js';
import { cardOf, hasCard, newSet } from '../variables/set-layout.js';
import { Status, type Step } from '../variables/set-reading.js';
import { maximumVariable } from './arithmetic.js';
import { postCover } from './elementwise.js';
import { difference, intTerm, negated, postAtMost, type Term } from './linear.js';
import { postSubset, postSubsetSizes, upperOf } from './set-algebra.js';
import { postMember } from './set-relations.js';

function postExtreme(k: Engine, set: SetId, x: IntView, step: Step): void {
  addPropagator(k, new Extreme(set, step > 0 ? x : x ^ 1, step, cardOf(k, set)));
}

/** The minimum of a set, or with a step of -1 its maximum. For the empty set it is `step * BEYOND`. */
export function extremeOf(k: Engine, set: SetId, step: Step): IntView {
  return derive(k, `extreme ${set} ${step}`, () => {
    const [[low, high] = [step * BEYOND, step * BEYOND]] = hullOf(upperOf(k, set));
    const mayBeEmpty = k.min(cardOf(k, set)) === 0;
    const x = newInt(k, mayBeEmpty && step < 0 ? -BEYOND : low, mayBeEmpty && step > 0 ? BEYOND : high);
    postExtreme(k, set, x, step);
    return x;
  });
}

/** x is the minimum of a set that is not empty, or with a step of -1 its maximum. */
export function postExtremeIs(k: Engine, set: SetId, x: IntView, step: Step): void {
  postMember(k, x, set, true);
  postExtreme(k, set, x, step);
}

/** The set {x}, for an integer that lies in the universe. */
export function singletonSet(k: Engine, x: IntView): SetId {
  restrict(k, x, UNIVERSE);
  if (isNarrowInt(k, x)) return valueSet(k, x);
  return derive(k, `singleton ${x}`, () => {
    const set = newSet(k, intersect(domainOf(k, x), UNIVERSE));
    restrict(k, cardOf(k, set), [[1, 1]]);
    postExtremeIs(k, set, x, 1);
    postExtreme(k, set, x, -1);
    return set;
  });
}

/** The integers are, in ascending order, all the elements of a set, its smallest ones, or its largest. */
export function postElements(
  k: Engine,
  set: SetId,
  elements: readonly IntView[],
  which: 'match' | 'smallest' | 'largest',
): void {
  k.setMin(cardOf(k, set), elements.length);
  if (which === 'match') k.setMax(cardOf(k, set), elements.length);
  if (new Set(elements).size < elements.length) k.fail();
  if (elements.length === 0) return;
  elements.forEach((x, i) => {
    postMember(k, x, set, true);
    if (i === 0) return;
    postAtMost(k, difference(elements[i - 1], x), -1);
    addPropagator(k, new Between(set, Status.Out, elements[i - 1], x));
  });
  if (which === 'match' && elements.every((x) => isNarrowInt(k, x))) {
    postCover(k, [~set, ...elements.map((x) => valueSet(k, x))]);
  }
  if (which !== 'largest') postExtreme(k, set, elements[0], 1);
  if (which !== 'smallest') postExtreme(k, set, elements[elements.length - 1], -1);
}

function postInterval(k: Engine, set: SetId, low: IntView, high: IntView): void {
  const card = cardOf(k, set);
  const excess = [...difference(high, low), intTerm(-1, card)];
  addPropagator(k, new Between(set, Status.In, low, high));
  addPropagator(k, new LongRuns(set, card));
  postAtMost(k, excess, -1);
  postAtMost(k, negated(excess), 1, atLeast(k, card, 1));
}

export function postConvex(k: Engine, set: SetId): void {
  postInterval(k, set, extremeOf(k, set, 1), extremeOf(k, set, -1));
}

export function postHull(k: Engine, hull: SetId, set: SetId): void {
  const [low, high] = [extremeOf(k, set, 1), extremeOf(k, set, -1)];
  postExtreme(k, hull, low, 1);
  postExtreme(k, hull, high, -1);
  postInterval(k, hull, low, high);
  postSubset(k, set, hull);
  postSubsetSizes(k, set, hull);
}

/** The sums, each of which is negative exactly when a set lies above all those before it. */
export function sequenceGaps(k: Engine, sets: readonly SetId[]): Term[][] {
  let highest = constant(k, -BEYOND);
  return sets.slice(1).map((set, i) => {
    const previous = extremeOf(k, sets[i], -1);
    highest = i === 0 ? previous : maximumVariable(k, [highest, previous]);
    return difference(highest, extremeOf(k, set, 1));
  });
}

export function postSequence(k: Engine, sets: readonly SetId[]): void {
  for (const gap of sequenceGaps(k, sets)) postAtMost(k, gap, -1);
}

/** guard → x comes before y as sorted lists, or unless `strict` equals it. */
export function postSetOrder(k: Engine, x: SetId, y: SetId, strict: boolean, guard: Literal = TRUE): void {
  if (x === y) return addClause(k, [strict ? not(guard) : TRUE]);
  const [xSize, ySize] = [x, y].map((set) =>
    hasCard(k, set) && k.isFixed(cardOf(k, set)) ? k.min(cardOf(k, set)) : NaN,
  );
  // Of two lists of one length, neither ends where the other goes on, so no maximum is needed.
  const [maxX, maxY] = [x, y].map((set) => (xSize === ySize ? constant(k, BEYOND) : extremeOf(k, set, -1)));
  addPropagator(k, new SetOrder(x, y, maxX, maxY, strict, guard));
}
