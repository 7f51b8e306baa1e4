import { randomIntegers } from '../../problems/support.js';
import { areIndices, indices, listOf, totalOf } from '../support.js';

export const [OFF, EARLY, LATE, NIGHT] = indices(4);
export const DAYS = 28;
export const [FEWEST_SHIFTS, MOST_SHIFTS] = [17, 20];
export const LONGEST_RUN = 5;
export const LONE_DAY_COST = 4;
export const SPLIT_WEEKEND_COST = 6;
export const SATURDAYS = [5, 12, 19, 26];

/** A month's rota, with a shift for each nurse and day. It costs dislikes, lone working days and split weekends. */
export function nurses(scale = 1) {
  const random = randomIntegers(109);
  const nurseCount = Math.round(20 * scale);
  const cover = [EARLY, LATE, NIGHT].map((shift) => [shift, Math.round([5, 5, 3][shift - 1] * scale)]);
  const dislikes = listOf(nurseCount, () => listOf(DAYS, () => listOf(4, () => Math.max(0, random(-6, 5)))));

  function costOfRow(row, nurse) {
    const works = row.map((shift) => shift !== OFF);
    const load = works.filter(Boolean).length;
    const isRested = row.slice(1).every((next, day) => next === OFF || next >= row[day]);
    const hasBreaks = indices(DAYS - LONGEST_RUN).every((day) =>
      row.slice(day, day + LONGEST_RUN + 1).includes(OFF),
    );
    if (load < FEWEST_SHIFTS || load > MOST_SHIFTS || !isRested || !hasBreaks) return NaN;
    return (
      totalOf(row, (shift, day) => dislikes[nurse][day][shift]) +
      LONE_DAY_COST *
        indices(DAYS - 2).filter((day) => !works[day] && works[day + 1] && !works[day + 2]).length +
      SPLIT_WEEKEND_COST * SATURDAYS.filter((day) => works[day] !== works[day + 1]).length
    );
  }

  return {
    name: `nurses-${nurseCount}`,
    data: { nurseCount, cover, dislikes },
    build({ model, all, any, count, element, sum }) {
      const loneDays = (row) =>
        count(listOf(DAYS - 2, (day) => all([row[day].eq(OFF), row[day + 1].ne(OFF), row[day + 2].eq(OFF)])));
      const splitWeekends = (row) =>
        count(SATURDAYS.map((day) => row[day].eq(OFF).xor(row[day + 1].eq(OFF))));
      return model()
        .ints('shifts', [nurseCount, DAYS])
        .within([[OFF, NIGHT]])
        .rule('cover', ({ shifts }) =>
          listOf(DAYS, (day) =>
            cover.map(([shift, needed]) => count(shifts.map((row) => row[day].eq(shift))).eq(needed)),
          ),
        )
        .rule('contract', ({ shifts }) =>
          shifts.map((row) => count(row.map((shift) => shift.ne(OFF))).in([[FEWEST_SHIFTS, MOST_SHIFTS]])),
        )
        .rule('rest', ({ shifts }) =>
          shifts.map((row) => row.slice(1).map((next, day) => next.eq(OFF).or(next.ge(row[day])))),
        )
        .rule('breaks', ({ shifts }) =>
          shifts.map((row) =>
            listOf(DAYS - LONGEST_RUN, (day) =>
              any(row.slice(day, day + LONGEST_RUN + 1).map((shift) => shift.eq(OFF))),
            ),
          ),
        )
        .minimize(({ shifts }) =>
          sum(
            shifts.map((row, nurse) => [
              row.map((shift, day) => element(dislikes[nurse][day], shift)),
              loneDays(row).times(LONE_DAY_COST),
              splitWeekends(row).times(SPLIT_WEEKEND_COST),
            ]),
          ),
        );
    },
    costOf({ shifts }) {
      const isRota = shifts.length === nurseCount && shifts.every((row) => areIndices(row, DAYS, 4));
      const isCovered = (day) =>
        cover.every(([shift, needed]) => shifts.filter((row) => row[day] === shift).length === needed);
      return isRota && indices(DAYS).every(isCovered) ? totalOf(shifts, costOfRow) : NaN;
    },
  };
}
