import { isDeepStrictEqual } from 'node:util';
import type { Fact } from '../../configure/choices.js';
import { randomBooleanModel } from '../../configure/testing/random-boolean-model.js';
import { valuesOf } from '../../domain/ranges.js';
import { allDifferent, type Configuration, configure, count, type Model, model, sum } from '../../index.js';
import type { IR, Variable } from '../../ir/nodes.js';
import { satisfies } from '../../ir/satisfies.js';
import { memberCount, shaped } from '../../ir/structure.js';
import { subsetsOf } from '../../ir/testing/brute-force.js';
import { modelOf } from '../../ir/testing/model-of.js';
import { Dice, randomModel } from '../../ir/testing/random-model.js';

export type Assignment = Record<string, unknown>;

/** A model with choices, and what trying every assignment says of it. */
export interface Case {
  readonly model: Model;
  readonly choices: Fact[];
  readonly configuration: Configuration;
  readonly over: string[] | undefined;
  /** That a shown member has a value or an element, for each that is declared. */
  readonly facts: Fact[];
  /** Every assignment that keeps the choices, whatever the rules. */
  readonly assignments: Assignment[];
  /** The distinct values of the shown variables among the solutions. */
  readonly solutions: Assignment[];
}

/** Names, families and groups. */
function shop(dice: Dice): IR {
  const start = model()
    .choice('size', ['S', 'M', 'L'])
    .choices('coats', 2, ['red', 'blue', 'M'])
    .set('extras')
    .of(['blue', 'bell', 'rack', 'lamp'])
    .bools('flags', [1, 2]);
  const price = { blue: dice.int(0, 5), bell: dice.int(-2, 5), rack: 3, lamp: 3 };
  const rules: ((m: typeof start) => unknown)[] = [
    (m) => m.require((v) => v.extras.card().le(dice.int(1, 3))),
    (m) => m.require((v) => v.extras.card().ge(dice.int(1, 2))),
    (m) => m.require((v) => v.flags[0][1].implies(v.extras.card().eq(dice.int(0, 3)))),
    (m) => m.require((v) => v.extras.sum(price).le(v.size.map({ S: 2, M: 5, L: 9 }))),
    (m) => m.require((v) => allDifferent(v.coats)),
    (m) => m.require((v) => v.extras.has(v.coats[0]).iff(v.flags[0][0])),
    (m) => m.require((v) => v.coats[1].ne(v.size)),
    (m) => m.require((v) => count([...v.flags[0], v.extras.has('bell')]).eq(dice.int(1, 2))),
    (m) => m.prefer('a bell', (v) => v.extras.has('bell')),
  ];
  return dice.list(0, 4, () => dice.pick(rules)).reduce((m, rule) => rule(m) as typeof start, start).ir;
}

/** An integer that is wide enough to be written in binary. */
function meter(dice: Dice): IR {
  const start = model()
    .int('length')
    .within([
      [-20, dice.int(30, 60)],
      [70, 160],
    ])
    .int('step')
    .within([[1, 3]])
    .bool('on');
  const rules: ((m: typeof start) => unknown)[] = [
    (m) => m.require((v) => v.length.le(v.step.times(dice.int(1, 60)))),
    (m) => m.require((v) => v.on.implies(v.length.times(v.step).gt(dice.int(0, 200)))),
    (m) => m.require((v) => v.length.mod(v.step).eq(0).or(v.on)),
    (m) => m.require((v) => sum([v.length, v.on.toInt()]).ne(dice.int(0, 30))),
    (m) => m.require((v) => v.length.ge(dice.int(0, 100))),
  ];
  return dice.list(0, 3, () => dice.pick(rules)).reduce((m, rule) => rule(m) as typeof start, start).ir;
}

const itemsOf = ({ kind, names, domain }: Variable): readonly unknown[] =>
  kind === 'bool' ? [false, true] : (names ?? valuesOf(domain!));

const product = <T>(lists: readonly (readonly T[])[]): T[][] =>
  lists.reduce<T[][]>((rows, list) => rows.flatMap((row) => list.map((item) => [...row, item])), [[]]);

function assignmentsOf({ variables }: IR): Assignment[] {
  const entries = variables.map((variable) => {
    const values = variable.kind === 'set' ? subsetsOf(itemsOf(variable)) : itemsOf(variable);
    const families = product(Array.from({ length: memberCount(variable) }, () => values));
    return families.map((members) => [variable.name, shaped(variable, members)]);
  });
  return product(entries).map((row) => Object.fromEntries(row));
}

function factsOf(variable: Variable): Fact[] {
  const { name, kind, shape = [] } = variable;
  return product(shape.map((length) => [...Array(length).keys()])).flatMap((path) =>
    itemsOf(variable).map((item) => ({
      variable: name,
      ...(path.length > 0 && { index: path.length > 1 ? path : path[0] }),
      [kind === 'set' ? 'include' : 'value']: item,
    })),
  );
}

/** The entry for a fact's member in something shaped like a solution. */
export const entryOf = (record: Assignment, { variable, index = [] }: Fact): unknown =>
  [index].flat().reduce((family, at) => (family as unknown[])[at], record[variable]);

export function holds(fact: Fact, assignment: Assignment): boolean {
  const isThere = [entryOf(assignment, fact)].flat().includes(fact.value ?? fact.include ?? fact.exclude);
  return fact.exclude === undefined ? isThere : !isThere;
}

export const isAmong = (solutions: readonly Assignment[], candidate: unknown): boolean =>
  solutions.some((solution) => isDeepStrictEqual(solution, candidate));

export function randomCase(seed: number): Case {
  const dice = new Dice(seed);
  const makers = [randomModel, randomModel, randomBooleanModel, () => shop(dice), () => meter(dice)];
  const made = makers[seed % makers.length](seed);
  const ir = { ...made, constraints: made.constraints.map((rule, i) => ({ ...rule, label: `rule ${i}` })) };
  const subject = modelOf(ir);
  const negate = (fact: Fact): Fact => {
    const { value, include, ...member } = fact;
    return typeof value === 'boolean' ? fact : { ...member, exclude: value ?? include };
  };
  const picked = dice.list(0, 2, () => dice.pick(factsOf(dice.pick(ir.variables)))).filter(Boolean);
  const wanted = picked.map((fact) => (dice.chance(50) ? fact : negate(fact)));
  const configuration = configure(subject, { ...configure(subject).toJSON(), choices: wanted });
  const choices = configuration.choices as Fact[];
  const shown = dice.chance(60) ? ir.variables : ir.variables.filter(() => dice.chance(60));
  const over = shown === ir.variables ? undefined : shown.map(({ name }) => name);
  const assignments = assignmentsOf(ir).filter((each) => choices.every((choice) => holds(choice, each)));
  const projections = assignments
    .filter((each) => satisfies(ir, each))
    .map((each) => JSON.stringify(Object.fromEntries(shown.map(({ name }) => [name, each[name]]))));
  const solutions = [...new Set(projections)].map((text) => JSON.parse(text));
  return {
    model: subject,
    choices,
    configuration,
    over,
    facts: shown.flatMap(factsOf),
    assignments,
    solutions,
  };
}
