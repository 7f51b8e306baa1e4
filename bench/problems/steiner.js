import { descending, everyPair, range, shared, within } from './support.js';

export function steiner(t, k, v) {
  const falling = (n) => range(1, t - 1).reduce((product, i) => product * (n - i), 1);
  const through = falling(v) / falling(k);
  const b = (through * v) / k;
  return {
    name: `steiner-${t}-${k}-${v}`,
    file: 'steiner.mzn',
    data: { t, k, v },
    decision: 'blocks',
    build: ({ model, count, pairs }) =>
      model()
        .sets('blocks', b)
        .within([[1, v]])
        .card(k)
        .require(({ blocks }) => [
          pairs(blocks).map(([x, y]) =>
            x
              .intersect(y)
              .card()
              .le(t - 1),
          ),
          range(1, v).map((p) => count(blocks.map((block) => block.has(p))).eq(through)),
          descending(blocks, v),
        ]),
    isValid: (blocks) =>
      blocks.length === b &&
      within(blocks, v) &&
      blocks.every((block) => block.length === k) &&
      everyPair(blocks, (x, y) => shared(x, y) < t),
  };
}
