import { ones } from '../../solvers/linear-program.js';
import { PairCosts } from '../../solvers/pair-costs.js';
import { indices, pairsWithin } from '../../support.js';

export const tuning = { hot: 2, cold: 0.15, penalty: 8 };

/** Both peers give each lecture a cell of the grid of periods and rooms. */
function gridOf({ periodCount, teacherOf, dislikes, standing }) {
  const roomCount = standing[0].length;
  const periodOf = (cell) => Math.floor(cell / roomCount);
  return {
    roomCount,
    cellCount: periodCount * roomCount,
    periodOf,
    priceOf: (lecture, cell) =>
      dislikes[teacherOf[lecture]][periodOf(cell)] + standing[lecture][cell % roomCount],
    solutionOf: (cells) => ({ period: cells.map(periodOf), room: cells.map((cell) => cell % roomCount) }),
  };
}

/** Moves a lecture to a cell, swapping with the one that is there. Clashes of people are allowed, at a penalty. */
export function walk(data, below, { penalty }) {
  const { cellCount, periodOf, priceOf, solutionOf } = gridOf(data);
  const cellOf = Int32Array.from(data.teacherOf.keys());
  const lectureIn = Int32Array.from({ length: cellCount }, (_, cell) => cellOf.indexOf(cell));
  const clashes = new PairCosts(cellOf.map(periodOf), data.periodCount, pairsWithin(data.apart));
  let price = cellOf.reduce((sum, cell, lecture) => sum + priceOf(lecture, cell), 0);

  function move(lecture, from, to) {
    clashes.move(lecture, periodOf(from), periodOf(to));
    cellOf[lecture] = to;
  }

  function clashDelta(a, from, b, to) {
    if (from === to) return 0;
    return b < 0 ? clashes.moveDelta(a, from, to) : clashes.swapDelta(a, from, b, to);
  }

  return {
    values: cellOf,
    solutionOf,
    cost: () => (clashes.total > 0 ? Infinity : price),
    step(allowance) {
      const a = below(cellOf.length);
      const from = cellOf[a];
      const to = below(cellCount);
      const b = lectureIn[to];
      const change = priceOf(a, to) - priceOf(a, from) + (b < 0 ? 0 : priceOf(b, from) - priceOf(b, to));
      if (a === b || change + penalty * clashDelta(a, periodOf(from), b, periodOf(to)) > allowance)
        return false;
      move(a, from, to);
      if (b >= 0) move(b, to, from);
      lectureIn[from] = b;
      lectureIn[to] = a;
      price += change;
      return true;
    },
  };
}

export function linear(data, program) {
  const { roomCount, cellCount, priceOf, solutionOf } = gridOf(data);
  const { isIn, groupOf } = program.assignment(data.teacherOf.length, cellCount, priceOf);
  for (const cell of indices(cellCount)) program.add(ones(isIn.map((row) => row[cell])), '<=', 1);
  for (const period of indices(data.periodCount)) {
    const cellsOf = (lecture) => isIn[lecture].slice(period * roomCount, (period + 1) * roomCount);
    for (const lectures of data.apart) program.add(ones(lectures.flatMap(cellsOf)), '<=', 1);
  }
  return (valueOf) => solutionOf(groupOf(valueOf));
}
