import type { Budget, Steps } from '../../../budget.js';
import { mix } from './mix.js';
import type { Point, TermGraph } from './term-graph.js';

/** By point, a hash of its place in the graph. It only suggests symmetries: those of unlike colours have none. */
export type Colours = Int32Array;

/** Each round sees one constraint further. */
const MAX_ROUNDS = 8;

/** The points of each colour, in ascending order. */
export function cellsOf(colours: Colours): Map<number, Point[]> {
  const cells = new Map<number, Point[]>();
  colours.forEach((colour, point) => {
    const cell = cells.get(colour);
    if (cell) cell.push(point);
    else cells.set(colour, [point]);
  });
  return cells;
}

/** Colour refinement: tells points apart by the terms that they are in, and by the colours of the other points there. */
export class Refiner {
  /** The fuel of one round. */
  readonly roundFuel: number;
  /** By term, a hash of what is below it, and one of what is above it. */
  private readonly contents: Int32Array;
  private readonly contexts: Int32Array;

  constructor(
    private readonly graph: TermGraph,
    private readonly budget: Budget,
  ) {
    const termCount = graph.labels.length;
    this.contents = new Int32Array(termCount);
    this.contexts = new Int32Array(termCount);
    this.roundFuel = ((termCount + graph.operandCount) >> 1) + 2 * graph.pointCount;
  }

  *refine(start: Colours): Steps<Colours> {
    let colours = start;
    for (let round = 0, count = new Set(start).size; round < MAX_ROUNDS; round++) {
      this.hashContents(colours);
      this.hashContexts();
      colours = colours.map((colour, point) => mix(colour, this.contexts[point]));
      this.budget.charge(this.roundFuel);
      if (this.budget.isPauseDue()) yield;
      const before = count;
      count = new Set(colours).size;
      if (count === before) break;
    }
    return colours;
  }

  /** Gives a point a colour of its own, and refines. */
  singleOut(colours: Colours, point: Point): Steps<Colours> {
    const marked = colours.slice();
    marked[point] = mix(marked[point], -2);
    return this.refine(marked);
  }

  private hashContents(colours: Colours): void {
    const { contents } = this;
    const { labels, operands, isUnordered } = this.graph;
    contents.set(colours);
    for (let term = colours.length; term < contents.length; term++) {
      const own = operands[term];
      let hash = 0;
      if (isUnordered[term]) for (let i = 0; i < own.length; i++) hash = (hash + contents[own[i]]) | 0;
      else for (let i = 0; i < own.length; i++) hash = mix(hash, contents[own[i]]);
      contents[term] = mix(hash, labels[term]);
    }
  }

  private hashContexts(): void {
    const { contents, contexts } = this;
    const { operands, isUnordered, pointCount } = this.graph;
    contexts.fill(0);
    for (let term = contents.length - 1; term >= pointCount; term--) {
      const own = operands[term];
      const hash = mix(contexts[term], contents[term]);
      for (let i = 0; i < own.length; i++) contexts[own[i]] += isUnordered[term] ? hash : mix(hash, i);
    }
  }
}
