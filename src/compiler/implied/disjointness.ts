import type { Steps } from '../../budget.js';
import { sizeOf, unite } from '../../domain/ranges.js';
import { addPropagator } from '../../kernel/core/build.js';
import type { Engine } from '../../kernel/core/engine.js';
import { type Literal, type SetId, TRUE } from '../../kernel/core/literals.js';
import { postAtMostOne } from '../../kernel/post/elementwise.js';
import { intTerm, postAtMost } from '../../kernel/post/linear.js';
import { andLiteral } from '../../kernel/post/logic.js';
import { postDisjointSizes, upperOfOperation } from '../../kernel/post/set-algebra.js';
import { Crowd } from '../../kernel/propagators/crowd.js';
import { cardOf } from '../../kernel/variables/set-layout.js';
import { Cliques } from './cliques.js';
import type { Deferred } from './deferred.js';

/** Sets that have no element in common. Those that come in pairs wait, to be gathered into larger groups. */
export class Disjointness {
  private readonly cliques: Cliques;

  constructor(
    private readonly engine: Engine,
    private readonly deferred: Deferred,
    hasSwitches: boolean,
  ) {
    this.cliques = new Cliques(engine, hasSwitches);
  }

  /** guard → no element is in two of the sets. */
  add(sets: readonly SetId[], guard: Literal): void {
    if (sets.length === 2 && sets[0] !== sets[1]) this.cliques.add(sets[0], sets[1], guard);
    else this.postGroup(sets, guard);
  }

  post(): Steps<void> {
    const { engine } = this;
    return this.cliques.post(
      (sets, guard) => this.postGroup(sets, guard),
      (sets, guards) => {
        const occupants = sets.map((set) => ({ set, card: cardOf(engine, set) }));
        addPropagator(engine, new Crowd(occupants, guards));
      },
    );
  }

  private postGroup(sets: readonly SetId[], guard: Literal): void {
    const { engine, deferred } = this;
    postAtMostOne(engine, sets, guard);
    deferred.packings.noteDisjoint(sets, guard);
    deferred.sizeRule([sets], () => {
      if (sets.length > 2) return postDisjointSizes(engine, sets, guard);
      const room = sizeOf(upperOfOperation(engine, 'union', sets));
      const [first, second] = sets.map((set) => deferred.stated.min(cardOf(engine, set)).value);
      // Two that fill their room are a partition of it, which only their union shows.
      if (first + second === room) postDisjointSizes(engine, sets, guard);
      // Other pairs come by the thousand, so they get only the bound that needs no union.
      const sizes = sets.map((set) => intTerm(1, cardOf(engine, set)));
      postAtMost(engine, sizes, room, guard);
      const uppers = sets.map((set) => deferred.stated.upper(set));
      const narrowed = andLiteral(
        engine,
        uppers.map((upper) => upper.guard),
      );
      if (narrowed === TRUE) return;
      postAtMost(
        engine,
        sizes,
        sizeOf(unite(uppers.map(({ value }) => value))),
        andLiteral(engine, [guard, narrowed]),
      );
    });
  }
}
