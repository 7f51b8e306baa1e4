import type { Steps } from '../../budget.js';
import { forEachInSteps } from '../../kernel/core/build.js';
import type { Engine } from '../../kernel/core/engine.js';
import {
  holdsView,
  isComplement,
  type Literal,
  literalAt,
  lowestBit,
  not,
  positiveWord,
  type SetId,
  TRUE,
  withoutLowestBit,
  type Word,
  wordOf,
} from '../../kernel/core/literals.js';
import { boundsOfSum, literalTerm, postAtMost, type Term, TooWide } from '../../kernel/post/linear.js';
import { andLiteral } from '../../kernel/post/logic.js';
import { hasCard, isNarrow } from '../../kernel/variables/set-layout.js';
import { countElements, Status } from '../../kernel/variables/set-reading.js';
import type { StatedBounds } from './stated-bounds.js';

/** guard → Σ terms ≤ bound. */
export interface Inequality {
  readonly terms: readonly Term[];
  readonly bound: number;
  readonly guard: Literal;
}

/** A second inequality must take at least this share of the slack out of the first, or it only costs time. */
const LEAST_GAIN = 2 / 3;

/**
 * A weighted sum over a set knows nothing of how many elements the set must take. Taking λ off each weight
 * and adding λ·card back gives a second inequality that does: with λ the weight of the last element that the
 * cardinality forces in, its least value is that of the lightest elements together.
 */
export function* postCountAwareSums(
  engine: Engine,
  inequalities: readonly Inequality[],
  stated: StatedBounds,
): Steps<void> {
  if (inequalities.length === 0) return;
  const owners = new Map<Word, SetId>();
  engine.net.sets.forEach(({ slots }, set) => {
    if (hasCard(engine, set) && isNarrow(engine, set)) for (const word of slots) owners.set(word, set);
  });
  yield* forEachInSteps(engine, owners.size > 0 ? inequalities : [], (inequality) => {
    try {
      postShifted(engine, inequality, owners, stated.unconditional());
      if (!stated.isEmpty) postShifted(engine, inequality, owners, stated);
    } catch (error) {
      // The first inequality says it all, so one that would be inexact can be left out.
      if (!(error instanceof TooWide)) throw error;
    }
  });
}

/** Whether a sum is long and uneven enough for a second inequality to tell more. */
export const isWeighted = (terms: readonly Term[]): boolean =>
  terms.length >= 3 && terms.some(({ weight, item }) => !holdsView(item) && Math.abs(weight) > 1);

function postShifted(
  engine: Engine,
  { terms, bound, guard }: Inequality,
  owners: ReadonlyMap<Word, SetId>,
  stated: StatedBounds,
): void {
  const weightsBySet = new Map<SetId, Map<number, number>>();
  for (const { weight, item } of terms) {
    engine.charge(6);
    const set = !holdsView(item) && engine.isOpen(item) ? owners.get(positiveWord(wordOf(item))) : undefined;
    if (set === undefined) continue;
    const isMember = !isComplement(wordOf(item));
    if (!weightsBySet.has(set)) weightsBySet.set(set, new Map());
    weightsBySet.get(set)!.set(isMember ? item : not(item), isMember ? weight : -weight);
  }
  const shifted = [...terms];
  let shiftedBound = bound;
  const sizeGuards: Literal[] = [];
  for (const [set, weights] of weightsBySet) {
    if (countElements(engine, set, Status.Open) > 2 * weights.size) continue;
    const { slots, card } = engine.net.sets[set];
    const open: number[] = [];
    for (const word of slots) {
      for (let rest = engine.openBits(word); rest !== 0; rest = withoutLowestBit(rest))
        open.push(literalAt(word, lowestBit(rest)));
    }
    const ascending = open.map((literal) => weights.get(literal) ?? 0).sort((a, b) => a - b);
    const sizes = [stated.min(card), stated.max(card)];
    const [fewest, most] = sizes.map(({ value }) => value - countElements(engine, set, Status.In));
    const count = ascending[fewest - 1] > 0 ? fewest : ascending[most] < 0 ? most : undefined;
    if (count === undefined) continue;
    const lambda = ascending[ascending[fewest - 1] > 0 ? count - 1 : count];
    for (const literal of open) shifted.push(literalTerm(-lambda, literal));
    shiftedBound -= lambda * count;
    sizeGuards.push(sizes[lambda > 0 ? 0 : 1].guard);
  }
  const isRepeat = !stated.isEmpty && sizeGuards.every((literal) => literal === TRUE);
  if (shifted.length === terms.length || isRepeat) return;
  const slack = bound - boundsOfSum(engine, terms)[0];
  const gain = slack - (shiftedBound - boundsOfSum(engine, shifted)[0]);
  // The slack of a sum that defines a variable says nothing, until search bounds that variable.
  if (gain >= LEAST_GAIN * slack || (gain > 0 && terms.some(({ item }) => holdsView(item))))
    postAtMost(engine, shifted, shiftedBound, andLiteral(engine, [guard, ...sizeGuards]));
}
