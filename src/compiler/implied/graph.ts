import type { Steps } from '../../budget.js';
import { forEachInSteps } from '../../kernel/core/build.js';
import type { Engine } from '../../kernel/core/engine.js';
import { type Literal, TRUE } from '../../kernel/core/literals.js';

export type Edge = readonly [number, number];

/** Growing cliques may look at this many neighbours for each edge, and this many besides. */
const WORK_PER_EDGE = 100;
const LEAST_WORK = 2_000_000;
/** Ranking the candidates for a clique takes the square of their number. */
const MAX_RANKED = 100;

const NO_NEIGHBOURS: ReadonlyMap<number, Literal> = new Map();

/** An undirected graph in which each edge has a guard. */
export class Graph {
  private readonly adjacency = new Map<number, Map<number, Literal>>();

  /** The edges of `base` count as well. */
  constructor(private readonly base?: Graph) {}

  /** Of several guards for one edge it keeps `TRUE`, or else the first. */
  add(a: number, b: number, guard: Literal): void {
    if (guard !== TRUE && this.neighbours(a).has(b)) return;
    this.link(a, b, guard);
    this.link(b, a, guard);
  }

  private link(from: number, to: number, guard: Literal): void {
    const neighbours = this.adjacency.get(from);
    if (neighbours) neighbours.set(to, guard);
    else this.adjacency.set(from, new Map([[to, guard]]));
  }

  private neighbours(vertex: number): ReadonlyMap<number, Literal> {
    return this.adjacency.get(vertex) ?? NO_NEIGHBOURS;
  }

  guardOf(a: number, b: number): Literal | undefined {
    return this.base?.guardOf(a, b) ?? this.neighbours(a).get(b);
  }

  /** The guards of the edges within a clique, each once. */
  guardsWithin(clique: readonly number[]): Literal[] {
    const guards = new Set<Literal>();
    clique.forEach((b, i) => {
      for (let j = 0; j < i; j++) guards.add(this.guardOf(clique[j], b)!);
    });
    return [...guards];
  }

  /**
   * Visits cliques, found greedily, that between them hold each of these edges. A clique that is mostly a repeat of
   * earlier ones is not worth its cost, and then the edge comes alone.
   */
  cover(engine: Engine, edges: readonly Edge[], visit: (clique: number[]) => void): Steps<void> {
    const covered = new Graph();
    const largest = new Map<number, number>();
    const allowance = { left: LEAST_WORK + WORK_PER_EDGE * edges.length };
    return forEachInSteps(engine, edges, ([a, b]) => {
      if (covered.neighbours(a).has(b)) return;
      const grown = allowance.left > 0 ? this.grow(engine, a, b, allowance) : [a, b];
      const isLargest = grown.length > Math.min(largest.get(a) ?? 0, largest.get(b) ?? 0);
      const clique = isLargest || covered.missingEdges(grown) >= grown.length ? grown : [a, b];
      clique.forEach((vertex, i) => {
        engine.charge(4 * i);
        for (let j = 0; j < i; j++) covered.add(clique[j], vertex, TRUE);
        largest.set(vertex, Math.max(largest.get(vertex) ?? 0, clique.length));
      });
      visit(clique);
    });
  }

  private missingEdges(vertices: readonly number[]): number {
    let count = 0;
    vertices.forEach((vertex, i) => {
      for (let j = 0; j < i; j++) if (!this.neighbours(vertex).has(vertices[j])) count++;
    });
    return count;
  }

  /** A clique that holds an edge and cannot be extended, in ascending order. */
  private grow(engine: Engine, a: number, b: number, allowance: { left: number }): number[] {
    const adjacentTo = (vertex: number, among: readonly number[]): number[] => {
      allowance.left -= among.length;
      engine.charge(1 + among.length);
      return among.filter((other) => this.guardOf(vertex, other) !== undefined);
    };
    const [near, far] = this.neighbours(a).size <= this.neighbours(b).size ? [a, b] : [b, a];
    const around = new Set([...this.neighbours(near).keys(), ...(this.base?.neighbours(near).keys() ?? [])]);
    let candidates = adjacentTo(far, [...around]);
    if (candidates.length <= MAX_RANKED) {
      const degrees = new Map(candidates.map((vertex) => [vertex, adjacentTo(vertex, candidates).length]));
      candidates.sort((x, y) => degrees.get(y)! - degrees.get(x)!);
    }
    const clique = [a, b];
    while (candidates.length > 0) {
      clique.push(candidates[0]);
      candidates = adjacentTo(candidates[0], candidates);
    }
    return clique.sort((x, y) => x - y);
  }
}
