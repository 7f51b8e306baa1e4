import { allDifferent, model, pairs } from 'setwise';

/** Queens on an n by n board, of which no two attack each other. */
export const queens = (n: number) =>
  model()
    .ints('columns', n)
    .within([[1, n]])
    .require(({ columns }) =>
      [-1, 0, 1].map((slope) => allDifferent(columns.map((column, row) => column.plus(slope * row)))),
    );

/** The shortest ruler with n marks, of which no two pairs are the same distance apart. */
export const golombRuler = (n: number) =>
  model()
    .ints('marks', n)
    .within([[0, n * n]])
    .require(({ marks }) => [
      marks.at(0).eq(0),
      pairs(marks).map(([low, high]) => low.lt(high)),
      allDifferent(pairs(marks).map(([low, high]) => high.minus(low))),
    ])
    .minimize(({ marks }) => marks.at(n - 1));
