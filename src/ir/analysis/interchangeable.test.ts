import { describe, expect, test, vi } from 'vitest';
import { Budget, finish, OverBudget } from '../../budget.js';
import { allDisjoint, count, element, max, model, pairs, sum, table } from '../../index.js';
import type { IR } from '../nodes.js';
import { findInterchangeable } from './interchangeable.js';
import * as hashing from './interchangeable/mix.js';

/** Each class of interchangeable things, as how many there are and how many points each has. */
function classesOf({ ir }: { ir: IR }): string[] {
  const chains = finish(findInterchangeable(ir, new Budget()))?.chains ?? [];
  return chains.map((chain) => `${chain.length + 1} of ${chain[0].size / 2}`).sort();
}

const bins = (weights: number[], capacities: number[]) =>
  model()
    .set('items')
    .equals([[0, weights.length - 1]])
    .partitionOf('bins')
    .sets('bins', capacities.length)
    .require(({ bins }) => bins.map((bin, i) => bin.sum((item) => weights[item]).le(capacities[i])));

/** A triangle with a tail, in which vertices 0 and 1 are alike. */
const colouring = model()
  .ints('colour', 4)
  .within([[1, 5]])
  .require(({ colour: [a, b, c, d] }) => [a.ne(b), c.ne(b), a.ne(c), c.ne(d)]);

describe('finds', () => {
  test('bins of equal capacity and items of equal weight', () => {
    expect(classesOf(bins([4, 5, 4, 6], [9, 8, 9, 9]))).toEqual(['2 of 1', '3 of 1']);
    expect(classesOf(bins([4, 5, 7, 6], [9, 8, 10]))).toEqual([]);
  });

  test('weeks, the groups of each week, and golfers', () => {
    const golfers = model()
      .sets('weeks', [2, 3])
      .within([[1, 9]])
      .card(3)
      .require(({ weeks }) => [
        weeks.map((week) => allDisjoint(week)),
        pairs(weeks.flat()).map(([a, b]) => a.intersect(b).card().le(1)),
      ]);
    expect(classesOf(golfers)).toEqual(['2 of 3', '3 of 1', '3 of 1', '9 of 1']);
  });

  test('the rows and the columns of a matrix', () => {
    const matrix = model()
      .bools('cell', [3, 4])
      .require(({ cell }) => [
        cell.map((row) => count(row).eq(2)),
        cell[0].map((_, column) => count(cell.map((row) => row[column])).le(2)),
      ]);
    expect(classesOf(matrix)).toEqual(['3 of 4', '4 of 3']);
  });

  test('variables that were declared apart, and names', () => {
    const people = ['Ada', 'Ben', 'Cy', 'Di'] as const;
    const teams = model()
      .set('red')
      .of(people)
      .set('blue')
      .of(people)
      .require(({ red, blue }) => [red.disjointFrom(blue), red.has('Di').or(blue.has('Di'))])
      .minimize(({ red, blue }) => red.card().minus(blue.card()).abs());
    expect(classesOf(teams)).toEqual(['2 of 1', '3 of 1']);
  });

  test('a value that moves together with the variable that it indexes', () => {
    const indexed = model()
      .int('pick')
      .within([[0, 2]])
      .ints('load', 3)
      .within([[0, 9]])
      .require(({ pick, load }) => [element(load, pick).ge(4), load[0].plus(load[1]).plus(load[2]).le(8)]);
    expect(classesOf(indexed)).toEqual(['3 of 2']);
  });

  test('colours, also where the highest is to be low', () => {
    const all = ['2 of 1', '5 of 1'];
    expect(classesOf(colouring)).toEqual(all);
    expect(classesOf(colouring.minimize(({ colour }) => max(colour)))).toEqual(all);
    const limited = colouring
      .int('limit')
      .within([[1, 5]])
      .require(({ colour, limit }) => colour.map((own) => own.le(limit)));
    expect(classesOf(limited.minimize(({ limit }) => limit))).toEqual(all);
  });
});

test('values stay in place where their size matters', () => {
  const vertices = ['2 of 1'];
  expect(classesOf(colouring.minimize(({ colour }) => sum(colour)))).toEqual(vertices);
  expect(classesOf(colouring.maximize(({ colour }) => max(colour)))).toEqual(vertices);
  expect(classesOf(colouring.minimize(({ colour }) => max(colour.slice(2))))).toEqual(vertices);
  expect(classesOf(colouring.require(({ colour }) => colour[2].lt(colour[3])))).toEqual(vertices);
});

test('hashes that all collide cost symmetries, and never make one up', () => {
  const cycle = model()
    .ints('x', 2)
    .within([[1, 3]])
    .require(({ x }) =>
      table(x, [
        [1, 2],
        [2, 3],
        [3, 3],
      ]),
    );
  const spy = vi.spyOn(hashing, 'mix').mockReturnValue(0);
  try {
    expect(classesOf(bins([4, 5, 7, 6], [9, 8, 10]))).toEqual([]);
    expect(classesOf(cycle)).toEqual([]);
    expect(classesOf(bins([4, 5, 4, 6], [9, 8, 9, 9]))).toEqual(['2 of 1', '3 of 1']);
    expect(spy).toHaveBeenCalled();
  } finally {
    spy.mockRestore();
  }
});

test('it pauses, stops when the budget is out, and skips a huge model', () => {
  const { ir } = model()
    .sets('blocks', 40)
    .within([[1, 20]])
    .require(({ blocks }) => pairs(blocks).map(([a, b]) => a.intersect(b).card().le(1)));
  expect([...findInterchangeable(ir, new Budget())].length).toBeGreaterThan(3);
  const aborted = new Budget({ signal: AbortSignal.abort() });
  expect(() => [...findInterchangeable(ir, aborted)]).toThrow(OverBudget);
  expect(classesOf(model().bools('flags', 30_000))).toEqual([]);
});
