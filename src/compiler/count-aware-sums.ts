import type { Engine } from '../kernel/core/engine.js';
import {
  holdsView,
  isComplement,
  literalAt,
  lowestBit,
  not,
  positiveWord,
  type SetId,
  withoutLowestBit,
  type Word,
  wordOf,
} from '../kernel/core/literals.js';
import { boundsOfSum, literalTerm, postAtMost, type Term, TooWide } from '../kernel/post/linear.js';
import { hasCard, isNarrow } from '../kernel/variables/set-layout.js';
import { countElements, Status } from '../kernel/variables/set-reading.js';

/** Σ terms ≤ bound, which must hold. */
export interface Inequality {
  readonly terms: readonly Term[];
  readonly bound: number;
}

/** A second inequality must take at least this share of the slack out of the first, or it only costs time. */
const LEAST_GAIN = 2 / 3;

/**
 * A weighted sum over a set knows nothing of how many elements the set must take. Taking λ off each weight
 * and adding λ·card back gives a second inequality that does: with λ the weight of the last element that the
 * cardinality forces in, its least value is that of the lightest elements together.
 */
export function postCountAwareSums(engine: Engine, inequalities: readonly Inequality[]): void {
  const weighted = inequalities.filter(({ terms }) =>
    terms.some(({ weight, item }) => !holdsView(item) && Math.abs(weight) > 1),
  );
  if (weighted.length === 0) return;
  const owners = new Map<Word, SetId>();
  engine.net.sets.forEach(({ slots }, set) => {
    if (hasCard(engine, set) && isNarrow(engine, set)) for (const word of slots) owners.set(word, set);
  });
  for (const inequality of weighted) {
    try {
      postShifted(engine, inequality, owners);
    } catch (error) {
      // The first inequality says it all, so one that would be inexact can be left out.
      if (!(error instanceof TooWide)) throw error;
    }
  }
}

function postShifted(engine: Engine, { terms, bound }: Inequality, owners: ReadonlyMap<Word, SetId>): void {
  const weightsBySet = new Map<SetId, Map<number, number>>();
  for (const { weight, item } of terms) {
    const set = !holdsView(item) && engine.isOpen(item) ? owners.get(positiveWord(wordOf(item))) : undefined;
    if (set === undefined) continue;
    const isMember = !isComplement(wordOf(item));
    if (!weightsBySet.has(set)) weightsBySet.set(set, new Map());
    weightsBySet.get(set)!.set(isMember ? item : not(item), isMember ? weight : -weight);
  }
  const shifted = [...terms];
  let shiftedBound = bound;
  for (const [set, weights] of weightsBySet) {
    if (countElements(engine, set, Status.Open) > 2 * weights.size) continue;
    const { slots, card } = engine.net.sets[set];
    const open: number[] = [];
    for (const word of slots) {
      for (let rest = engine.openBits(word); rest !== 0; rest = withoutLowestBit(rest))
        open.push(literalAt(word, lowestBit(rest)));
    }
    const ascending = open.map((literal) => weights.get(literal) ?? 0).sort((a, b) => a - b);
    const [fewest, most] = [engine.min(card), engine.max(card)].map(
      (size) => size - countElements(engine, set, Status.In),
    );
    const count = ascending[fewest - 1] > 0 ? fewest : ascending[most] < 0 ? most : undefined;
    if (count === undefined) continue;
    const lambda = ascending[ascending[fewest - 1] > 0 ? count - 1 : count];
    for (const literal of open) shifted.push(literalTerm(-lambda, literal));
    shiftedBound -= lambda * count;
  }
  if (shifted.length === terms.length) return;
  const slack = bound - boundsOfSum(engine, terms)[0];
  const gain = slack - (shiftedBound - boundsOfSum(engine, shifted)[0]);
  // The slack of a sum that defines a variable says nothing, until search bounds that variable.
  if (gain >= LEAST_GAIN * slack || (gain > 0 && terms.some(({ item }) => holdsView(item))))
    postAtMost(engine, shifted, shiftedBound);
}
