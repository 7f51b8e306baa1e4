import { show } from '../errors.js';
import { compact, expectFields, expectList, fail, refuse } from './expect.js';
import type { Branching, IR, Node, Objective, Variable } from './nodes.js';
import { fold } from './structure.js';

const FORMAT = 'setwise-model';
const NEWEST_VERSION = 2;

type Saved<N> = N extends { args: unknown } ? Omit<N, 'args'> & { readonly args: readonly number[] } : N;

type SavedObjective = { readonly direction: Objective['direction']; readonly value: number };

/** A saved model. An expression is the index of an entry of `nodes`, whose arguments come before it. */
export interface ModelJSON {
  readonly format: typeof FORMAT;
  /** The oldest version that can hold the model, so that older releases open what they can. */
  readonly version: 1 | 2;
  readonly variables: readonly Variable[];
  readonly nodes: readonly Saved<Node>[];
  readonly constraints: readonly { readonly condition: number; readonly label?: string }[];
  readonly objective?: SavedObjective;
  readonly preferences?: readonly {
    readonly label: string;
    readonly conditions: readonly number[];
    readonly weight: number;
  }[];
  readonly tieBreakers?: readonly SavedObjective[];
  readonly branchings: readonly Branching[];
}

function versionOf({ variables, preferences, tieBreakers, branchings }: IR): ModelJSON['version'] {
  const hasNewVariable = variables.some(({ attributes, unbounded }) => attributes ?? unbounded);
  const hasNewStrategy = branchings.some(({ variable }) => variable === 'fewestValuesPerFailure');
  return preferences || tieBreakers || hasNewVariable || hasNewStrategy ? 2 : 1;
}

/** The IR as data that nests only a few levels deep, and holds each shared node once. The caller owns it. */
export function irToJSON(ir: IR): ModelJSON {
  const nodes: unknown[] = [];
  const indices = new Map<Node, number>();
  const save = (root: Node): number =>
    fold(root, indices, (node, args) => nodes.push('args' in node ? { ...node, args } : node) - 1);
  const saveObjective = (objective: Objective): SavedObjective => ({
    ...objective,
    value: save(objective.value),
  });
  const saved = {
    format: FORMAT,
    version: versionOf(ir),
    variables: ir.variables,
    nodes,
    constraints: ir.constraints.map((constraint) => ({
      ...constraint,
      condition: save(constraint.condition),
    })),
    objective: ir.objective && saveObjective(ir.objective),
    preferences: ir.preferences?.map((preference) => ({
      ...preference,
      conditions: preference.conditions.map(save),
    })),
    tieBreakers: ir.tieBreakers?.map(saveObjective),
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
  if (typeof version === 'number' && version > NEWEST_VERSION) {
    fail(
      where,
      `version ${version} is newer than version ${NEWEST_VERSION}, which this Setwise reads; upgrade Setwise`,
    );
  }
  if (version !== 1 && version !== 2) refuse(where, 'version 1 or 2', version);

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
  const linkedPreference = (item: unknown, place: string): unknown => {
    const preference = expectFields(item, place);
    return {
      ...preference,
      conditions: expectList(preference.conditions, place, (index) => link(index, place)),
    };
  };
  const each = (key: string, linkItem: (item: unknown, place: string) => unknown): unknown =>
    fields[key] === undefined
      ? undefined
      : expectList(fields[key], `${where} ${key}`, (item, i) => linkItem(item, `${where} ${key}[${i}]`));
  return {
    ...fields,
    constraints: each('constraints', (item, place) => linked(item, 'condition', place)),
    objective:
      fields.objective === undefined ? undefined : linked(fields.objective, 'value', `${where} objective`),
    preferences: each('preferences', linkedPreference),
    tieBreakers: each('tieBreakers', (item, place) => linked(item, 'value', place)),
  };
}
