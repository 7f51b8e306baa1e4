import { type Domain, sizeOf, unite } from '../../domain/ranges.js';
import { onBounds, onTrue } from '../core/build.js';
import type { Engine } from '../core/engine.js';
import type { IntView, Literal, SetId } from '../core/literals.js';
import { WAKE_LAST } from '../core/network.js';
import { Propagator } from '../core/propagator.js';
import { citeDomain, domainOf, knownValues } from '../variables/ints.js';
import { onSet } from '../variables/set-layout.js';
import { elementsOf, Status } from '../variables/set-reading.js';
import { cite, FAR } from '../variables/set-writing.js';

/** An integer, which takes up one value, or a set, which takes up `card` of them. */
export type Occupant = { readonly x: IntView } | { readonly set: SetId; readonly card: IntView };

/**
 * Some occupants, each two of which keep apart where a guard of their own is true. It fails when those that must
 * all keep apart need more values than they have between them. It only adds pruning.
 */
export class Crowd extends Propagator {
  constructor(
    private readonly occupants: readonly Occupant[],
    private readonly guards: readonly (readonly Literal[])[],
  ) {
    super();
  }

  attach(engine: Engine): void {
    for (const occupant of this.occupants) {
      const set = 'x' in occupant ? knownValues(engine, occupant.x) : occupant.set;
      if (set !== undefined) onSet(engine, set, this.id);
      onBounds(engine, 'x' in occupant ? occupant.x : occupant.card, this.id);
    }
    for (const guard of new Set(this.guards.flat())) onTrue(engine, guard, this.id, WAKE_LAST);
  }

  propagate(engine: Engine): boolean {
    const { occupants, guards } = this;
    engine.fuel -= occupants.length * (20 + (occupants.length >> 2));
    const rooms = occupants.map((each) =>
      'x' in each ? domainOf(engine, each.x) : elementsOf(engine, each.set, Status.Possible),
    );
    const smallestFirst = [...occupants.keys()].sort((a, b) => sizeOf(rooms[a]) - sizeOf(rooms[b]));
    const crowd: number[] = [];
    let room: Domain = [];
    let needed = 0;
    for (const next of smallestFirst) {
      const occupant = occupants[next];
      const need = 'x' in occupant ? 1 : engine.min(occupant.card);
      if (need === 0 || !crowd.every((other) => engine.isTrue(guards[next][other]))) continue;
      crowd.push(next);
      room = unite([room, rooms[next]]);
      needed += need;
      if (needed > sizeOf(room)) return this.refuse(engine, crowd);
    }
    return true;
  }

  private refuse(engine: Engine, crowd: readonly number[]): boolean {
    const why = engine.because();
    crowd.forEach((member, i) => {
      const occupant = this.occupants[member];
      if ('x' in occupant) citeDomain(engine, occupant.x);
      else {
        why.min(occupant.card);
        cite(engine, occupant.set, Status.Out, -FAR, FAR);
      }
      for (const other of crowd.slice(0, i)) why.literal(this.guards[member][other]);
    });
    return engine.fail();
  }
}
