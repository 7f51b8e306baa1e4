import { randomIntegers } from '../../problems/support.js';
import { areIndices, listOf, totalOf } from '../support.js';

const SLOTS = 18;
/** What a student suffers from two exams, by the number of slots from one to the other. */
const STRAIN = listOf(SLOTS, (distance) => [0, 16, 8, 4, 2, 1][distance] ?? 0);

/** `[a, b, students]` for each two exams that somebody sits both of. Most students keep to nearby subjects. */
function clashesOf(examCount) {
  const random = randomIntegers(110);
  const clashes = new Map();
  for (let student = 0; student < 4 * examCount; student++) {
    const subject = random(0, examCount - 1);
    const sat = new Set(listOf(4, () => (subject + random(0, 11)) % examCount));
    if (random(0, 2) === 0) sat.add(random(0, examCount - 1));
    for (const a of sat) {
      for (const b of sat) {
        const key = a * examCount + b;
        if (a < b) clashes.set(key, [a, b, (clashes.get(key)?.[2] ?? 0) + 1]);
      }
    }
  }
  return [...clashes.values()];
}

/** Exam timetabling: nobody sits two at once, and exams that are close together cost by the student. */
export function exams(scale = 1) {
  const examCount = Math.round(90 * scale);
  const clashes = clashesOf(examCount);
  return {
    name: `exams-${examCount}`,
    data: { examCount, clashes, strain: STRAIN },
    build: ({ model, element, sum }) =>
      model()
        .ints('slot', examCount)
        .within([[0, SLOTS - 1]])
        .require(({ slot }) => clashes.map(([a, b]) => slot[a].ne(slot[b])))
        .minimize(({ slot }) =>
          sum(
            clashes.map(([a, b, students]) => element(STRAIN, slot[a].minus(slot[b]).abs()).times(students)),
          ),
        ),
    costOf({ slot }) {
      if (!areIndices(slot, examCount, SLOTS) || clashes.some(([a, b]) => slot[a] === slot[b])) return NaN;
      return totalOf(clashes, ([a, b, students]) => students * STRAIN[Math.abs(slot[a] - slot[b])]);
    },
  };
}
