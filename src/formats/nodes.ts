// Makers of IR nodes, for the readers. The logical ones fold constants away.

import type { BoolNode, IntNode } from '../ir/nodes.js';

export const TRUE: BoolNode = { op: 'bool', value: true };
export const FALSE: BoolNode = { op: 'bool', value: false };

const SMALL = 1024;
const smallIntegers = new Map<number, IntNode>();

/** A constant. Small ones are shared, since a file may hold millions. */
export function int(value: number): IntNode {
  const node = smallIntegers.get(value) ?? { op: 'int', value: value + 0 };
  if (Math.abs(value) <= SMALL) smallIntegers.set(value, node);
  return node;
}

export const equal = (a: IntNode, b: IntNode): BoolNode => ({ op: 'eq', args: [a, b] });
export const sum = (args: IntNode[]): IntNode =>
  args.length > 1 ? { op: 'sum', args } : (args[0] ?? int(0));

export function not(condition: BoolNode): BoolNode {
  if (condition.op === 'bool') return condition.value ? FALSE : TRUE;
  return { op: 'not', args: [condition] };
}

function junction(op: 'and' | 'or', conditions: readonly BoolNode[], neutral: BoolNode): BoolNode {
  const args = conditions.filter((condition) => condition !== neutral);
  if (args.length <= 1) return args[0] ?? neutral;
  return args.includes(not(neutral)) ? not(neutral) : { op, args };
}

export const all = (conditions: readonly BoolNode[]): BoolNode => junction('and', conditions, TRUE);
export const any = (conditions: readonly BoolNode[]): BoolNode => junction('or', conditions, FALSE);

export const conjunctsOf = (condition: BoolNode): readonly BoolNode[] =>
  condition.op === 'and' ? condition.args : [condition];

export function implies(premise: BoolNode, conclusion: BoolNode): BoolNode {
  if (premise.op === 'bool' || conclusion.op === 'bool') return any([not(premise), conclusion]);
  return { op: 'implies', args: [premise, conclusion] };
}
