// Seat 96 guests at twelve tables of eight, so that as few wishes as possible go unmet.
import { model, together, violations } from 'setwise';

const CIRCLES = { Family: 22, 'In-laws': 18, School: 14, Work: 16, Choir: 12, Neighbours: 14 };
const circles = Object.entries(CIRCLES).map(([circle, size]) =>
  Array.from({ length: size }, (_, i) => `${circle} ${i + 1}`),
);
const guests = circles.flat();

type Pair = [string, string];
/** In each circle, every so many guests, with the one who comes `distance` later. */
const pairsInCircles = (every: number, distance: number): Pair[] =>
  circles.flatMap((circle) =>
    circle.flatMap((guest, i): Pair[] =>
      i % every === 0 ? [[guest, circle[(i + distance) % circle.length]]] : [],
    ),
  );
const couples = pairsInCircles(2, 1);
const friends = [...pairsInCircles(3, 2), ...pairsInCircles(4, 7)];
const rivals = pairsInCircles(5, 4);

const wedding = model()
  .set('guests')
  .of(guests)
  .equals(guests)
  .partitionOf('tables')
  .sets('tables', 12)
  .card(8)
  .prefer('couples', ({ tables }) => couples.map(([a, b]) => together(tables, a, b)), 10)
  .prefer('friends', ({ tables }) => friends.map(([a, b]) => together(tables, a, b)), 2)
  .prefer('rivals', ({ tables }) => rivals.map(([a, b]) => together(tables, a, b).not()), 5);

const { solution, objective } = wedding.solve({ timeLimit: 3000 });
if (!solution) throw new Error('No seating was found in time.');

solution.tables.forEach((table, i) => console.log(`Table ${String(i + 1).padStart(2)}: ${table.join(', ')}`));

const wishes: Record<string, Pair[]> = { couples, friends, rivals };
const unmet = violations(wedding, solution).preferences;
console.log(
  `\n${unmet.length} of ${Object.values(wishes).flat().length} wishes are not met, at a cost of ${objective}:`,
);
for (const { label, index } of unmet) console.log(`  ${label}: ${wishes[label][index].join(' and ')}`);
