import { everyPair, shared, within } from '../support.js';

export function blocks(n, k, v) {
  return {
    name: `blocks-${n}-${k}-${v}`,
    file: 'unseen/blocks.mzn',
    data: { n, k, v },
    decision: 'blocks',
    build: ({ model, pairs }) =>
      model()
        .sets('blocks', n)
        .within([[1, v]])
        .card(k)
        .require(({ blocks }) => [
          pairs(blocks).map(([a, b]) => a.intersect(b).card().le(1)),
          blocks[0].eq([[1, k]]),
        ]),
    isValid: (blocks) =>
      within(blocks, v) &&
      blocks.every((block) => block.length === k) &&
      everyPair(blocks, (a, b) => shared(a, b) <= 1),
  };
}
