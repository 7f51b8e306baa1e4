import { everyPair, randomIntegers, sample } from '../../problems/support.js';
import { areIndices, groupsOf, indices, listOf, totalOf } from '../support.js';

const PERIODS = 20;

/**
 * Course timetabling: a period and a room for each lecture, with no clash of rooms, teachers or classes.
 * It costs students without a seat, and the teachers' dislike of periods.
 */
export function courses(scale = 1) {
  const random = randomIntegers(204);
  const seats = listOf(Math.round(7 * scale), (room) => 30 + 15 * (room % 7));
  const lectureCount = 17 * seats.length;
  const students = listOf(lectureCount, () => random(15, 115));
  const teacherCount = Math.round(lectureCount / 6);
  const teacherOf = listOf(lectureCount, (lecture) => lecture % teacherCount);
  const classes = listOf(Math.round(20 * scale), () => sample(random, 10, lectureCount).map((l) => l - 1));
  const apart = [...groupsOf(teacherOf, teacherCount), ...classes];
  const dislikes = listOf(teacherCount, () => listOf(PERIODS, () => random(0, 9)));
  const standing = students.map((n) => seats.map((available) => Math.max(0, n - available)));
  return {
    name: `courses-${lectureCount}`,
    data: { periodCount: PERIODS, teacherOf, apart, dislikes, standing },
    build: ({ model, allDifferent, element, sum }) =>
      model()
        .ints('period', lectureCount)
        .within([[0, PERIODS - 1]])
        .ints('room', lectureCount)
        .within([[0, seats.length - 1]])
        .require(({ period, room }) =>
          allDifferent(period.map((p, l) => p.times(seats.length).plus(room[l]))),
        )
        .require(({ period }) => apart.map((lectures) => allDifferent(lectures.map((l) => period[l]))))
        .minimize(({ period, room }) =>
          sum(
            teacherOf.map((teacher, l) =>
              element(dislikes[teacher], period[l]).plus(element(standing[l], room[l])),
            ),
          ),
        ),
    costOf({ period, room }) {
      const holds =
        areIndices(period, lectureCount, PERIODS) &&
        areIndices(room, lectureCount, seats.length) &&
        everyPair(indices(lectureCount), (a, b) => period[a] !== period[b] || room[a] !== room[b]) &&
        apart.every((lectures) => everyPair(lectures, (a, b) => period[a] !== period[b]));
      return holds
        ? totalOf(teacherOf, (teacher, l) => dislikes[teacher][period[l]] + standing[l][room[l]])
        : NaN;
    },
  };
}
