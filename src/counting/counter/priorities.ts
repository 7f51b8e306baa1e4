import type { Budget, Steps } from '../../budget.js';
import { type Formula, variableOf } from '../formula/formula.js';

/** A longer constraint is a vertex of its own, since a clique would hide the structure around it. */
const MAX_CLIQUE = 8;
/** Eliminating a vertex costs the square of its degree, so it stops here. */
const MAX_DEGREE = 150;
/** Up to this degree, which vertex goes first does not widen the decomposition. */
const HARMLESS_DEGREE = 2;
/** What the root of the decomposition is worth, in open constraints. */
const ROOT_PRIORITY = 1_000;
/** Puts every hidden variable after every shown one. */
const HIDDEN_PENALTY = 2 ** 40;

/** By variable, how early to branch on it: the nearer to the root of a tree decomposition, the earlier. */
export function* prioritiesOf(formula: Formula, budget: Budget): Steps<Float64Array> {
  const neighbours = graphOf(formula);
  const order = yield* eliminate(neighbours, budget);
  const depths = depthsOf(neighbours, order);
  const deepest = depths.reduce((a, b) => Math.max(a, b), 1);
  return Float64Array.from(
    formula.variables,
    ({ isHidden }, variable) =>
      ROOT_PRIORITY * (1 - depths[variable] / deepest) - (isHidden ? HIDDEN_PENALTY : 0),
  );
}

function graphOf({ variables, inequalities }: Formula): Set<number>[] {
  const neighbours = variables.map(() => new Set<number>());
  for (const { terms } of inequalities) {
    const vertices = terms.map((term) => variableOf(term[0]));
    if (vertices.length > MAX_CLIQUE) {
      const hub = neighbours.push(new Set(vertices)) - 1;
      for (const vertex of vertices) neighbours[vertex].add(hub);
    } else connect(neighbours, vertices);
  }
  return neighbours;
}

function connect(neighbours: readonly Set<number>[], vertices: readonly number[]): void {
  for (const a of vertices) for (const b of vertices) if (a !== b) neighbours[a].add(b);
}

/**
 * Takes out a vertex of least degree, again and again. Each is left with its neighbours at that time. Those go to
 * the back of the queue, so that a chain is halved rather than eaten from one end.
 */
function* eliminate(neighbours: readonly Set<number>[], budget: Budget): Steps<number[]> {
  const order = new Set<number>();
  const queues = Array.from({ length: MAX_DEGREE + 1 }, () => new Set<number>());
  const queueOf = (vertex: number): Set<number> | undefined =>
    queues[Math.max(neighbours[vertex].size, HARMLESS_DEGREE)];
  neighbours.forEach((_, vertex) => queueOf(vertex)?.add(vertex));
  for (let degree = HARMLESS_DEGREE; degree <= MAX_DEGREE;) {
    if (queues[degree].size === 0) degree++;
    else {
      for (const vertex of queues[degree]) {
        queues[degree].delete(vertex);
        order.add(vertex);
        const around = [...neighbours[vertex]];
        for (const other of around) {
          queueOf(other)?.delete(other);
          neighbours[other].delete(vertex);
        }
        connect(neighbours, around);
        for (const other of around) queueOf(other)?.add(other);
        budget.charge(20 + degree * degree);
        if (budget.isPauseDue()) yield;
        if (queues[degree - 1].size > 0) break;
      }
      degree = Math.max(HARMLESS_DEGREE, degree - 1);
    }
  }
  const core = [...neighbours.keys()].filter((vertex) => !order.has(vertex));
  return [...order, ...core.sort((a, b) => neighbours[a].size - neighbours[b].size)];
}

/** Each vertex lies below those of its neighbours that were eliminated after it. */
function depthsOf(neighbours: readonly Set<number>[], order: readonly number[]): Int32Array {
  const depths = new Int32Array(order.length);
  for (const vertex of [...order].reverse()) {
    for (const other of neighbours[vertex]) depths[vertex] = Math.max(depths[vertex], depths[other] + 1);
  }
  return depths;
}
