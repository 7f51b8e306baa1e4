import type { Steps } from '../../budget.js';
import { type Domain, sizeOf, unite, valuesOf } from '../../domain/ranges.js';
import { addClause, forEachInSteps } from '../../kernel/core/build.js';
import type { Engine } from '../../kernel/core/engine.js';
import { type Literal, not, type SetId, TRUE } from '../../kernel/core/literals.js';
import { literalTerm, negated, postAtMost } from '../../kernel/post/linear.js';
import { andLiteral } from '../../kernel/post/logic.js';
import { cardOf, hasCard, memberLiteral } from '../../kernel/variables/set-layout.js';
import { mapPairs } from '../constraints/constraint.js';
import { append } from '../multimap.js';
import { Graph } from './graph.js';
import { degreeBounds, pairsOf } from './packing-bounds.js';
import type { Overlap } from './pair-sizes.js';
import type { Guarded, StatedBounds } from './stated-bounds.js';

/** Past these the arithmetic could be inexact, and a bound for each element would cost too much. */
const MAX_POINTS = 65_536;
const MAX_SHARED = 64;
/** Families are looked for under this many different limits on what two sets share, the lowest ones. */
const MAX_LIMITS = 4;

/**
 * Where every two sets of a family share few elements, only so many sets fit through an element. If the family is
 * nearly full, each element must also be in many. Search cannot find such counting arguments pair by pair.
 */
export class Packings {
  private overlaps: Overlap[] = [];
  private disjointGroups: Guarded<readonly SetId[]>[] = [];

  constructor(
    private readonly engine: Engine,
    private readonly stated: StatedBounds,
  ) {}

  noteOverlap(overlap: Overlap): void {
    if (overlap.most.value <= MAX_SHARED) this.overlaps.push(overlap);
  }

  noteDisjoint(sets: readonly SetId[], guard: Literal): void {
    this.disjointGroups.push({ value: sets, guard });
  }

  *post(): Steps<void> {
    const limits = [...new Set(this.overlaps.map(({ most }) => most.value))].sort((a, b) => a - b);
    for (const limit of limits.slice(0, MAX_LIMITS)) {
      yield* this.postFamilies(limit, this.stated);
      // Bounds under guards give families that count only where those are true, and may hide others.
      if (!this.stated.isEmpty) yield* this.postFamilies(limit, this.stated.unconditional());
    }
    this.overlaps = [];
    this.disjointGroups = [];
  }

  /** Finds the families in which each two sets share at most `limit` elements. */
  private *postFamilies(limit: number, stated: StatedBounds): Steps<void> {
    const { engine } = this;
    const isLarge = (set: SetId): boolean =>
      hasCard(engine, set) && stated.min(cardOf(engine, set)).value > limit;
    const overlaps = this.overlaps.filter(
      ({ pair, most }) =>
        most.value <= limit && (most.guard === TRUE || stated === this.stated) && pair.every(isLarge),
    );
    const graph = new Graph();
    yield* forEachInSteps(engine, overlaps, ({ pair, most }) => {
      engine.charge(8);
      graph.add(...pair, most.guard);
    });
    const involved = new Set(overlaps.flatMap(({ pair }) => pair));
    yield* forEachInSteps(engine, this.disjointGroups, ({ value, guard }) => {
      const sets = [...new Set(value)].filter((set) => involved.has(set));
      engine.charge(4 * sets.length ** 2);
      mapPairs(sets, (a, b) => graph.add(a, b, guard));
    });
    const meetings = new Map<SetId, Overlap[]>();
    for (const overlap of overlaps) if (overlap.least.value > 0) append(meetings, overlap.pair[0], overlap);
    const edges = overlaps.filter(({ most }) => most.value === limit).map(({ pair }) => pair);
    yield* graph.cover(engine, edges, (sets) => {
      if (sets.length > 2)
        this.postFamily(sets, limit, leastShared(sets, meetings), graph.guardsWithin(sets), stated);
    });
  }

  private postFamily(
    sets: readonly SetId[],
    mostShared: number,
    least: readonly Guarded<number>[],
    guards: readonly Literal[],
    stated: StatedBounds,
  ): void {
    const { engine } = this;
    const uppers = sets.map((set) => stated.upper(set));
    const universe = unite(uppers.map(({ value }) => value));
    const points = sizeOf(universe);
    if (points > MAX_POINTS) return;
    const minima = sets.map((set) => stated.min(cardOf(engine, set)));
    const maxima = least.length > 0 ? sets.map((set) => stated.max(cardOf(engine, set))) : [];
    const [fewest, most] = degreeBounds({
      points,
      sizes: minima.map(({ value }) => value),
      largestSize: Math.min(
        points,
        maxima.reduce((size, { value }) => Math.max(size, value), maxima.length > 0 ? 0 : points),
      ),
      leastShared: least.reduce(
        (shared, { value }) => Math.min(shared, value),
        least.length > 0 ? mostShared : 0,
      ),
      mostShared,
    });
    if (fewest <= 0) return;
    const premises = [...uppers, ...minima, ...maxima, ...least].map(({ guard }) => guard);
    const guard = andLiteral(engine, [...guards, ...premises]);
    const isRepeat = guard === TRUE && !stated.isEmpty;
    if (!isRepeat) postDegrees(engine, sets, universe, [fewest, most], guard);
  }
}

/** What each two of the sets share at least, if all of them share something. */
function leastShared(
  sets: readonly SetId[],
  meetings: ReadonlyMap<SetId, readonly Overlap[]>,
): Guarded<number>[] {
  const pairCount = pairsOf(sets.length);
  const members = new Set(sets);
  const inside = sets.flatMap((set) => meetings.get(set) ?? []).filter(({ pair }) => members.has(pair[1]));
  const pairs = new Set(inside.map(({ pair }) => `${Math.min(...pair)} ${Math.max(...pair)}`));
  return pairs.size === pairCount ? inside.map(({ least }) => least) : [];
}

/** guard → each element of the universe is in from `fewest` to `most` of the sets. */
export function postDegrees(
  engine: Engine,
  sets: readonly SetId[],
  universe: Domain,
  [fewest, most]: readonly [number, number],
  guard: Literal,
): void {
  if (fewest > most) return addClause(engine, [not(guard)]);
  for (const element of valuesOf(universe)) {
    const terms = sets.map((set) => literalTerm(1, memberLiteral(engine, set, element)));
    postAtMost(engine, terms, most, guard);
    postAtMost(engine, negated(terms), -fewest, guard);
  }
}
