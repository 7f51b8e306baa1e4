import type { Budget, Steps } from '../../budget.js';
import { isVariable } from '../../ir/analysis/members.js';
import { evaluate, type Value } from '../../ir/evaluate.js';
import type { Element, IR, Node, Reference, Variable } from '../../ir/nodes.js';
import { argumentsOf, fold, nameCodes, variableLookup } from '../../ir/structure.js';

/** A choice among fewer rows than this is searched quickly enough as it is. */
const MIN_ROWS = 8;
/** A table is left out if its columns take more cells than this, for each row, to work out. */
const MAX_CELLS_PER_ROW = 400;
const FUEL_PER_CELL = 4;

/** The value of an expression for each row. */
export type Column = readonly (Value | undefined)[];

/** A choice, seen as the rows of a catalogue. */
export interface Table {
  readonly reference: Reference;
  readonly rows: readonly string[];
  readonly rowsByCode: ReadonlyMap<Value | undefined, number>;
  /** The largest expressions that depend on this choice alone. They are all that the model knows of a row. */
  readonly columns: ReadonlyMap<Node, Column>;
}

export interface Tables {
  readonly tables: readonly Table[];
  /** The expressions above the columns, each after its arguments. */
  readonly nodes: readonly Node[];
  readonly codes: ReadonlyMap<string, number>;
}

interface Draft extends Table {
  readonly columns: Map<Node, Column>;
  /** Every expression that depends on the choice alone, each after its arguments. */
  readonly nodes: Node[];
}

/** What an expression depends on: nothing, one choice, or more. */
type Owner = Draft | 'constant' | 'mixed';

export const isTable = ({ kind, names }: Variable): boolean => kind === 'choice' && names!.length >= MIN_ROWS;

/** The tables of a model, as the expressions `roots` see them, however their attributes are written. */
export function* findTables(ir: IR, roots: readonly Node[], budget: Budget): Steps<Tables> {
  const codes = nameCodes(ir);
  const drafts = new Map<string, Draft[]>();
  const lookUp = variableLookup(ir.variables);
  const draftOf = ({ name, index }: Reference): Owner => {
    const variable = lookUp(name)!;
    if (!isTable(variable)) return 'mixed';
    const rows = variable.names!;
    if (!drafts.has(name)) drafts.set(name, []);
    return (drafts.get(name)![index ?? 0] ??= {
      reference: { name, index },
      rows,
      rowsByCode: new Map(rows.map((row, place) => [codes.get(row), place])),
      columns: new Map(),
      nodes: [],
    });
  };
  for (const { name, shape } of ir.variables) if (!shape) draftOf({ name });

  const owners = new Map<Node, Owner>();
  const nodes: Node[] = [];
  const tops = new Set(roots);
  for (const root of roots) {
    fold(root, owners, (node, args) => {
      const owner = isVariable(node) ? draftOf(node) : args.reduce(join, 'constant');
      if (typeof owner === 'object') owner.nodes.push(node);
      if (owner === 'mixed') nodes.push(node);
      if (owner === 'mixed') for (const argument of argumentsOf(node)) tops.add(argument);
      // As in the compiler, a name that no variable holds equals no other.
      for (const name of namesIn(node)) if (!codes.has(name)) codes.set(name, codes.size + 1);
      budget.charge(FUEL_PER_CELL * (1 + args.length));
      return owner;
    });
    if (budget.isPauseDue()) yield;
  }

  const tables = [...drafts.values()].flat().filter((draft) => draft.nodes.length <= MAX_CELLS_PER_ROW);
  for (const table of tables) {
    const cells = new Map<Node, Column>();
    for (const node of table.nodes) {
      cells.set(node, columnOf(node, table.rows, cells, codes));
      if (tops.has(node)) table.columns.set(node, cells.get(node)!);
      budget.charge(FUEL_PER_CELL * table.rows.length);
      if (budget.isPauseDue()) yield;
    }
  }
  return { tables, nodes, codes };
}

const namesIn = (node: Node): readonly string[] =>
  node.op === 'name' ? [node.name] : node.op === 'names' ? node.names : [];

function join(a: Owner, b: Owner): Owner {
  if (a === 'constant' || a === b) return b;
  return b === 'constant' ? a : 'mixed';
}

/** `cells` has the column of each argument that is not a constant. */
function columnOf(
  node: Node,
  rows: readonly string[],
  cells: ReadonlyMap<Node, Column>,
  codes: ReadonlyMap<string, number>,
): Column {
  const codeOf = (key: Element): number | undefined => (typeof key === 'number' ? key : codes.get(key));
  if (node.op === 'intVar') return rows.map(codeOf);
  if (node.op === 'map') {
    const entries = new Map<unknown, number>(
      [...node.entries].reverse().map(([key, value]) => [codeOf(key), value]),
    );
    return cells.get(node.args[0])!.map((key) => (key === undefined ? key : entries.get(key)));
  }
  const varying = argumentsOf(node).filter((argument) => cells.has(argument));
  const memo = new Map<Node, Value | undefined>();
  return rows.map((_, row) => {
    for (const argument of varying) memo.set(argument, cells.get(argument)![row]);
    memo.delete(node);
    return evaluate(node, noVariable, codes, memo);
  });
}

function noVariable({ name }: Reference): never {
  throw new Error(`a column does not depend on ${name}`);
}
