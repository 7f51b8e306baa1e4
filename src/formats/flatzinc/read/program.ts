import type { Domain, Range } from '../../../domain/ranges.js';
import type { BoolNode, Branching, IntNode, Node, Objective, SetNode } from '../../../ir/nodes.js';

export type Kind = 'bool' | 'int' | 'set';

/** What a name or an argument stands for: a constant, a variable, or an array of them. */
export type Value = Node | readonly Node[];

/** One FlatZinc variable. Its node is the same object wherever the variable is used. */
export interface Declared {
  readonly name: string;
  readonly kind: Kind;
  readonly node: Node;
  readonly domain: Domain | undefined;
  /** The file says that its compiler made this variable up. */
  readonly introduced: boolean;
  /** The offset of its declaration in the text. */
  readonly at: number;
}

/** A variable or array that solutions show. */
export interface Output {
  readonly name: string;
  readonly kind: Kind;
  readonly members: readonly Node[];
  /** Absent for a single variable. */
  readonly indexSets?: readonly Range[];
}

/** One stage of the search annotation, over variables only. */
export interface SearchStage extends Pick<Branching, 'variable' | 'value'> {
  readonly variables: readonly Node[];
}

/** A FlatZinc file as written, with each constraint turned into the condition that it states. */
export interface Program {
  readonly declared: Map<Node, Declared>;
  readonly outputs: Output[];
  /** The members of all outputs together. */
  shown: number;
  readonly conditions: BoolNode[];
  readonly search: SearchStage[];
  /** The constant that search should try first, by variable. */
  readonly warmStart: Map<Node, Node>;
  readonly warnings: Set<string>;
  objective?: Objective;
}

/** Adds a condition, or the parts of a conjunction, since any of them may be a definition. */
export function addCondition(program: Program, condition: BoolNode): void {
  if (condition.op !== 'and') program.conditions.push(condition);
  else for (const part of condition.args) addCondition(program, part);
}

export function isArray(value: Value): value is readonly Node[] {
  return Array.isArray(value);
}

export function itemsOf(value: Value): readonly Node[] {
  return isArray(value) ? value : [value];
}

/** The kind of a constant or variable. */
export function kindOf(node: Node): Kind {
  if (node.op === 'int' || node.op === 'intVar') return 'int';
  return node.op === 'set' || node.op === 'setVar' ? 'set' : 'bool';
}

export function isConstant(node: Node): boolean {
  return node.op === 'int' || node.op === 'bool' || node.op === 'set';
}

/** The condition that two expressions of one kind have the same value. */
export function equality(kind: Kind, a: Node, b: Node): BoolNode {
  if (kind === 'int') return { op: 'eq', args: [a as IntNode, b as IntNode] };
  if (kind === 'set') return { op: 'setEq', args: [a as SetNode, b as SetNode] };
  if (a.op === 'bool') return a.value ? (b as BoolNode) : { op: 'not', args: [b as BoolNode] };
  return b.op === 'bool' ? equality(kind, b, a) : { op: 'iff', args: [a as BoolNode, b as BoolNode] };
}
