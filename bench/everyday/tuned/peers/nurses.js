import { ones } from '../../solvers/linear-program.js';
import { indices, listOf } from '../../support.js';
import {
  DAYS,
  EARLY,
  FEWEST_SHIFTS,
  LATE,
  LONE_DAY_COST,
  LONGEST_RUN,
  MOST_SHIFTS,
  NIGHT,
  OFF,
  SATURDAYS,
  SPLIT_WEEKEND_COST,
} from '../nurses.js';

export const tuning = { hot: 1.5, cold: 0.2, penalty: 9 };

const LONGEST_SWAP = 6;

/** Swaps a few consecutive days between two nurses, which keeps the cover. Only their two rows are priced again. */
export function walk({ nurseCount, cover, dislikes }, below, { penalty }) {
  const column = cover.flatMap(([shift, needed]) => listOf(needed, () => shift));
  const values = Uint8Array.from(
    { length: nurseCount * DAYS },
    (_, i) => column[Math.floor(i / DAYS)] ?? OFF,
  );
  const prices = Uint8Array.from(dislikes.flat(2));

  function rate(nurse, rating) {
    const first = nurse * DAYS;
    let cost = 0;
    let faults = 0;
    let load = 0;
    let run = 0;
    for (let i = first; i < first + DAYS; i++) {
      const shift = values[i];
      cost += prices[4 * i + shift];
      if (shift === OFF) {
        if (run === 1 && i > first + 1) cost += LONE_DAY_COST;
        run = 0;
      } else {
        if (run > 0 && shift < values[i - 1]) faults++;
        if (++run > LONGEST_RUN) faults++;
        load++;
      }
    }
    for (const day of SATURDAYS) {
      if ((values[first + day] === OFF) !== (values[first + day + 1] === OFF)) cost += SPLIT_WEEKEND_COST;
    }
    rating.cost = cost;
    rating.faults = faults + Math.max(0, FEWEST_SHIFTS - load, load - MOST_SHIFTS);
    return rating;
  }

  function swap(a, b, from, to) {
    for (let day = from; day < to; day++) {
      const shift = values[a * DAYS + day];
      values[a * DAYS + day] = values[b * DAYS + day];
      values[b * DAYS + day] = shift;
    }
  }

  const ratings = listOf(nurseCount, (nurse) => rate(nurse, {}));
  const trial = rate(0, {});
  const energyOf = ({ cost, faults }) => cost + penalty * faults;
  const deltaOf = (nurse) => energyOf(rate(nurse, trial)) - energyOf(ratings[nurse]);
  return {
    values,
    solutionOf: (cells) => ({
      shifts: listOf(nurseCount, (nurse) => cells.slice(nurse * DAYS, (nurse + 1) * DAYS)),
    }),
    cost: () => ratings.reduce((sum, { cost, faults }) => sum + (faults > 0 ? Infinity : cost), 0),
    step(allowance) {
      const a = below(nurseCount);
      const b = below(nurseCount);
      const from = below(DAYS);
      if (values[a * DAYS + from] === values[b * DAYS + from]) return false;
      const to = Math.min(DAYS, from + 1 + below(LONGEST_SWAP));
      swap(a, b, from, to);
      if (deltaOf(a) + deltaOf(b) > allowance) {
        swap(a, b, from, to);
        return false;
      }
      rate(a, ratings[a]);
      rate(b, ratings[b]);
      return true;
    },
  };
}

/** The rules and costs of one nurse, whose binaries are `isIn[day][shift]`. */
function addRow(program, isIn) {
  const isOff = isIn.map((shifts) => shifts[OFF]);
  program.add(ones(isOff), '<=', DAYS - FEWEST_SHIFTS);
  program.add(ones(isOff), '>=', DAYS - MOST_SHIFTS);
  for (const day of indices(DAYS - 1)) {
    const [today, next] = [isIn[day], isIn[day + 1]];
    program.add(ones([today[LATE], today[NIGHT], next[EARLY]]), '<=', 1);
    program.add(ones([today[NIGHT], next[EARLY], next[LATE]]), '<=', 1);
  }
  for (const day of indices(DAYS - LONGEST_RUN))
    program.add(ones(isOff.slice(day, day + LONGEST_RUN + 1)), '>=', 1);
  for (const day of indices(DAYS - 2)) {
    const isLone = program.continuous(LONE_DAY_COST);
    program.add(
      [
        [1, isOff[day]],
        [-1, isOff[day + 1]],
        [1, isOff[day + 2]],
        [-1, isLone],
      ],
      '<=',
      1,
    );
  }
  for (const day of SATURDAYS) {
    const [onlySaturday, onlySunday] = listOf(2, () => program.continuous(SPLIT_WEEKEND_COST));
    program.add(
      [
        [1, isOff[day]],
        [-1, isOff[day + 1]],
        [1, onlySaturday],
        [-1, onlySunday],
      ],
      '=',
      0,
    );
  }
}

export function linear({ cover, dislikes }, program) {
  const rows = dislikes.map((own) => program.assignment(DAYS, 4, (day, shift) => own[day][shift]));
  for (const { isIn } of rows) addRow(program, isIn);
  for (const day of indices(DAYS)) {
    for (const [shift, needed] of cover)
      program.add(ones(rows.map(({ isIn }) => isIn[day][shift])), '=', needed);
  }
  return (valueOf) => ({ shifts: rows.map(({ groupOf }) => groupOf(valueOf)) });
}
