import { descending, everyPair, range, shared, within } from './support.js';

export function design(v, k, lambda) {
  const r = (lambda * (v - 1)) / (k - 1);
  const b = (v * r) / k;
  return {
    name: `design-${v}-${k}-${lambda}`,
    file: 'design.mzn',
    data: { v, k, lambda },
    decision: 'points',
    build: ({ model, count, pairs, sum }) =>
      model()
        .sets('points', v)
        .within([[1, b]])
        .card(r)
        .require(({ points }) => {
          const blocks = range(1, b).map((j) => points.map((point) => point.has(j)));
          const columns = blocks.map((block) =>
            sum(block.map((has, p) => has.toInt().times(2 ** (v - 1 - p)))),
          );
          return [
            pairs(points).map(([p, q]) => p.intersect(q).card().eq(lambda)),
            blocks.map((block) => count(block).eq(k)),
            descending(points, b),
            columns.slice(1).map((column, j) => columns[j].ge(column)),
          ];
        }),
    isValid: (points) =>
      points.length === v &&
      within(points, b) &&
      range(1, b).every((j) => points.filter((point) => point.includes(j)).length === k) &&
      everyPair(points, (p, q) => shared(p, q) === lambda),
  };
}
