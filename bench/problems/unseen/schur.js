import { everyPair, isPartition, range } from '../support.js';

export function schur(n, count) {
  return {
    name: `schur-${n}-${count}`,
    file: 'unseen/schur.mzn',
    data: { n, count },
    decision: 'boxes',
    build: ({ model, all, pairs }) =>
      model()
        .set('numbers')
        .equals([[1, n]])
        .sets('boxes', count)
        .within([[1, n]])
        .require(({ numbers, boxes }) => [
          numbers.partitionOf(boxes),
          boxes[0].has(1),
          boxes.map((box) =>
            pairs(range(1, n))
              .filter(([x, y]) => x + y <= n)
              .map(([x, y]) => all([x, y, x + y].map((e) => box.has(e))).not()),
          ),
        ]),
    isValid: (boxes) =>
      isPartition(boxes, n) && boxes.every((box) => everyPair(box, (x, y) => !box.includes(x + y))),
  };
}
