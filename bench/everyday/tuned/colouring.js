import { randomIntegers } from '../../problems/support.js';
import { areIndices, listOf, shuffled, WeightedPairs } from '../support.js';

const COLOURS = 5;

/** Graph colouring near the density where it is hardest. A hidden colouring makes sure of a solution. */
export function colouring(scale = 1) {
  const random = randomIntegers(111);
  const nodeCount = Math.round(200 * scale);
  const hidden = shuffled(
    random,
    listOf(nodeCount, (node) => node % COLOURS),
  );
  const edges = new WeightedPairs();
  while (edges.list.length < 6.5 * nodeCount) {
    const [a, b] = [random(0, nodeCount - 1), random(0, nodeCount - 1)];
    if (hidden[a] !== hidden[b]) edges.add(a, b, 1);
  }
  return {
    name: `colouring-${nodeCount}`,
    data: { nodeCount, colourCount: COLOURS, edges: edges.list },
    build: ({ model }) =>
      model()
        .ints('colour', nodeCount)
        .within([[0, COLOURS - 1]])
        .require(({ colour }) => edges.list.map(([a, b]) => colour[a].ne(colour[b]))),
    costOf: ({ colour }) =>
      areIndices(colour, nodeCount, COLOURS) && edges.list.every(([a, b]) => colour[a] !== colour[b])
        ? 0
        : NaN,
  };
}
