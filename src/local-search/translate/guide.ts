import { type Form, Kind, type NodeId } from '../state/graph.js';
import type { Algebra } from './algebra.js';
import { formOf, FormSum } from './forms.js';

/**
 * Gives the flat parts of a cost a slope. The longest of ten loads stays the same under nearly every move, so the
 * guide adds how many are nearly as long.
 */
export function guideFor(algebra: Algebra, cost: Form): Form {
  const { kinds, lows, inputs } = algebra.table;
  const guide = new FormSum();
  const operandsOf = (extreme: NodeId): NodeId[] =>
    inputs[extreme].nodes.flatMap((node) =>
      kinds[node] === Kind.Extreme && lows[node] === lows[extreme] ? operandsOf(node) : node,
    );
  cost.nodes.forEach((node, i) => {
    const weight = cost.weights[i];
    if (kinds[node] !== Kind.Extreme || weight * lows[node] < 0) return;
    guide.add(
      algebra.operation(Kind.Crowding, operandsOf(node).map(formOf), lows[node], 0, 1),
      Math.abs(weight),
    );
  });
  return guide.total();
}
