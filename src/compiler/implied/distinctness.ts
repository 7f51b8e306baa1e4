import type { Steps } from '../../budget.js';
import { sizeOf, unite } from '../../domain/ranges.js';
import { addClause, forEachInSteps } from '../../kernel/core/build.js';
import type { Engine } from '../../kernel/core/engine.js';
import { type Literal, not, type SetId } from '../../kernel/core/literals.js';
import { cardOf, hasCard } from '../../kernel/variables/set-layout.js';
import { Cliques } from './cliques.js';
import type { Guarded, StatedBounds } from './stated-bounds.js';

/** Sets that all differ cannot outnumber the sets that they could be. */
export class Distinctness {
  private readonly cliques: Cliques;
  private readonly groups: Guarded<readonly SetId[]>[] = [];

  constructor(
    private readonly engine: Engine,
    private readonly stated: StatedBounds,
    hasSwitches: boolean,
  ) {
    this.cliques = new Cliques(engine, hasSwitches);
  }

  /** Notes that guard → no two of the sets are equal has been posted. */
  note(sets: readonly SetId[], guard: Literal): void {
    if (sets.length > 2) this.groups.push({ value: sets, guard });
    else if (sets.length === 2 && sets[0] !== sets[1]) this.cliques.add(sets[0], sets[1], guard);
  }

  *post(): Steps<void> {
    yield* forEachInSteps(this.engine, this.groups.splice(0), ({ value, guard }) =>
      this.count(value, [guard]),
    );
    yield* this.cliques.post(
      (sets, guard) => this.count(sets, [guard]),
      (sets, guards) => this.count(sets, guards.flat()),
    );
  }

  private count(sets: readonly SetId[], guards: readonly Literal[]): void {
    const { engine, stated } = this;
    if (sets.length <= 2) return;
    const uppers = sets.map((set) => stated.upper(set));
    const points = sizeOf(unite(uppers.map(({ value }) => value)));
    const cards = sets.every((set) => hasCard(engine, set)) ? sets.map((set) => cardOf(engine, set)) : [];
    const minima = cards.map((card) => stated.min(card));
    const maxima = cards.map((card) => stated.max(card));
    const smallest = minima.reduce((size, { value }) => Math.min(size, value), cards.length > 0 ? points : 0);
    const largest = maxima.reduce((size, { value }) => Math.max(size, value), cards.length > 0 ? 0 : points);
    if (hasSubsets(points, smallest, largest, sets.length)) return;
    const premises = [...uppers, ...minima, ...maxima].map(({ guard }) => guard);
    addClause(engine, [...guards, ...premises].map(not));
  }
}

/** Whether so many points have at least `count` subsets of these sizes. */
function hasSubsets(points: number, smallest: number, largest: number, count: number): boolean {
  let found = 0;
  for (let size = smallest; size <= Math.min(largest, points) && found < count; size++) {
    let ways = 1;
    for (let i = 0; i < Math.min(size, points - size) && ways < count; i++)
      ways = (ways * (points - i)) / (i + 1);
    found += ways;
  }
  return found >= count;
}
