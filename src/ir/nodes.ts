import type { Domain } from '../domain/ranges.js';
import type { ValueStrategy, VariableStrategy } from '../strategies.js';

export type { ValueStrategy, VariableStrategy };

/** An operation over its arguments. Nodes may be shared, so an expression is a graph without cycles. */
interface Operation<Op extends string, Args extends readonly unknown[]> {
  readonly op: Op;
  readonly args: Readonly<Args>;
}

/** A declared variable. `index` picks a member of a family, counting row by row from 0. */
export interface Reference {
  readonly name: string;
  readonly index?: number;
}

/** A set element or the value of a choice: an integer, or a name. */
export type Element = number | string;

/**
 * Says that a node reads an attribute of some rows, so that it prints as `cpu.socket`. The node holds the values
 * itself, and means the same without this.
 */
export interface AttributeUse {
  readonly key: string;
  /** Numbers count in units of 10 to the minus this. Absent for 0. */
  readonly decimals?: number;
}

type MayReadAttribute = { readonly attribute?: AttributeUse };

/** An expression whose value is a set. */
export type SetNode =
  | ({ readonly op: 'setVar' } & Reference)
  | { readonly op: 'set'; readonly domain: Domain }
  | { readonly op: 'names'; readonly names: readonly string[] }
  // An intersection of nothing is the universe.
  | Operation<'union' | 'intersection', SetNode[]>
  | Operation<'difference' | 'symmetricDifference', [SetNode, SetNode]>
  | Operation<'complement' | 'hull', [SetNode]>
  // The values of these integers; undefined if one lies outside the universe.
  | Operation<'setOf', IntNode[]>
  | (Operation<'setElement', [index: IntNode, ...items: SetNode[]]> & MayReadAttribute)
  | Operation<'setIf', [condition: BoolNode, then: SetNode, otherwise: SetNode]>
  // Undefined if the selector holds something that is no index of the items.
  | Operation<'selectUnion' | 'selectIntersection', [selector: SetNode, ...items: SetNode[]]>;

/** An expression whose value is an integer. A name stands for its code; a choice is an `intVar`. */
export type IntNode =
  | ({ readonly op: 'intVar' } & Reference)
  | { readonly op: 'int'; readonly value: number }
  | { readonly op: 'name'; readonly name: string }
  | Operation<'sum', IntNode[]>
  // Undefined without arguments.
  | Operation<'minimum' | 'maximum', IntNode[]>
  // `div` and `mod` truncate. `pow` with a negative exponent is 1 div pow(base, -exponent).
  | Operation<'times' | 'div' | 'mod' | 'pow', [IntNode, IntNode]>
  | Operation<'neg' | 'abs', [IntNode]>
  | Operation<'card' | 'min' | 'max', [SetNode]>
  // Without `weights` an element weighs its own value; with them, an unlisted element weighs nothing.
  | (Operation<'weight', [SetNode]> &
      MayReadAttribute & { readonly weights?: readonly (readonly [Element, number])[] })
  // Undefined for a value that is not listed.
  | (Operation<'map', [IntNode]> &
      MayReadAttribute & { readonly entries: readonly (readonly [Element, number])[] })
  | Operation<'toInt', [BoolNode]>
  | (Operation<'intElement', [index: IntNode, ...items: IntNode[]]> & MayReadAttribute)
  | Operation<'intIf', [condition: BoolNode, then: IntNode, otherwise: IntNode]>;

/**
 * A condition. It is never undefined: it is false when a set or integer argument is undefined. An operation
 * is undefined when any argument is, except that `setIf` and `intIf` look only at the branch taken.
 */
export type BoolNode =
  | ({ readonly op: 'boolVar' } & Reference)
  | { readonly op: 'bool'; readonly value: boolean }
  | Operation<'not', [BoolNode]>
  // `xor` holds when an odd number of its arguments do.
  | Operation<'and' | 'or' | 'xor', BoolNode[]>
  | Operation<'implies' | 'iff', [BoolNode, BoolNode]>
  | Operation<'boolElement', [index: IntNode, ...items: BoolNode[]]>
  | Operation<'eq' | 'ne' | 'lt' | 'le', [IntNode, IntNode]>
  | Operation<'allDifferent', IntNode[]>
  | (Operation<'table', IntNode[]> & { readonly rows: readonly (readonly Element[])[] })
  | (Operation<'member', [element: IntNode, set: SetNode]> & MayReadAttribute)
  | Operation<'subset' | 'setEq' | 'setNe' | 'lexLt' | 'lexLe', [SetNode, SetNode]>
  // Each holds of every pair. In a `sequence`, all of an earlier set lies below all of a later one.
  | Operation<'disjoint' | 'distinctSets' | 'sequence', SetNode[]>
  | Operation<'partition', [whole: SetNode, ...parts: SetNode[]]>
  | Operation<'convex', [SetNode]>
  // The integers are, in ascending order, all the elements of the set, its smallest ones, or its largest.
  | Operation<'match' | 'smallest' | 'largest', [set: SetNode, ...elements: IntNode[]]>
  // The selector holds only indices of the items, and the items it selects are pairwise disjoint.
  | Operation<'selectDisjoint', [selector: SetNode, ...items: SetNode[]]>;

/** Any expression. */
export type Node = SetNode | IntNode | BoolNode;

export type AttributeValue = number | string | boolean | readonly string[];

/** One column of a catalogue: the rows that have this key, by name, with values that are all of one type. */
export interface Attribute {
  readonly key: string;
  readonly values: readonly (readonly [name: string, value: AttributeValue])[];
}

/** A declared variable, or a family of them. */
export interface Variable {
  readonly name: string;
  readonly kind: 'set' | 'int' | 'bool' | 'choice';
  /** `[length]` or `[rows, columns]` for a family. */
  readonly shape?: readonly number[];
  /** A set's upper bound or an integer's values. Absent: as wide as the kind allows. */
  readonly domain?: Domain;
  /** The values of a choice or the elements of a named set, in declared order. Never beside `domain`. */
  readonly names?: readonly string[];
  /** What else the rows have, if the names came from rows. Absent if nothing. */
  readonly attributes?: readonly Attribute[];
  /**
   * The file that it came from gave this integer or set no bounds. Values beyond Setwise's range count too, so no
   * proof may rest on that range. It means nothing beside `domain`.
   */
  readonly unbounded?: true;
}

/** A condition that every solution meets. Explanations quote `label`, or else print the condition. */
export interface Constraint {
  readonly condition: BoolNode;
  readonly label?: string;
}

/** What to optimise. An assignment under which it is undefined is no solution. */
export interface Objective {
  readonly direction: 'minimize' | 'maximize';
  readonly value: IntNode;
}

/** Wishes: each condition that is false costs `weight`. */
export interface Preference {
  readonly label: string;
  readonly conditions: readonly BoolNode[];
  readonly weight: number;
}

/** One stage of the search order. A reference without `index` stands for every member of a family. */
export interface Branching {
  readonly variables: readonly Reference[];
  readonly variable: VariableStrategy;
  readonly value: ValueStrategy;
  readonly seed?: number;
}

/** A whole model as plain, frozen data. */
export interface IR {
  readonly variables: readonly Variable[];
  readonly constraints: readonly Constraint[];
  readonly objective?: Objective;
  /** Their costs count against the objective, or are the objective. Absent if there are none. */
  readonly preferences?: readonly Preference[];
  /** Further objectives, each of which decides only where all before it tie. Absent if there are none. */
  readonly tieBreakers?: readonly Objective[];
  readonly branchings: readonly Branching[];
}
