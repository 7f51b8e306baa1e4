import { descending, everyPair, shared, within } from './support.js';

export function hamming(b, d, n) {
  return {
    name: `hamming-${b}-${d}-${n}`,
    file: 'hamming.mzn',
    data: { n, b, d },
    decision: 'words',
    build: ({ model, pairs }) =>
      model()
        .sets('words', n)
        .within([[1, b]])
        .require(({ words }) => [
          pairs(words).map(([x, y]) => x.card().plus(y.card()).minus(x.intersect(y).card().times(2)).ge(d)),
          words[0].eq([[1, b]]),
          descending(words, b),
        ]),
    isValid: (words) =>
      words.length === n &&
      within(words, b) &&
      everyPair(words, (x, y) => x.length + y.length - 2 * shared(x, y) >= d),
  };
}
