import { type Domain, sizeOf, unite } from '../../../domain/ranges.js';
import { onMin, onTrue } from '../../core/build.js';
import type { Engine } from '../../core/engine.js';
import type { IntView, Literal, SetId } from '../../core/literals.js';
import { WAKE_LAST } from '../../core/network.js';
import { Propagator } from '../../core/propagator.js';
import { onSet } from '../../variables/set-layout.js';
import { elementsOf, Status } from '../../variables/set-reading.js';
import { cite, FAR } from '../../variables/set-writing.js';

/**
 * Some sets, each two of which are disjoint where a guard of their own is true. It fails when sets that must all be
 * disjoint need more elements than they have between them. It only adds pruning.
 */
export class CrowdedSets extends Propagator {
  constructor(
    private readonly sets: readonly SetId[],
    private readonly cards: readonly IntView[],
    private readonly guards: readonly (readonly Literal[])[],
  ) {
    super();
  }

  attach(engine: Engine): void {
    for (const set of this.sets) onSet(engine, set, this.id);
    for (const card of this.cards) onMin(engine, card, this.id, WAKE_LAST);
    for (const guard of new Set(this.guards.flat())) onTrue(engine, guard, this.id, WAKE_LAST);
  }

  propagate(engine: Engine): boolean {
    const { sets, cards, guards } = this;
    engine.fuel -= sets.length * (20 + (sets.length >> 2));
    const uppers = sets.map((set) => elementsOf(engine, set, Status.Possible));
    const smallestFirst = [...sets.keys()].sort((a, b) => sizeOf(uppers[a]) - sizeOf(uppers[b]));
    const crowd: number[] = [];
    let room: Domain = [];
    let needed = 0;
    for (const next of smallestFirst) {
      if (engine.min(cards[next]) === 0 || !crowd.every((other) => engine.isTrue(guards[next][other])))
        continue;
      crowd.push(next);
      room = unite([room, uppers[next]]);
      needed += engine.min(cards[next]);
      if (needed > sizeOf(room)) return this.refuse(engine, crowd);
    }
    return true;
  }

  private refuse(engine: Engine, crowd: readonly number[]): boolean {
    const why = engine.because();
    crowd.forEach((member, i) => {
      why.min(this.cards[member]);
      cite(engine, this.sets[member], Status.Out, -FAR, FAR);
      for (const other of crowd.slice(0, i)) why.literal(this.guards[member][other]);
    });
    return engine.fail();
  }
}
