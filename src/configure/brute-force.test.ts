import { afterAll, beforeEach, describe, expect, test } from 'vitest';
import { Budget, finish } from '../budget.js';
import { fromValues, valuesOf } from '../domain/ranges.js';
import type { BoolNode, Constraint, IntNode, IR, Variable } from '../ir/nodes.js';
import { type Choice, type Configuration, configure, type Explanation } from '../index.js';
import { modelOf } from '../ir/testing/model-of.js';
import { Dice, ModelMaker, randomModel } from '../ir/testing/random-model.js';
import { solve } from '../solve/index.js';
import type { Fact } from './choices.js';
import { RangeSearch } from './range.js';
import { ModelCache } from './solver/model-cache.js';
import { type Assignment, holds, Oracle, valueOf } from './testing/oracle.js';
import { randomBooleanModel } from './testing/random-boolean-model.js';
import { flipping } from './witnesses/flip-search.js';

const SEEDS = Number(process.env.SEEDS ?? 60);

function randomFact(dice: Dice, ir: IR): Choice {
  const {
    name: variable,
    kind,
    domain,
  } = dice.pick(ir.variables.flatMap((v) => (v.kind === 'set' ? [v, v] : v)));
  if (kind === 'bool') return { variable, value: dice.chance(50) };
  const subject = domain!.length > 0 && dice.chance(95) ? dice.pick(valuesOf(domain!)) : dice.int(-3, 40);
  if (dice.chance(50)) return { variable, exclude: subject };
  return kind === 'set' ? { variable, include: subject } : { variable, value: subject };
}

function withFact(order: Configuration, { variable, value, include, exclude }: Fact): Configuration {
  if (value !== undefined) return order.choose(variable, value);
  return include !== undefined ? order.include(variable, include) : order.exclude(variable, exclude!);
}

function expectedOptions({ name, kind, domain = [] }: Variable, solutions: Assignment[]): unknown {
  const values = solutions.map((solution) => solution[name]);
  if (kind === 'bool') return [false, true].filter((value) => values.includes(value));
  if (kind === 'int') return fromValues(values as number[]);
  const count = (element: number): number =>
    (values as number[][]).filter((set) => set.includes(element)).length;
  const elements = valuesOf(domain);
  return {
    included: elements.filter((e) => count(e) > 0 && count(e) === values.length),
    excluded: elements.filter((e) => count(e) === 0),
    open: elements.filter((e) => count(e) > 0 && count(e) < values.length),
  };
}

function checkExplanation(
  oracle: Oracle,
  order: Configuration,
  found: Explanation | undefined,
  fact?: Fact,
): void {
  expect(found !== undefined).toBe(oracle.follows(fact, order.choices));
  if (!found) return;
  const { choices, rules } = found;
  expect(order.choices.filter((choice) => choices.includes(choice))).toEqual(choices);
  expect(oracle.labels.filter((label) => rules.includes(label))).toEqual(rules);
  expect(oracle.follows(fact, choices, rules)).toBe(true);
  const without = <T>(items: T[], item: T): T[] => items.filter((other) => other !== item);
  for (const choice of choices) expect(oracle.follows(fact, without(choices, choice), rules)).toBe(false);
  for (const rule of rules) expect(oracle.follows(fact, choices, without(rules, rule))).toBe(false);
}

function checkCompletion(ir: IR, order: Configuration, solutions: Assignment[], prefer: Choice[]): void {
  let best = solutions;
  for (const wish of prefer) if (best.some((s) => holds(wish, s))) best = best.filter((s) => holds(wish, s));
  const result = order.complete({ prefer });
  expect(result.status).toBe(best.length === 0 ? 'unsatisfiable' : ir.objective ? 'optimal' : 'satisfied');
  if (best.length === 0) return;
  if (ir.objective) {
    const { direction, value } = ir.objective;
    const optimum = Math[direction === 'minimize' ? 'min' : 'max'](
      ...best.map((s) => valueOf(value, s) as number),
    );
    expect(result.objective).toBe(optimum);
    best = best.filter((s) => valueOf(value, s) === optimum);
  }
  expect(best.map((s) => JSON.stringify(s))).toContain(JSON.stringify(result.solution));
}

/** Makes and retracts random choices, going back to earlier configurations too, and asks random questions. */
function checkSession(seed: number, unlabelled: IR, randomInteger: (dice: Dice) => IntNode): void {
  const dice = new Dice(seed * 7919);
  const constraints = unlabelled.constraints.map(({ condition }, i) => ({
    condition,
    label: `rule ${dice.chance(15) ? 0 : i}`,
  }));
  const ir = { ...unlabelled, constraints };
  const oracle = new Oracle(ir);
  const cache = new ModelCache(ir);
  const history = [configure(modelOf(ir))];
  for (let turn = 0; turn < 10; turn++) {
    const before = dice.chance(75) ? history.at(-1)! : dice.pick(history);
    const isRetraction = before.choices.length > 0 && dice.chance(15);
    const order = isRetraction
      ? before.retract(dice.pick(before.choices))
      : withFact(before, randomFact(dice, ir));
    history.push(order);
    const solutions = oracle.solutions(order.choices);
    const questions = [
      () => expect(order.valid).toBe(solutions.length > 0),
      () => {
        const expected = ir.variables.map((variable) => [
          variable.name,
          expectedOptions(variable, solutions),
        ]);
        expect(order.options()).toEqual(Object.fromEntries(expected));
      },
      () => {
        const variable = dice.pick(ir.variables);
        expect(order.options(variable.name)).toEqual(expectedOptions(variable, solutions));
      },
      () => {
        const expected = ir.variables.map((variable) => {
          const others = order.choices.filter((choice) => choice.variable !== variable.name);
          return [variable.name, expectedOptions(variable, oracle.solutions(others))];
        });
        expect(order.alternatives()).toEqual(Object.fromEntries(expected));
      },
      () => {
        const node = randomInteger(dice);
        const values = solutions
          .map((s) => valueOf(node, s) as number)
          .filter((value) => value !== undefined);
        const expected = values.length > 0 ? [Math.min(...values), Math.max(...values)] : undefined;
        const ends = (...directions: ('minimize' | 'maximize')[]) =>
          finish(new RangeSearch(cache, node, directions, new Budget()).run(order.choices));
        expect(ends('minimize', 'maximize')).toEqual(expected);
        expect(ends('maximize')).toEqual(expected?.slice(1));
      },
      () => {
        const facts = dice.list(4, 4, () => randomFact(dice, ir));
        const fact = facts.find((one) => oracle.follows(one, order.choices)) ?? facts[0];
        checkExplanation(oracle, order, order.why(fact), fact);
      },
      () => checkExplanation(oracle, order, order.conflict()),
      () => {
        const repairs = [...order.repairs()].map((repair) =>
          repair.map((choice) => order.choices.indexOf(choice)),
        );
        expect(repairs.map(String).sort()).toEqual(oracle.repairs(order.choices).sort());
        expect(repairs).toEqual([...repairs].sort((a, b) => a.length - b.length));
      },
      () =>
        checkCompletion(
          ir,
          order,
          solutions,
          dice.list(0, 3, () => randomFact(dice, ir)),
        ),
    ];
    for (const ask of dice.list(3, 5, () => dice.pick(questions))) ask();
  }
}

describe('every query equals brute force, in any order', () => {
  const seeds = Array.from({ length: SEEDS }, (_, seed) => seed + 1);
  // Every other test flips, though its model is too small to gain by that.
  const { minGroupSize } = flipping;
  beforeEach(() => void (flipping.minGroupSize = flipping.minGroupSize === 0 ? minGroupSize : 0));
  afterAll(() => void (flipping.minGroupSize = minGroupSize));

  test.each(seeds)('over every operation, seed %i', (seed) => {
    // The same seed gives the same variables.
    const maker = new ModelMaker(seed);
    checkSession(seed, randomModel(seed), (dice) => maker.node('int', dice.int(0, 3)));
  });

  test.each(seeds)('over clauses and limits, seed %i', (seed) => {
    checkSession(seed, randomBooleanModel(seed), (dice) => ({
      op: 'weight',
      args: [{ op: 'setVar', name: 's' }],
      weights: dice.list(9, 9, (i) => [28 + i, dice.int(-20, 100)]),
    }));
  });

  test.each(seeds.slice(0, SEEDS / 15))(
    'options of a larger model equal one solve for each, seed %i',
    (seed) => {
      const ir = { ...randomBooleanModel(seed, 60), objective: undefined };
      const dice = new Dice(seed);
      let order = configure(modelOf(ir));
      for (let turn = 0; turn < 3; turn++) {
        const { included, excluded, open } = order.options('s') as Record<string, number[]>;
        const has = (element: number, isIn: boolean): boolean => {
          const facts: readonly Fact[] = [
            ...order.choices,
            { variable: 's', [isIn ? 'include' : 'exclude']: element },
          ];
          return (
            solve({ ...ir, constraints: [...ir.constraints, ...facts.map(membership)] }).status ===
            'satisfied'
          );
        };
        for (const element of excluded) expect(has(element, true)).toBe(false);
        for (const element of included) expect(has(element, false)).toBe(false);
        for (const element of open) expect([has(element, false), has(element, true)]).toEqual([true, true]);
        if (open.length > 0) order = order[dice.pick(['include', 'exclude'] as const)]('s', dice.pick(open));
      }
    },
  );
});

function membership({ include, exclude }: Fact): Constraint {
  const element: IntNode = { op: 'int', value: (include ?? exclude) as number };
  const member: BoolNode = { op: 'member', args: [element, { op: 'setVar', name: 's' }] };
  return { condition: include === undefined ? { op: 'not', args: [member] } : member };
}
