import { randomIntegers, range, sample, shared, total } from './support.js';

export function roster(flightCount, staffCount) {
  const random = randomIntegers(3);
  const stewards = range(1, staffCount >> 1);
  const stewardesses = range(stewards.length + 1, staffCount);
  const speakers = range(1, 3).map(() => sample(random, 4, staffCount));
  const skilled = [stewards, stewardesses, ...speakers];
  const size = range(1, flightCount).map(() => random(3, 4));
  const needed = size.map(() => skilled.map(() => 1));
  const pay = size.map(() => range(1, staffCount).map(() => random(10, 40)));
  const closeFlights = (crews) =>
    crews.flatMap((crew, f) => crews.slice(f + 1, f + 3).map((next) => [crew, next]));
  return {
    name: `roster-${flightCount}-${staffCount}`,
    file: 'roster.mzn',
    data: { size, skilled: skilled.map((people) => new Set(people)), needed, pay },
    decision: 'crews',
    build: ({ model, domain, sum }) =>
      model()
        .sets('crews', flightCount)
        .within([[1, staffCount]])
        .require(({ crews }) => [
          crews.map((crew, f) => crew.card().eq(size[f])),
          crews.map((crew, f) =>
            skilled.map((people, s) => crew.intersect(domain(people)).card().ge(needed[f][s])),
          ),
          closeFlights(crews).map(([crew, next]) => crew.disjointFrom(next)),
        ])
        .minimize(({ crews }) => sum(crews.map((crew, f) => crew.sum((p) => pay[f][p - 1])))),
    isValid: (crews) =>
      size.every((n, f) => crews[f].length === n) &&
      crews.every((crew, f) => skilled.every((people, s) => shared(crew, people) >= needed[f][s])) &&
      closeFlights(crews).every(([crew, next]) => shared(crew, next) === 0),
    objectiveOf: (crews) => total(crews.flatMap((crew, f) => crew.map((p) => pay[f][p - 1]))),
  };
}
