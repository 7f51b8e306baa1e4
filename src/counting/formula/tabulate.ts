import { type Domain, fromValues, unite } from '../../domain/ranges.js';
import { LimitError } from '../../errors.js';
import { evaluate, type Value } from '../../ir/evaluate.js';
import type { Node } from '../../ir/nodes.js';
import { SIGNATURES, sortOf } from '../../ir/signatures.js';
import { FALSE, type Literal, not } from './formula.js';
import { type Gates, TooLarge } from './gates.js';
import { asCases, gathered, type Integer, MAX_CASES } from './integers.js';
import { type Bits, constantSet, elementwise, fixedPart, onlyIf } from './sets.js';

/** What an expression is as a function of Boolean variables. */
export type Meaning = Literal | Integer | Bits;

/** An expression's meaning, and where it has one. */
export interface Translated<T = Meaning> {
  readonly value: T;
  readonly isDefined: Literal;
}

type Case<T> = readonly [value: T, when: Literal];

/** Any operation on integers and sets with few values between them, by evaluating it on each combination. */
export function tabulate(
  gates: Gates,
  node: Extract<Node, { args: unknown }>,
  args: readonly (Integer | Bits)[],
  codes: ReadonlyMap<string, number>,
): Translated {
  const outcomes: Case<Value>[] = [];
  const gaps: Literal[] = [];
  for (const row of combinations(args.map((arg) => casesOf(gates, arg)))) {
    const when = gates.and(row.map((item) => item[1]));
    if (when === FALSE) continue;
    const value = valueOf({ ...node, args: row.map((item) => item[0]) } as Node, codes);
    if (value === undefined) gaps.push(when);
    else outcomes.push([value, when]);
  }
  const isDefined = not(gates.or(gaps));
  const sort = sortOf(SIGNATURES[node.op][0]);
  if (sort === 'int') return { value: gathered(gates, outcomes as Case<number>[]), isDefined };
  if (sort === 'bool') {
    return { value: not(gates.or(outcomes.filter(([holds]) => !holds).map(([, when]) => when))), isDefined };
  }
  const sets = outcomes.map(([set, when]) => onlyIf(gates, when, constantSet(set as Domain)));
  return { value: elementwise(sets, (members) => gates.or(members), []), isDefined };
}

function valueOf(constant: Node, codes: ReadonlyMap<string, number>): Value | undefined {
  try {
    return evaluate(constant, () => 0, codes);
  } catch (error) {
    // The constraints may well rule out these arguments.
    throw error instanceof LimitError ? new TooLarge() : error;
  }
}

function casesOf(gates: Gates, arg: Integer | Bits): Case<Node>[] {
  if (!('rest' in arg))
    return Array.from(asCases(gates, arg), ([value, when]) => [{ op: 'int', value }, when]);
  const fixed = fixedPart(arg);
  const eitherWay = Array.from(arg.literals, ([element, is]): Case<number[]>[] => [
    [[], not(is)],
    [[element], is],
  ]);
  return combinations(eitherWay).map((row) => [
    { op: 'set', domain: unite([fixed, fromValues(row.flatMap((item) => item[0]))]) },
    gates.and(row.map((item) => item[1])),
  ]);
}

function combinations<T>(lists: readonly (readonly T[])[]): T[][] {
  if (lists.reduce((product, { length }) => product * length, 1) > MAX_CASES) throw new TooLarge();
  return lists.reduce<T[][]>((rows, list) => rows.flatMap((row) => list.map((item) => [...row, item])), [[]]);
}
