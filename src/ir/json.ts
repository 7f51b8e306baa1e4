import { show } from '../errors.js';
import { compact, expectFields, expectList, fail, refuse } from './expect.js';
import type { Branching, IR, Node, Objective, Variable } from './nodes.js';
import { fold } from './structure.js';

const FORMAT = 'setwise-model';
const VERSION = 1;

type Saved<N> = N extends { args: unknown } ? Omit<N, 'args'> & { readonly args: readonly number[] } : N;

/** A saved model. An expression is the index of an entry of `nodes`, whose arguments come before it. */
export interface ModelJSON {
  readonly format: typeof FORMAT;
  readonly version: typeof VERSION;
  readonly variables: readonly Variable[];
  readonly nodes: readonly Saved<Node>[];
  readonly constraints: readonly { readonly condition: number; readonly label?: string }[];
  readonly objective?: { readonly direction: Objective['direction']; readonly value: number };
  readonly branchings: readonly Branching[];
}

/** The IR as data that nests only a few levels deep, and holds each shared node once. The caller owns it. */
export function irToJSON(ir: IR): ModelJSON {
  const nodes: unknown[] = [];
  const indices = new Map<Node, number>();
  const save = (root: Node): number =>
    fold(root, indices, (node, args) => nodes.push('args' in node ? { ...node, args } : node) - 1);
  const saved = {
    format: FORMAT,
    version: VERSION,
    variables: ir.variables,
    nodes,
    constraints: ir.constraints.map((constraint) => ({
      ...constraint,
      condition: save(constraint.condition),
    })),
    objective: ir.objective && { ...ir.objective, value: save(ir.objective.value) },
    branchings: ir.branchings,
  };
  return copy(compact(saved)) as ModelJSON;
}

function copy(value: unknown): unknown {
  if (typeof value !== 'object') return value;
  if (Array.isArray(value)) return value.map(copy);
  const fields: Record<string, unknown> = { ...value };
  for (const key in fields) fields[key] = copy(fields[key]);
  return fields;
}

/** Checks the envelope and links the node table. What it returns has yet to pass `validateIR`. */
export function linkJSON(data: unknown, where: string): unknown {
  const { format, version, nodes: table, ...fields } = expectFields(data, where);
  if (format !== FORMAT) {
    fail(where, `this is no saved model: its format is ${show(format)}, where toJSON() writes "${FORMAT}"`);
  }
  if (typeof version === 'number' && version > VERSION) {
    fail(
      where,
      `version ${version} is newer than version ${VERSION}, which this Setwise reads; upgrade Setwise`,
    );
  }
  if (version !== VERSION) refuse(where, `version ${VERSION}`, version);

  const nodes: unknown[] = [];
  const link = (index: unknown, place: string): unknown =>
    (typeof index === 'number' && nodes[index]) || refuse(place, 'the index of an earlier node', index);
  expectList(table, `${where} nodes`, (item, i) => {
    const place = `${where} nodes[${i}]`;
    const node = expectFields(item, place);
    nodes.push(
      'args' in node ? { ...node, args: expectList(node.args, place, (arg) => link(arg, place)) } : node,
    );
  });
  const linked = (item: unknown, key: string, place: string): unknown => {
    const holder = expectFields(item, place);
    return { ...holder, [key]: link(holder[key], place) };
  };
  return {
    ...fields,
    constraints: expectList(fields.constraints, `${where} constraints`, (item, i) =>
      linked(item, 'condition', `${where} constraints[${i}]`),
    ),
    objective:
      fields.objective === undefined ? undefined : linked(fields.objective, 'value', `${where} objective`),
  };
}
