// Crew ten flights from staff 1 to 20. Every flight needs its stewards, its stewardesses and three
// languages, and whoever flies has the next two flights off.
import { allDisjoint, domain, model } from 'setwise';

const stewards = [[1, 10]] as const;
const stewardesses = [[11, 20]] as const;
const speakers = {
  French: [6, 17, 18, 20],
  German: [1, 3, 9, 16, 20],
  Spanish: [5, 6, 7, 9, 14, 17, 19],
};
const crewSize = [4, 5, 5, 6, 7, 4, 5, 6, 6, 7];
const leastOfEachKind = [1, 1, 1, 2, 3, 1, 1, 1, 2, 3];

const roster = model()
  .sets('crews', crewSize.length)
  .within([[1, 20]])
  .require(({ crews }) =>
    crews.map((crew, flight) => [
      crew.card().eq(crewSize[flight]),
      crew.intersect(stewards).card().ge(leastOfEachKind[flight]),
      crew.intersect(stewardesses).card().ge(leastOfEachKind[flight]),
      Object.values(speakers).map((people) => crew.intersect(domain(people)).card().ge(1)),
      allDisjoint(crews.slice(flight, flight + 3)),
    ]),
  )
  .branch('crews');

const { solution } = roster.solve();
if (!solution) throw new Error('These flights cannot be crewed.');

const row = (flight: string, crew: string, ...rest: string[]): string =>
  [flight.padStart(6), crew.padEnd(23), ...rest.map((cell) => cell.padEnd(7))].join('  ').trimEnd();
console.log(row('Flight', 'Crew', ...Object.keys(speakers)));
solution.crews.forEach((crew, flight) => {
  const spokenBy = Object.values(speakers).map(
    (people) => `${crew.find((person) => people.includes(person))}`,
  );
  console.log(row(`${flight + 1}`, crew.join(', '), ...spokenBy));
});
