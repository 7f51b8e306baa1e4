import { checkDomain } from '../domain/check.js';
import { LimitError, show } from '../errors.js';
import { MAX_ELEMENT, MAX_INTEGER, MAX_VARIABLES } from '../limits.js';
import { validateAttributes } from './attributes/columns.js';
import {
  compact,
  expectCount,
  expectFields,
  expectInteger,
  expectList,
  expectNames,
  expectOneOf,
  expectString,
  fail,
  refuse,
  unlessEmpty,
} from './expect.js';
import type {
  BoolNode,
  Branching,
  IR,
  IntNode,
  Objective,
  Preference,
  ValueStrategy,
  Variable,
  VariableStrategy,
} from './nodes.js';
import { declaredNames } from './structure.js';
import { type Declared, freezeDomain, nodeValidator, validateReference } from './validate-node.js';

/** Whether each strategy is for sets only, for all but sets, or (undefined) for every variable. */
const VARIABLE_STRATEGIES: Record<VariableStrategy, boolean | undefined> = {
  leftmost: undefined,
  random: undefined,
  fewestValues: undefined,
  mostValues: undefined,
  smallestValue: undefined,
  largestValue: undefined,
  largestMin: undefined,
  smallestMax: undefined,
  largestRegret: undefined,
  leastConstrained: undefined,
  mostConstrained: undefined,
  fewestValuesPerFailure: undefined,
  smallestCard: true,
  largestCard: true,
};
const VALUE_STRATEGIES: Record<ValueStrategy, boolean | undefined> = {
  smallest: undefined,
  largest: undefined,
  median: undefined,
  random: undefined,
  excludeSmallest: undefined,
  excludeLargest: undefined,
  middle: false,
  lowerHalf: false,
  upperHalf: false,
};

export const limitOf = (kind: Variable['kind']): number => (kind === 'set' ? MAX_ELEMENT : MAX_INTEGER);

/** The number of variables with this one added. An empty row counts as one, since it is still an array. */
export function countVariables(before: number, { shape = [] }: Variable, where: string): number {
  const count = before + shape.reduce((product, length) => product * (length || 1), 1);
  if (count <= MAX_VARIABLES) return count;
  throw new LimitError(`${where}: a model may have ${MAX_VARIABLES} variables, and this makes ${count}`);
}

export function validateVariable(value: unknown, where: string): Variable {
  const fields = expectFields(value, where, [
    'name',
    'kind',
    'shape',
    'domain',
    'names',
    'attributes',
    'unbounded',
  ]);
  const name = expectString(fields.name, where);
  const kind = expectOneOf(fields.kind, where, 'kind', ['set', 'int', 'bool', 'choice'] as const);
  const optional = <T>(field: unknown, check: (field: unknown, where: string) => T): T | undefined =>
    field === undefined ? field : check(field, where);
  const shape = optional(fields.shape, (list) =>
    expectList(list, where, (n) => expectCount(n, where, 'a length')),
  );
  if (shape && shape.length !== 1 && shape.length !== 2) refuse(where, 'a length or [rows, columns]', shape);
  const domain = optional(fields.domain, (ranges) => freezeDomain(checkDomain(ranges, limitOf(kind), where)));
  const names = optional(kind === 'choice' ? (fields.names ?? null) : fields.names, expectNames);
  if ((domain && (names || kind === 'bool')) || (names && kind !== 'set' && kind !== 'choice')) {
    fail(
      where,
      `${kind} ${show(name)} cannot have ${names && domain ? 'both names and ' : ''}${domain ? 'a domain' : 'names'}`,
    );
  }
  const unbounded = optional(
    fields.unbounded,
    (flag) => flag === true || refuse(`${where} unbounded`, 'true', flag),
  );
  if (unbounded && (kind === 'bool' || names)) fail(where, `${kind} ${show(name)} cannot be unbounded`);
  const attributes = optional(fields.attributes, (list) => validateAttributes(list, names ?? [], where));
  return compact({ name, kind, shape, domain, names, attributes, unbounded });
}

export function expectWeight(value: unknown, where: string): number {
  if (Number.isSafeInteger(value) && (value as number) >= 0) return (value as number) + 0; // adding 0 turns -0 into 0
  const isNegative = typeof value === 'number' && value < 0;
  const mend = isNegative
    ? 'to wish for the opposite, negate the condition with not()'
    : 'scale all the weights to whole numbers, and use rule() for what must hold';
  fail(where, `the weight must be an integer that is not negative, but is ${show(value)}; ${mend}`);
}

export function validateBranching(
  value: unknown,
  where: string,
  declared: Pick<Declared, 'variable'>,
): Branching {
  const fields = expectFields(value, where, ['variables', 'variable', 'value', 'seed']);
  const strategy = <T extends string>(key: string, table: Record<T, unknown>): T =>
    expectOneOf(fields[key], where, `${key} strategy`, Object.keys(table) as T[]);
  const pick = strategy('variable', VARIABLE_STRATEGIES);
  const first = strategy('value', VALUE_STRATEGIES);
  const variables = expectList(fields.variables, where, (item) => {
    const [reference, { name, kind }] = validateReference(
      expectFields(item, where, ['name', 'index']),
      where,
      declared,
    );
    if (kind === 'set' ? VALUE_STRATEGIES[first] === false : VARIABLE_STRATEGIES[pick]) {
      fail(
        where,
        `${kind === 'set' ? first : pick} does not apply to ${kind} ${show(name)}; branch on it separately`,
      );
    }
    return reference;
  });
  const seed = fields.seed === undefined ? undefined : expectInteger(fields.seed, `${where} seed`);
  return compact({ variables, variable: pick, value: first, seed });
}

/** Checks untrusted data, and returns it as a deeply frozen IR that shares nothing with it. */
export function validateIR(value: unknown, where = 'model'): IR {
  const fields = expectFields(value, where, [
    'variables',
    'constraints',
    'objective',
    'preferences',
    'tieBreakers',
    'branchings',
  ]);
  const each = <T>(key: string, check: (item: unknown, where: string) => T): readonly T[] =>
    expectList(fields[key], `${where} ${key}`, (item, i) => check(item, `${where} ${key}[${i}]`));

  const byName = new Map<string, Variable>();
  let count = 0;
  const variables = each('variables', (item, place) => {
    const variable = validateVariable(item, place);
    if (byName.has(variable.name)) fail(place, `${show(variable.name)} is declared twice; rename one`);
    byName.set(variable.name, variable);
    count = countVariables(count, variable, place);
    return variable;
  });

  const names = declaredNames(variables);
  const declared: Declared = { variable: (name) => byName.get(name), hasName: (name) => names.has(name) };
  const validateNode = nodeValidator(declared);
  const constraints = each('constraints', (item, place) => {
    const { condition, label } = expectFields(item, place, ['condition', 'label']);
    return compact({
      condition: validateNode(condition, 'b', place) as BoolNode,
      label: label === undefined ? label : expectString(label, place, 'a label'),
    });
  });

  const validateObjective = (item: unknown, place: string): Objective => {
    const goal = expectFields(item, place, ['direction', 'value']);
    return compact({
      direction: expectOneOf(goal.direction, place, 'direction', ['minimize', 'maximize'] as const),
      value: validateNode(goal.value, 'i', place) as IntNode,
    });
  };
  const validatePreference = (item: unknown, place: string): Preference => {
    const { label, conditions, weight } = expectFields(item, place, ['label', 'conditions', 'weight']);
    return compact({
      label: expectString(label, place, 'a label'),
      conditions: expectList(
        conditions,
        place,
        (condition) => validateNode(condition, 'b', place) as BoolNode,
      ),
      weight: expectWeight(weight, place),
    });
  };
  const eachIfAny: typeof each = (key, check) => (fields[key] === undefined ? [] : each(key, check));
  return compact({
    variables,
    constraints,
    objective:
      fields.objective === undefined ? undefined : validateObjective(fields.objective, `${where} objective`),
    preferences: unlessEmpty(eachIfAny('preferences', validatePreference)),
    tieBreakers: unlessEmpty(eachIfAny('tieBreakers', validateObjective)),
    branchings: each('branchings', (item, place) => validateBranching(item, place, declared)),
  });
}
