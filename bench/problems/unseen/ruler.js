export function ruler(n) {
  return {
    name: `ruler-${n}`,
    file: 'unseen/ruler.mzn',
    data: { n },
    decision: 'marks',
    build: ({ model, allDifferent, pairs }) =>
      model()
        .ints('marks', n)
        .within([[0, n * n]])
        .require(({ marks }) => [
          marks[0].eq(0),
          marks.slice(1).map((mark, i) => marks[i].lt(mark)),
          allDifferent(pairs(marks).map(([a, b]) => b.minus(a))),
        ])
        .minimize(({ marks }) => marks[n - 1]),
    isValid(marks) {
      const distances = marks.flatMap((b, j) => marks.slice(0, j).map((a) => b - a));
      return distances.every((distance) => distance > 0) && new Set(distances).size === distances.length;
    },
    objectiveOf: (marks) => marks[n - 1],
  };
}
