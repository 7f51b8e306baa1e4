import type { Steps } from '../../budget.js';
import { forEachInSteps } from '../../kernel/core/build.js';
import type { Engine } from '../../kernel/core/engine.js';
import { type Literal, TRUE } from '../../kernel/core/literals.js';
import { append } from '../multimap.js';
import { type Edge, Graph } from './graph.js';

/** Pairs of things that must keep apart, each under a guard, which it gathers into groups that all keep apart. */
export class Cliques {
  private readonly edgesByGuard = new Map<Literal, Edge[]>();

  constructor(
    private readonly engine: Engine,
    /** Whether to look for groups whose pairs have different guards, too. */
    private readonly hasSwitches: boolean,
  ) {}

  add(a: number, b: number, guard: Literal): void {
    append(this.edgesByGuard, guard, [a, b]);
  }

  /**
   * Hands each pair to `postGroup`, alone or in a larger group under its guard. Groups whose pairs have different
   * guards go to `watchGroup` besides, with the guard of each pair.
   */
  *post(
    postGroup: (members: number[], guard: Literal) => void,
    watchGroup: (members: number[], guards: Literal[][]) => void,
  ): Steps<void> {
    const { engine, edgesByGuard } = this;
    const certain = yield* this.graphOf([TRUE]);
    for (const [guard, edges] of edgesByGuard) {
      if (edges.length === 1) {
        yield* forEachInSteps(engine, edges, (edge) => postGroup([...edge], guard));
        continue;
      }
      const graph = guard === TRUE ? certain : yield* this.graphOf([guard], certain);
      yield* graph.cover(engine, edges, (members) => postGroup(members, guard));
    }
    if (this.hasSwitches && edgesByGuard.size > 1) {
      const graph = yield* this.graphOf(edgesByGuard.keys());
      yield* graph.cover(engine, [...edgesByGuard.values()].flat(), (members) => {
        if (members.length < 3 || graph.guardsWithin(members).length === 1) return;
        watchGroup(
          members,
          members.map((a) => members.map((b) => graph.guardOf(a, b) ?? TRUE)),
        );
      });
    }
    edgesByGuard.clear();
  }

  private *graphOf(guards: Iterable<Literal>, base?: Graph): Steps<Graph> {
    const graph = new Graph(base);
    for (const guard of guards) {
      yield* forEachInSteps(this.engine, this.edgesByGuard.get(guard) ?? [], ([a, b]) => {
        this.engine.charge(8);
        graph.add(a, b, guard);
      });
    }
    return graph;
  }
}
