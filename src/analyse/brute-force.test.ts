import { afterEach, describe, expect, test, vi } from 'vitest';
import { satisfies } from '../ir/satisfies.js';
import { audit, countExactly, frequencies, pairwise, sample } from './index.js';
import { PartCircuit } from './solutions/by-circuit.js';
import { type Assignment, type Case, entryOf, holds, isAmong, randomCase } from './testing/random-cases.js';

const RUNS = Number(process.env.RUNS ?? 60);
const SEED = Number(process.env.SEED ?? 0);
const cases = Array.from({ length: RUNS }, (_, run) => randomCase(SEED + run));
const describeCase = ({ model, choices, over }: Case): string =>
  `${model}\n${JSON.stringify({ choices, over })}`;

/** How far the counts of a sample lie from equal, as a standard normal (Wilson and Hilferty's chi-squared). */
function unevenness(drawn: readonly unknown[], kinds: number): number {
  const times = new Map<string, number>();
  for (const key of drawn.map((each) => JSON.stringify(each))) times.set(key, (times.get(key) ?? 0) + 1);
  const expected = drawn.length / kinds;
  let chiSquared = (kinds - times.size) * expected;
  for (const seen of times.values()) chiSquared += (seen - expected) ** 2 / expected;
  const variance = 2 / (9 * (kinds - 1));
  return (Math.cbrt(chiSquared / (kinds - 1)) - 1 + variance) / Math.sqrt(variance);
}
/** A fair sample passes this about once in three million times. */
const UNFAIR = 5;

afterEach(() => vi.restoreAllMocks());

describe.each(['circuits', 'search'])('by %s', (method) => {
  /** A copy of a case's model has none of the work that was kept. */
  function* subjects(): Generator<Case> {
    if (method === 'circuits') return yield* cases;
    // eslint-disable-next-line require-yield -- it gives up at once
    vi.spyOn(PartCircuit, 'of').mockImplementation(function* () {
      return undefined;
    });
    for (let run = 0; run < RUNS / 5; run++) yield randomCase(SEED + run);
  }

  test('counts and frequencies equal brute force', () => {
    for (const each of subjects()) {
      const { configuration, over, facts, solutions } = each;
      expect(countExactly(configuration, { over }), describeCase(each)).toBe(BigInt(solutions.length));
      const found = frequencies(configuration, { over });
      const times = facts.map((fact) =>
        (entryOf(found, fact) as Map<unknown, bigint>).get(fact.value ?? fact.include),
      );
      const expected = facts.map((fact) =>
        BigInt(solutions.filter((solution) => holds(fact, solution)).length),
      );
      expect(times, describeCase(each)).toEqual(expected);
    }
  });

  test('samples are solutions, and pass a chi-squared test', () => {
    for (const each of subjects()) {
      const { configuration, over, solutions } = each;
      const size = solutions.length > 100 ? 20 : 20 * solutions.length;
      const drawn = sample(configuration, size, { over, seed: SEED });
      const known = new Set(solutions.map((solution) => JSON.stringify(solution)));
      expect(drawn.filter((one) => known.has(JSON.stringify(one))).length, describeCase(each)).toBe(size);
      if (size > 20) expect(unevenness(drawn, solutions.length), describeCase(each)).toBeLessThan(UNFAIR);
    }
  });
});

test('the chi-squared test fails a sampler that tosses a coin at each open fact', () => {
  const fair = cases.filter(({ solutions }) => solutions.length > 10 && solutions.length <= 60).slice(0, 6);
  const failed = fair.filter(({ facts, solutions }) => {
    let toss = 1;
    const drawOne = (): Assignment[] =>
      facts.reduce((left, fact) => {
        toss = (toss * 48271) % 2147483647;
        const side = left.filter((solution) => holds(fact, solution) === toss > 2 ** 30);
        return side.length > 0 ? side : left;
      }, solutions);
    return unevenness(Array.from({ length: 20 * solutions.length }, drawOne), solutions.length) >= UNFAIR;
  });
  expect(failed.length).toBeGreaterThanOrEqual(3);
});

test('count() equals brute force', () => {
  for (const each of cases.filter(({ choices }) => choices.length === 0)) {
    expect(each.model.count({ over: each.over }), describeCase(each)).toBe(each.solutions.length);
  }
});

test('audit equals brute force', () => {
  for (const each of cases) {
    const { model, configuration, over, facts, assignments, solutions } = each;
    const { ir } = model;
    const redundant = ir.constraints.filter((rule) => {
      const others = { ...ir, constraints: ir.constraints.filter((other) => other !== rule) };
      return !assignments.some(
        (one) => !satisfies({ ...ir, constraints: [rule] }, one) && satisfies(others, one),
      );
    });
    expect(audit(configuration, { over }), describeCase(each)).toEqual({
      dead: facts.filter((fact) => !solutions.some((solution) => holds(fact, solution))),
      forced: facts.filter((fact) => solutions.length > 0 && solutions.every((one) => holds(fact, one))),
      redundant: redundant.map(({ label }) => label),
    });
  }
});

test('pairwise gives solutions with every pair that any solution has', () => {
  for (const each of cases.filter(({ facts }) => facts.length < 50)) {
    const { configuration, over, facts, solutions } = each;
    const pairsOf = (rows: readonly Assignment[]): Set<string> => {
      const pairs = new Set<string>();
      for (const row of rows) {
        const values = facts.flatMap((fact, i) =>
          holds(fact, row) ? `${i}` : 'include' in fact ? `not ${i}` : [],
        );
        for (const a of values) for (const b of values) pairs.add(`${a}, ${b}`);
      }
      return pairs;
    };
    const plan = pairwise(configuration, { over });
    expect(
      plan.filter((row) => !isAmong(solutions, row)),
      describeCase(each),
    ).toEqual([]);
    expect(pairsOf(plan).size, describeCase(each)).toBe(pairsOf(solutions).size);
    expect(plan.length > 0).toBe(solutions.length > 0);
  }
});
