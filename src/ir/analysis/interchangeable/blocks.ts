import type { Budget, Steps } from '../../../budget.js';
import { cellsOf, type Colours, type Refiner } from './colouring.js';
import type { Permutation, Point, TermGraph } from './term-graph.js';

/** How many other places are tried for one point. A cell of a matrix needs two: the next row and the next column. */
const MAX_TRIES = 4;

/** The colours while all the earlier points are held in place, and then with `point` held too. */
interface Level {
  readonly point: Point;
  readonly before: Colours;
  readonly after: Colours;
}

/**
 * Symmetries that move several points at once, as chains in which each one takes up where the one before ends: the
 * swaps of rows 0 and 1, of rows 1 and 2, and so on. It holds one point after another in place until all are told
 * apart. Then it frees them from the last, and asks where else each could go.
 */
export function* findBlockChains(
  graph: TermGraph,
  refiner: Refiner,
  start: Colours,
  budget: Budget,
  maxFuel: number,
): Steps<Permutation[][]> {
  const { work: workAtStart } = budget;
  const levels: Level[] = [];
  // Colours that collide could keep a point from ever being told apart.
  for (let before = start; levels.length < graph.pointCount && budget.work - workAtStart < maxFuel / 3;) {
    const point = [...cellsOf(before).values()].find((cell) => cell.length > 1)?.[0];
    if (point === undefined) break;
    const after = yield* refiner.singleOut(before, point);
    levels.push({ point, before, after });
    before = after;
  }

  const chains: Permutation[][] = [];
  const chainsFrom = new Map<Point, Permutation[][]>();
  const orbits = new Orbits(graph.pointCount);
  for (const { point, before, after } of levels.reverse()) {
    const own: Permutation[][] = [];
    chainsFrom.set(point, own);
    const tried = [point];
    for (const other of cellsOf(before).get(before[point])!) {
      if (tried.length > MAX_TRIES || budget.work - workAtStart > maxFuel) break;
      if (tried.some((earlier) => orbits.areJoined(earlier, other))) continue;
      tried.push(other);
      const permutation = matchColours(after, yield* refiner.singleOut(before, other));
      if (!permutation?.size || !(yield* graph.isSymmetry(permutation))) continue;
      orbits.join(permutation);
      let chain = chainsFrom.get(other)?.find(([next]) => continues(permutation, next));
      if (!chain) chains.push((chain = []));
      chain.unshift(permutation);
      own.push(chain);
    }
  }
  return chains;
}

/** Whether two swaps of blocks have one block in common. */
function continues(first: Permutation, second: Permutation): boolean {
  const shared = [...first.keys()].filter((point) => second.has(point));
  return first.size === second.size && 2 * shared.length === first.size;
}

/** Takes the points of each colour to those that have it afterwards: in order, and moving as few as it can. */
function matchColours(before: Colours, after: Colours): Permutation | undefined {
  const targets = cellsOf(after);
  const permutation = new Map<Point, Point>();
  for (const [colour, cell] of cellsOf(before)) {
    const target = targets.get(colour);
    if (target?.length !== cell.length) return undefined;
    const arriving = target.filter((point) => before[point] !== colour);
    const leaving = cell.filter((point) => after[point] !== colour);
    leaving.forEach((point, index) => permutation.set(point, arriving[index]));
  }
  return permutation;
}

/** Which points the symmetries so far can take to each other. */
class Orbits {
  private readonly parents: Point[];

  constructor(pointCount: number) {
    this.parents = Array.from({ length: pointCount }, (_, point) => point);
  }

  areJoined(a: Point, b: Point): boolean {
    return this.find(a) === this.find(b);
  }

  join(permutation: Permutation): void {
    for (const [point, image] of permutation) this.parents[this.find(point)] = this.find(image);
  }

  private find(start: Point): Point {
    const { parents } = this;
    let point = start;
    while (parents[point] !== point) point = parents[point] = parents[parents[point]];
    return point;
  }
}
