import type { Steps } from '../budget.js';
import type { Permutation } from '../ir/analysis/interchangeable.js';
import { addClause, newBoolean } from '../kernel/core/build.js';
import type { Engine } from '../kernel/core/engine.js';
import { type Literal, not, TRUE } from '../kernel/core/literals.js';
import { difference, postAtMost } from '../kernel/post/linear.js';
import type { Spelling, Pair } from './spelling.js';

/** How many pairs all the orderings may compare together, and how many each may at least. Later ones seldom prune. */
const MAX_PAIRS = 30_000;
const MIN_PAIRS_EACH = 20;

/**
 * Requires that a solution comes no later than its image under each symmetry, in lexicographic order. Of all the
 * solutions that the symmetries take to each other, the earliest meets every such condition, so one is always left.
 */
export function* postOrdering(
  engine: Engine,
  spelling: Spelling,
  symmetries: readonly Permutation[],
): Steps<void> {
  const maxPairs = Math.max(MIN_PAIRS_EACH, MAX_PAIRS / symmetries.length);
  for (const symmetry of symmetries) {
    const compared = new Set<string>();
    let isTied: Literal = TRUE;
    for (const pair of spelling.pairs(engine, symmetry)) {
      if (engine.failed) return;
      // Where all before are tied, a pair that came the other way round is tied too.
      if (compared.has(`${pair.kind} ${pair.image} ${pair.own}`)) continue;
      compared.add(`${pair.kind} ${pair.own} ${pair.image}`);
      isTied = postNoLater(engine, pair, isTied);
      if (compared.size >= maxPairs) break;
      if (engine.budget?.isPauseDue()) yield;
    }
  }
}

/** guard → the pair is in order. Returns a literal that the guard implies if the two are equal. */
function postNoLater(engine: Engine, { kind, own, image }: Pair, guard: Literal): Literal {
  const isTied = newBoolean(engine);
  if (kind === 'literal') {
    addClause(engine, [not(guard), own, not(image)]);
    addClause(engine, [not(guard), own, isTied]);
    addClause(engine, [not(guard), not(image), isTied]);
  } else {
    const isLess = newBoolean(engine);
    postAtMost(engine, difference(own, image), 0, guard);
    postAtMost(engine, difference(own, image), -1, isLess);
    addClause(engine, [not(guard), isLess, isTied]);
  }
  return isTied;
}
