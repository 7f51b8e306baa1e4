import type { Engine } from '../../kernel/core/engine.js';
import {
  complement,
  holdsView,
  type IntView,
  type Literal,
  literalAt,
  lowestBit,
  negate,
  not,
  unpackView,
  withoutLowestBit,
  wordOf,
} from '../../kernel/core/literals.js';
import { Linear } from '../../kernel/propagators/linear.js';
import { Tally } from '../../kernel/propagators/tally.js';
import { isNarrow } from '../../kernel/variables/set-layout.js';

/** In a feature model, at least this share of the constraints say that one feature needs another. */
const MIN_SHARE_OF_NEEDS = 0.1;

/** The weights of the true literals add up to at most `bound`. Without `weights`, each is 1. */
export interface AtMost {
  readonly literals: readonly Literal[];
  readonly weights?: readonly number[];
  readonly bound: number;
}

/** Whether a network at its root says no more of its literals than its clauses, tallies and sums do. */
function isAllAtMost(engine: Engine): boolean {
  const { propagators, bounds, words, sets } = engine.net;
  return (
    propagators.every((propagator) => propagator instanceof Tally || propagator instanceof Linear) &&
    words.every((hooks) => hooks.implied.length === 0) &&
    sets.every((_, set) => isNarrow(engine, set)) &&
    bounds.every((_, view) => engine.isFixed(view) || isPlainSize(engine, view))
  );
}

/** Whether a network looks like a feature model: many features that each need another, and otherwise groups and sums. */
export function isProductLine(engine: Engine): boolean {
  const { clauses, propagators } = engine.net;
  const isAbsence = (literal: Literal): boolean => wordOf(literal) % 2 === 1;
  const needs = clauses.filter(
    (clause) => clause.length === 2 && isAbsence(clause[0]) !== isAbsence(clause[1]),
  );
  return needs.length > MIN_SHARE_OF_NEEDS * (clauses.length + propagators.length) && isAllAtMost(engine);
}

/** The propagators of a network at its root, if those and its clauses say all there is of its literals. */
export function readPropagators(engine: Engine): AtMost[] | undefined {
  if (!isAllAtMost(engine)) return undefined;
  return engine.net.propagators.map((propagator) =>
    propagator instanceof Tally ? fromTally(engine, propagator) : fromLinear(engine, propagator as Linear),
  );
}

/** Whether an integer only counts some literals, so that its bounds are two limits on those. */
function isPlainSize(engine: Engine, view: IntView): boolean {
  const [above, below] = [view, negate(view)].map((side) => {
    const { subscribers, thresholds } = engine.net.bounds[side];
    return thresholds.length === 0 && subscribers.length === 2
      ? engine.net.propagators[subscribers[0]]
      : undefined;
  });
  return (
    above instanceof Tally &&
    below instanceof Tally &&
    above.words.length === below.words.length &&
    above.words.every((word, i) => below.words[i] === complement(word) && below.masks[i] === above.masks[i])
  );
}

function fromTally(engine: Engine, { words, masks, limit, offset }: Tally): AtMost {
  const literals: Literal[] = [];
  words.forEach((word, i) => {
    for (let rest = masks[i]; rest !== 0; rest = withoutLowestBit(rest))
      literals.push(literalAt(word, lowestBit(rest)));
  });
  return { literals, bound: engine.max(limit) + offset };
}

function fromLinear(engine: Engine, linear: Linear): AtMost {
  const literals: Literal[] = [];
  const weights: number[] = [];
  let { bound } = linear;
  for (const { item, weight } of linear.terms) {
    if (holdsView(item)) bound -= weight * engine.min(unpackView(item));
    else {
      literals.push(item);
      weights.push(weight);
    }
  }
  if (engine.isTrue(linear.guard)) return { literals, weights, bound };
  // The guard weighs just enough that without it nothing can pass the bound.
  const excess = Math.max(0, weights.reduce((sum, weight) => sum + weight, 0) - bound);
  return { literals: [...literals, linear.guard], weights: [...weights, excess], bound: bound + excess };
}

/** Some literal of a clause is true, so not all their negations are. */
export const fromClause = (clause: readonly Literal[]): AtMost => ({
  literals: clause.map((literal) => not(literal)),
  bound: clause.length - 1,
});
