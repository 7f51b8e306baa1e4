import type { Domain } from '../../../../domain/ranges.js';
import type { BoolNode, IntNode, Node, SetNode } from '../../../../ir/nodes.js';
import { all, int, not } from '../../../nodes.js';
import { channel } from './channel.js';
import { compare, type Comparison, linear } from './linear.js';
import { equality, type Kind } from '../program.js';
import { inDomain, restrict } from '../restrict.js';

/** What a predicate's arguments are read as. */
interface Arguments {
  bool: BoolNode;
  int: IntNode;
  /** An integer that may be infinite. */
  bound: IntNode;
  set: SetNode;
  /** A set whose constants may lie beyond the universe. */
  elements: SetNode;
  'bool[]': readonly BoolNode[];
  'int[]': readonly IntNode[];
  'set[]': readonly SetNode[];
  'constant[]': readonly number[];
}
export type Parameter = keyof Arguments;

/** What a builtin knows of the constraint that calls it. */
export interface Call {
  /** The variable named by `defines_var`. */
  readonly defined?: Node;
  boundsOf(leaf: Node): Domain | undefined;
  /** For a predicate that stands for far more operations than it has arguments. */
  expectRoomFor(operations: number): void;
  fail(message: string): never;
}

export interface Builtin {
  readonly parameters: readonly Parameter[];
  readonly condition: (args: readonly unknown[], call: Call) => BoolNode;
}

const builtins = new Map<string, Builtin>();
export const BUILTINS: ReadonlyMap<string, Builtin> = builtins;

/** These take the truth of the condition as a last argument, with no `_reif` in their name. */
export const CONNECTIVES = /^(array_)?bool_(and|or|xor)$/;

function define<const P extends readonly Parameter[]>(
  names: string,
  parameters: P,
  condition: (args: { [I in keyof P]: Arguments[P[I]] }, call: Call) => BoolNode,
): void {
  for (const name of names.split(' ')) builtins.set(name, { parameters, condition } as unknown as Builtin);
}

// Several times faster than `flat`.
const spread = (args: readonly unknown[]): readonly Node[] => ([] as Node[]).concat(...(args as Node[]));

/** A predicate that is an IR operation over the same arguments, arrays spread. */
function relation(names: string, parameters: readonly Parameter[], op: BoolNode['op']): void {
  define(names, parameters, (args) => ({ op, args: spread(args) }) as BoolNode);
}

/** A predicate whose last argument is an IR operation over the others, arrays spread. */
function operation(names: string, parameters: readonly Parameter[], result: Kind, op: Node['op']): void {
  define(names, [...parameters, result], (args) => {
    const value = { op, args: spread(args.slice(0, -1)) } as Node;
    return equality(result, args[parameters.length] as Node, value);
  });
}

function sameLength(a: readonly unknown[], b: readonly unknown[], call: Call): void {
  if (a.length !== b.length) call.fail(`needs arrays of the same length, not ${a.length} and ${b.length}.`);
}

const toInt = (condition: BoolNode): IntNode =>
  condition.op === 'bool' ? int(Number(condition.value)) : { op: 'toInt', args: [condition] };

for (const comparison of ['eq', 'ne', 'lt', 'le', 'gt', 'ge'] satisfies Comparison[]) {
  define(`int_${comparison}`, ['bound', 'bound'], ([a, b]) => compare(comparison, a, b));
  define(`int_lin_${comparison}`, ['constant[]', 'int[]', 'bound'], ([weights, terms, bound], call) => {
    sameLength(weights, terms, call);
    return linear(comparison, weights, terms, bound, call.defined);
  });
  define(`bool_lin_${comparison}`, ['constant[]', 'bool[]', 'int'], ([weights, terms, bound], call) => {
    sameLength(weights, terms, call);
    return linear(comparison, weights, terms.map(toInt), bound);
  });
}
operation('int_plus', ['int', 'int'], 'int', 'sum');
operation('int_times', ['int', 'int'], 'int', 'times');
operation('int_div', ['int', 'int'], 'int', 'div');
operation('int_mod', ['int', 'int'], 'int', 'mod');
operation('int_pow int_pow_fixed', ['int', 'int'], 'int', 'pow');
operation('int_min', ['int', 'int'], 'int', 'minimum');
operation('int_max', ['int', 'int'], 'int', 'maximum');
operation('int_abs', ['int'], 'int', 'abs');
operation('int_negate', ['int'], 'int', 'neg');
define('int_minus', ['int', 'int', 'int'], ([a, b, difference]) =>
  compare('eq', difference, { op: 'sum', args: [a, { op: 'neg', args: [b] }] }));
define('array_int_minimum', ['int', 'int[]'], ([least, args]) =>
  compare('eq', least, { op: 'minimum', args }));
define('array_int_maximum', ['int', 'int[]'], ([most, args]) => compare('eq', most, { op: 'maximum', args }));

define('bool2int', ['bool', 'int'], ([a, b]) => compare('eq', b, toInt(a)));
define('bool_eq', ['bool', 'bool'], ([a, b]) => equality('bool', a, b));
define('bool_not bool_ne', ['bool', 'bool'], ([a, b], { defined }) =>
  defined === a ? equality('bool', a, not(b)) : equality('bool', b, not(a)));
relation('bool_le', ['bool', 'bool'], 'implies');
define('bool_ge', ['bool', 'bool'], ([a, b]) => ({ op: 'implies', args: [b, a] }));
define('bool_lt', ['bool', 'bool'], ([a, b]) => all([not(a), b]));
define('bool_gt', ['bool', 'bool'], ([a, b]) => all([a, not(b)]));
define('bool_clause', ['bool[]', 'bool[]'], ([yes, no]) => ({ op: 'or', args: [...yes, ...no.map(not)] }));
for (const op of ['and', 'or', 'xor'] as const) {
  relation(`bool_${op}`, ['bool', 'bool'], op);
  define(`array_bool_${op}`, ['bool[]'], ([args]) => (args.length === 1 ? args[0] : { op, args }));
}

define('set_in', ['int', 'elements'], ([element, set]) =>
  set.op === 'set' ? inDomain(element, set.domain) : { op: 'member', args: [element, set] });
relation('set_eq', ['set', 'set'], 'setEq');
relation('set_ne', ['set', 'set'], 'setNe');
relation('set_lt', ['set', 'set'], 'lexLt');
relation('set_le', ['set', 'set'], 'lexLe');
relation('set_subset', ['set', 'set'], 'subset');
define('set_superset', ['set', 'set'], ([a, b]) => ({ op: 'subset', args: [b, a] }));
operation('set_card', ['set'], 'int', 'card');
operation('set_union', ['set', 'set'], 'set', 'union');
operation('set_intersect', ['set', 'set'], 'set', 'intersection');
operation('set_diff', ['set', 'set'], 'set', 'difference');
operation('set_symdiff', ['set', 'set'], 'set', 'symmetricDifference');

for (const kind of ['bool', 'int', 'set'] as const) {
  // Once written as FlatZinc, the array of a "nonshifted" element counts from 1 like any other.
  const names = `array_${kind}_element array_var_${kind}_element array_var_${kind}_element_nonshifted`;
  define(names, ['int', `${kind}[]`, kind], ([index, items, result], call) => {
    if (items.length === 0) return { op: 'bool', value: false };
    // The IR counts from 0. A filler there, rather than `index - 1`, lets the solver prune the index itself.
    const picked = { op: `${kind}Element`, args: [index, items[0], ...items] } as Node;
    return all([
      ...restrict('int', index, [[1, items.length]], call.boundsOf(index)),
      equality(kind, result, picked),
    ]);
  });
}

// The predicates of our solver library, in minizinc/lib.
relation('fzn_all_different_int all_different_int', ['int[]'], 'allDifferent');
relation('fzn_all_different_set', ['set[]'], 'distinctSets');
relation('fzn_all_disjoint', ['set[]'], 'disjoint');
relation('fzn_disjoint', ['set', 'set'], 'disjoint');
define('fzn_partition_set', ['set[]', 'set'], ([parts, whole]) => ({
  op: 'partition',
  args: [whole, ...parts],
}));
operation('fzn_array_set_union', ['set[]'], 'set', 'union');
operation('fzn_array_int_union', ['int[]'], 'set', 'setOf');
operation('setwise_set_intersect', ['set[]'], 'set', 'intersection');
operation('setwise_set_min', ['set'], 'int', 'min');
operation('setwise_set_max', ['set'], 'int', 'max');

define('fzn_sum_set', ['constant[]', 'constant[]', 'set', 'int'], ([elements, weights, set, total], call) => {
  sameLength(elements, weights, call);
  const merged = new Map<number, number>();
  elements.forEach((element, i) => merged.set(element, (merged.get(element) ?? 0) + weights[i]));
  return compare('eq', total, { op: 'weight', args: [set], weights: [...merged] });
});

define('setwise_int_set_channel', ['int[]', 'int', 'set[]', 'int'], (
  [ints, firstInt, sets, firstSet],
  call,
) => {
  if (firstInt.op !== 'int' || firstSet.op !== 'int')
    return call.fail('needs constants as its first indices.');
  call.expectRoomFor(ints.length * sets.length);
  return channel(ints, firstInt.value, sets, firstSet.value);
});

define('setwise_table_int table_int', ['int[]', 'constant[]'], ([args, cells], call) => {
  const width = args.length;
  if (cells.length % width !== 0) call.fail(`cannot cut ${cells.length} values into rows of ${width}.`);
  const rows = Array.from({ length: cells.length / width }, (_, row) =>
    cells.slice(row * width, (row + 1) * width),
  );
  return { op: 'table', args, rows };
});
