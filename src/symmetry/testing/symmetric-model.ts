import { fromValues, valuesOf } from '../../domain/ranges.js';
import type { BoolNode, IntNode, IR, Node, Objective, Variable } from '../../ir/nodes.js';
import { letterAt } from '../../ir/signatures.js';
import { type Dice, ModelMaker } from '../../ir/testing/random-model.js';

/** A renaming of variables and of elements. */
interface Renaming {
  readonly names?: Readonly<Record<string, string>>;
  readonly elements?: Readonly<Record<number, number>>;
}

const MAX_ORBIT = 40;
const ELEMENTS = [0, 1, 2];

const cycle = <T extends string | number>(...items: T[]): Record<T, T> =>
  Object.fromEntries(items.map((item, i) => [item, items[(i + 1) % items.length]])) as Record<T, T>;

const RENAMINGS: readonly Renaming[] = [
  { names: cycle('s0', 's1') },
  { names: cycle('i0', 'i1') },
  { names: cycle('i0', 'i1', 'i2') },
  { names: { ...cycle('s0', 's1'), ...cycle('b0', 'b1') } },
  { names: { ...cycle('s0', 's1'), ...cycle('i1', 'i2') } },
  { elements: cycle(0, 1) },
  { elements: cycle(1, 2) },
  { elements: cycle(0, 1, 2) },
  { elements: cycle(0, 2), names: cycle('b0', 'b1') },
  { elements: cycle(0, 1), names: cycle('s0', 's1') },
];

/** Renames blindly, so that a model which also computes with its elements only looks symmetric. */
function rename(node: Node, renaming: Renaming, isElement = false): Node {
  const image = (element: number | string): number => renaming.elements?.[+element] ?? +element;
  if (node.op === 'int') return isElement ? { op: 'int', value: image(node.value) } : node;
  if (node.op === 'set') return { op: 'set', domain: fromValues(valuesOf(node.domain).map(image)) };
  if (!('args' in node))
    return 'name' in node ? { ...node, name: renaming.names?.[node.name] ?? node.name } : node;
  const meetsVariable = node.args.some(({ op }) => op === 'intVar' || op === 'setVar');
  const args = node.args.map((arg, i) =>
    rename(arg, renaming, meetsVariable && letterAt(node.op, i) === 'e'),
  );
  const rekeyed = (entries: readonly (readonly [number | string, number])[]): [number, number][] =>
    entries.map(([key, value]) => [image(key), value]);
  if (node.op === 'table') return { ...node, args, rows: node.rows.map((row) => row.map(image)) } as Node;
  if (node.op === 'map') return { ...node, args, entries: rekeyed(node.entries) } as Node;
  if (node.op === 'weight' && node.weights) return { ...node, args, weights: rekeyed(node.weights) } as Node;
  return { ...node, args } as Node;
}

function orbitOf<T extends Node>(node: T, renamings: readonly Renaming[]): T[] {
  const orbit = new Map([[JSON.stringify(node), node]]);
  for (const known of orbit.values()) {
    for (const renaming of orbit.size < MAX_ORBIT ? renamings : []) {
      const image = rename(known, renaming) as T;
      orbit.set(JSON.stringify(image), image);
    }
  }
  return [...orbit.values()];
}

const int = (name: string): IntNode => ({ op: 'intVar', name });

/** A small model whose conditions come in orbits. Some orbits are then spoilt, and some values are capped. */
export function symmetricModel(seed: number): IR {
  const maker = new ModelMaker(seed);
  const { dice, variables } = maker;
  const domain = fromValues(ELEMENTS);
  const declared = [
    ...(dice.chance(70) ? ['s0', 's1'] : ['s1', 's0']).map((name): Variable => ({
      name,
      kind: 'set',
      domain,
    })),
    ...['i0', 'i1', 'i2'].map((name): Variable => ({ name, kind: 'int', domain })),
    ...['b0', 'b1'].map((name): Variable => ({ name, kind: 'bool' })),
  ];
  variables.splice(0, variables.length, ...(dice.chance(70) ? declared : declared.reverse()));
  const renamings = dice.list(1, 3, () => dice.pick(RENAMINGS));
  const orbit = <T extends Node>(node: T): T[] => orbitOf(node, renamings).slice(dice.chance(12) ? 1 : 0);
  const conditions = dice.list(1, 2, () => orbit(maker.node('bool', dice.int(1, 2)))).flat();
  if (dice.chance(50)) conditions.push(...orbit<BoolNode>({ op: 'ne', args: [int('i0'), int('i1')] }));
  if (dice.chance(15)) {
    const op = dice.pick(['le', 'lt'] as const);
    for (const capped of someInts(dice, ['i0', 'i1'])) conditions.push({ op, args: [capped, int('i2')] });
  }
  const value: IntNode = dice.chance(40)
    ? { op: 'maximum', args: someInts(dice, ['i0', 'i1', 'i2']) }
    : { op: 'sum', args: orbit(maker.node('int', dice.int(0, 1))) };
  const objective: Objective = { direction: dice.pick(['minimize', 'minimize', 'maximize']), value };
  const constraints = conditions.map((condition) => ({ condition }));
  return { variables, constraints, branchings: [], ...(dice.chance(60) && { objective }) };
}

const someInts = (dice: Dice, names: readonly string[]): IntNode[] =>
  names.filter((_, index) => index === 1 || dice.chance(80)).map(int);
