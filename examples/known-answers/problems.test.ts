// Classic problems through the public API. The answers come from mathematics, Gecode and the Oz tutorial.
import { allDisjoint, count, domain, model, pairs, type SetExpr } from 'setwise';
import { describe, expect, test } from 'vitest';

const digits = (sets: number[][] = []): string => sets.map((set) => set.join('')).join(' ');
const ordered = (sets: readonly SetExpr[]) => sets.slice(1).map((set, i) => sets[i].lexLt(set));

const steiner = (n: number) =>
  model()
    .sets('triples', (n * (n - 1)) / 6)
    .within([[1, n]])
    .card(3)
    .require(({ triples }) => pairs(triples).map(([a, b]) => a.intersect(b).card().le(1)));

const hamming = (bits: number, distance: number, n: number) =>
  model()
    .sets('words', n)
    .within([[1, bits]])
    .require(({ words }) => pairs(words).map(([a, b]) => a.symmetricDifference(b).card().ge(distance)));

const golfers = (groups: number, size: number, weeks: number) =>
  model()
    .set('club')
    .equals([[1, groups * size]])
    .sets('schedule', [weeks, groups])
    .card(size)
    .require(({ club, schedule }) => [
      schedule.map((week) => club.partitionOf(week)),
      pairs(schedule.flat()).map(([a, b]) => a.intersect(b).card().le(1)),
    ]);

const halves = (n: number) =>
  model()
    .set('whole')
    .equals([[1, n]])
    .partitionOf('a', 'b')
    .set('a')
    .card(n / 2)
    .contains(1)
    .set('b')
    .require(({ a, b }) => [a.sum().eq(b.sum()), a.sum((e) => e * e).eq(b.sum((e) => e * e))]);

describe.each([undefined, true, false])('learning: %s', (learning) => {
  const options = { learning };

  test('a set of two to four elements, partitioned in two', () => {
    const m = model()
      .set('x')
      .within([[1, 10]])
      .card(2, 4)
      .partitionOf('a', 'b')
      .set('a')
      .set('b');
    expect(m.count(options)).toBe(45 * 4 + 120 * 8 + 210 * 16);
  });

  test('Steiner triples, counted in order', () => {
    expect(
      steiner(7)
        .require(({ triples }) => ordered(triples))
        .count(options),
    ).toBe(30);
    const nine = steiner(9).require(({ triples }) => ordered(triples));
    expect(nine.count(options)).toBe(840);
  });

  test('Steiner triples, the first of order 9', () => {
    const { solution, stats } = steiner(9).branch('triples').solve(options);
    expect(digits(solution?.triples)).toBe('123 145 167 189 246 258 279 349 357 368 478 569');
    expect(stats.failures).toBeLessThanOrEqual(4521);
  });

  test('Hamming codes', () => {
    expect(hamming(5, 3, 4).count(options)).toBe(2880);
    expect(hamming(5, 3, 5).solve(options).status).toBe('unsatisfiable');
    expect(digits(hamming(7, 2, 16).branch('words').solve(options).solution?.words)).toBe(
      '1234567 12345 12346 12347 12356 12357 12367 123 12456 12457 12467 124 12567 125 126 127',
    );
  });

  test('social golfers', () => {
    expect(golfers(3, 2, 2).count(options)).toBe(4320);
    expect(golfers(2, 3, 2).solve(options).status).toBe('unsatisfiable');
  });

  test.each([
    [16, 7],
    [20, 24],
  ])('halves of 1..%i with equal sums and sums of squares', (n, expected) => {
    expect(halves(n).count(options)).toBe(expected);
  });

  test('files on disks', () => {
    const sizes = [360, 850, 630, 70, 700, 210];
    const m = model()
      .sets('disks', 6)
      .set('files')
      .equals([[0, 5]])
      .partitionOf('disks')
      .require(({ disks }) => disks.map((disk) => disk.sum((file) => sizes[file]).le(1440)))
      .minimize(({ disks }) => count(disks.map((disk) => disk.card().gt(0))));
    expect(m.solve(options)).toMatchObject({ status: 'optimal', objective: 2 });
  });

  test('a partition that propagation alone solves', () => {
    const m = model()
      .set('all')
      .equals([[1, 5]])
      .partitionOf('x', 'y')
      .set('x')
      .contains(1)
      .set('y')
      .excludes(2)
      .card(3, 5);
    expect(m.propagate()).toMatchObject({
      status: 'solved',
      bounds: { x: { upper: [[1, 2]] }, y: { lower: [[3, 5]] } },
    });
    expect(m.solve(options)).toMatchObject({ solution: { x: [1, 2], y: [3, 4, 5] }, stats: { nodes: 1 } });
  });

  test('the first crew roster', () => {
    const sizes = [4, 5, 5, 6, 7, 4, 5, 6, 6, 7];
    const least = [1, 1, 1, 2, 3, 1, 1, 1, 2, 3];
    const languages = [
      [6, 17, 18, 20],
      [1, 3, 9, 16, 20],
      [5, 6, 7, 9, 14, 17, 19],
    ];
    const m = model()
      .sets('crews', 10)
      .within([[1, 20]])
      .require(({ crews }) =>
        crews.map((crew, i) => [
          crew.card().eq(sizes[i]),
          crew
            .intersect([[1, 10]])
            .card()
            .ge(least[i]),
          crew
            .intersect([[11, 20]])
            .card()
            .ge(least[i]),
          languages.map((speakers) => crew.disjointFrom(domain(speakers)).not()),
          allDisjoint(crews.slice(i, i + 3)),
        ]),
      )
      .branch('crews');
    expect(m.solve(options).solution?.crews.join(' ')).toBe(
      '1,2,3,17 4,5,6,7,16 8,9,10,11,18 1,2,3,12,13,17 4,5,6,7,14,15,16 8,9,10,18 1,2,3,11,17 ' +
        '4,5,6,7,12,16 8,9,10,13,14,18 1,2,3,11,15,17,19',
    );
  });
});

describe.each([true, false])('longer counts, learning: %s', (learning) => {
  // Each of the 35 triples comes first in equally many of the 151,200 ordered systems.
  test('Steiner triples of order 7 that begin with 1, 2, 3', () => {
    const begun = steiner(7).require(({ triples }) => triples[0].eq([[1, 3]]));
    expect(begun.count({ learning })).toBe(151_200 / 35);
  });
  test('halves of 1..24', () => expect(halves(24).count({ learning })).toBe(296));
});
