import type { Budget, Steps } from '../../../budget.js';
import { cellsOf, type Colours } from './colouring.js';
import type { Permutation, Point, TermGraph } from './term-graph.js';

/** A point is compared with the latest so many classes of its colour. */
const MAX_TRIED_CLASSES = 32;
/** A colour is given up after this many points in a row without a twin. */
const MAX_LONE_POINTS = 32;

export const swapOf = (a: Point, b: Point): Permutation =>
  new Map([
    [a, b],
    [b, a],
  ]);

/** Classes of points, each ascending, in which any two can change places while all else stays. */
export function* findTwins(
  graph: TermGraph,
  colours: Colours,
  budget: Budget,
  maxFuel: number,
): Steps<Point[][]> {
  const found: Point[][][] = [];
  const { work: workAtStart } = budget;
  for (const cell of cellsOf(colours).values()) {
    if (budget.work - workAtStart > maxFuel) break;
    if (cell.length > 2 && (yield* areAllTwins(graph, cell))) {
      found.push([cell]);
      continue;
    }
    const classes: Point[][] = [];
    let lonePoints = 0;
    for (const point of cell) {
      if (lonePoints > MAX_LONE_POINTS || budget.work - workAtStart > maxFuel) break;
      const twins = yield* classOf(graph, point, classes);
      if (twins) twins.push(point);
      else classes.push([point]);
      lonePoints = twins ? 0 : lonePoints + 1;
    }
    found.push(classes);
  }
  return found.flat().filter((twins) => twins.length > 1);
}

/** One swap and one rotation generate every permutation, and cost less to check than a swap for each point. */
function* areAllTwins(graph: TermGraph, cell: readonly Point[]): Steps<boolean> {
  if (!(yield* graph.isSymmetry(swapOf(cell[0], cell[1])))) return false;
  return yield* graph.isSymmetry(
    new Map(cell.map((point, index) => [point, cell[(index + 1) % cell.length]])),
  );
}

function* classOf(graph: TermGraph, point: Point, classes: readonly Point[][]): Steps<Point[] | undefined> {
  for (const twins of classes.slice(-MAX_TRIED_CLASSES).reverse()) {
    if (yield* graph.isSymmetry(swapOf(twins[0], point))) return twins;
  }
  return undefined;
}
