import type { Steps } from '../../budget.js';
import { randomAt } from '../../kernel/branching/random.js';
import { holdsView, maskOf, unpackView, wordOf } from '../../kernel/core/literals.js';
import type { Solution } from '../../search/incumbent.js';
import { highOf, type Item, lower, lowOf, raise } from '../program/program.js';
import { type Relaxation, TOLERANCE } from '../relaxation.js';
import { type Context, Subproblem } from './subproblem.js';

const NODES_PER_DIVE = 200;
const NODES_PER_NEIGHBOURHOOD = 500;
/** A neighbourhood grows by this factor when it was searched to the end in vain, and shrinks when it was too large. */
const GROWTH = 1.2;
const FIRST_FREED_SHARE = 0.1;

/** A way to choose the columns to fix, among those on which the relaxation and the best solution agree. */
interface Kind {
  /** Fixing only what is taken leaves whole choices open. Fixing the rest too suits a knapsack. */
  readonly fixesAbsences: boolean;
  freedShare: number;
}

/** Looks for better solutions for ever: by a dive, and then near where the relaxation and the best solution differ. */
export function* searchNeighbourhoods(root: Relaxation, context: Context, seed: number): Steps<never> {
  const { incumbent } = context;
  const kinds = [true, false].map((fixesAbsences): Kind => ({
    fixesAbsences,
    freedShare: FIRST_FREED_SHARE,
  }));
  let draws = 0;
  const random = (): number => randomAt(seed, draws++);
  yield* new Subproblem(root, context).explore(NODES_PER_DIVE, true);
  for (let round = 0; ; round++) {
    const kind = kinds[round % kinds.length];
    const { best } = incumbent;
    const subproblem = new Subproblem(root, context);
    const fixedCount = fixAgreed(subproblem, root, best, kind, random);
    const isExhausted = yield* subproblem.explore(NODES_PER_NEIGHBOURHOOD);
    if (isExhausted && fixedCount === 0) incumbent.limit(-Infinity);
    if (!isExhausted) kind.freedShare /= GROWTH;
    else if (incumbent.best === best) kind.freedShare = Math.min(1, kind.freedShare * GROWTH);
    if (root.engine.fuel < 0 || incumbent.isSettled()) yield;
  }
}

/** Without a best solution, the relaxation's whole values count as agreed. Returns how many columns it fixed. */
function fixAgreed(
  { engine }: Subproblem,
  { program, point, proof }: Relaxation,
  best: Solution | undefined,
  { fixesAbsences, freedShare }: Kind,
  random: () => number,
): number {
  const agreed = program.items.flatMap((item, column) => {
    const value = best ? valueIn(best, item) : Math.round(point[column]);
    const [low, high] = [lowOf(engine, item), highOf(engine, item)];
    const isAgreed = Math.abs(value - point[column]) <= TOLERANCE;
    if (low === high || value < low || value > high || !isAgreed) return [];
    if (!fixesAbsences && value === low) return [];
    // What costs the relaxation least to change is the likeliest to be freed.
    const firmness = random() * (fixesAbsences ? Math.abs(proof.weights[column]) + proof.gainWeight + 1 : 1);
    return { item, value, low, high, firmness };
  });
  agreed.sort((a, b) => a.firmness - b.firmness);
  const fixed = agreed.slice(Math.ceil(freedShare * agreed.length));
  for (const { item, value, low, high } of fixed) {
    if (value > low) raise(engine, item, value);
    if (value < high) lower(engine, item, value);
  }
  engine.fuel -= 10 * program.items.length;
  return fixed.length;
}

const valueIn = ({ bits, lower }: Solution, item: Item): number =>
  holdsView(item) ? lower[unpackView(item)] : bits[wordOf(item)] & maskOf(item) ? 1 : 0;
