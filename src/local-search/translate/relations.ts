import { type Domain, fromValues, intersect, sizeOf, unite } from '../../domain/ranges.js';
import { evaluate, type Value } from '../../ir/evaluate.js';
import type { BoolNode, IntNode, Node, SetNode } from '../../ir/nodes.js';
import { letterAt, sortOf } from '../../ir/signatures.js';
import { type Form, Kind, type NodeId } from '../state/graph.js';
import { add, isConstant, not, ONE, subtract } from './forms.js';
import { pick } from './integers.js';
import { openElements } from './layout.js';
import { cardOf, differenceOf, undecided, unionOf, without } from './sets.js';
import type { SetForm, Translator } from './translator.js';

/** A condition on sets or integers. */
export type Relation = Exclude<
  BoolNode,
  { op: 'boolVar' | 'bool' | 'not' | 'and' | 'or' | 'implies' | 'xor' | 'iff' }
>;

/** Up to this many integers, each pair has a price of its own. */
const MAX_PAIRED = 12;

const sideBySide = (translator: Translator, [left, right]: readonly [IntNode, IntNode]): Form =>
  subtract(translator.int(left), translator.int(right));

/** Whether a relation holds, provided that its arguments are defined. */
export function relationTruth(translator: Translator, node: Relation): Form {
  switch (node.op) {
    case 'eq':
      return translator.equals(sideBySide(translator, node.args), 0);
    case 'ne':
      return not(translator.equals(sideBySide(translator, node.args), 0));
    case 'le':
    case 'lt':
      return translator.within(sideBySide(translator, node.args), -Infinity, node.op === 'le' ? 0 : -1);
    case 'member':
      return isMember(translator, translator.int(node.args[0]), translator.set(node.args[1]));
    case 'boolElement': {
      const [index, ...items] = node.args;
      return pick(
        translator,
        index,
        items.map((item) => translator.truth(item)),
      );
    }
    case 'table':
      return isRow(translator, node);
    case 'setNe':
      return not(relationTruth(translator, { op: 'setEq', args: node.args }));
    case 'allDifferent':
    case 'subset':
    case 'setEq':
    case 'disjoint':
    case 'distinctSets':
    case 'partition':
      return not(translator.any(relationFaults(translator, node)));
    default:
      return byDefinition(translator, node);
  }
}

/** Forms that are all 0 exactly when a relation holds, provided that its arguments are defined. */
export function relationFaults(translator: Translator, node: Relation): Form[] {
  const sets = (nodes: readonly SetNode[]): SetForm[] => nodes.map((set) => translator.set(set));
  switch (node.op) {
    case 'eq': {
      const difference = sideBySide(translator, node.args);
      // Table 3 is no nearer to table 4 than to table 9.
      const isNominal =
        difference.nodes.length <= 2 && difference.nodes.every((term) => isListed(translator, term));
      return [isNominal ? not(translator.equals(difference, 0)) : translator.outside(difference, 0, 0)];
    }
    case 'le':
    case 'lt':
      return atMost(translator, node.args, node.op === 'le' ? 0 : -1);
    case 'member': {
      const known = translator.layout.knownElements(node.args[1]);
      if (known) return [translator.distanceTo(translator.int(node.args[0]), known)];
      break;
    }
    case 'allDifferent':
      return repeatsOf(
        translator,
        node.args.map((value) => translator.int(value)),
      );
    case 'subset':
    case 'setEq': {
      const [a, b] = sets(node.args);
      return membersOf((node.op === 'subset' ? without : differenceOf)(translator, a, b));
    }
    case 'disjoint':
      return overlapsOf(translator, sets(node.args));
    case 'distinctSets':
      return mapPairs(translator, sets(node.args), (a, b) =>
        translator.equals(cardOf(translator, differenceOf(translator, a, b)), 0),
      );
    case 'partition': {
      const [whole, ...parts] = sets(node.args);
      const misfits = differenceOf(translator, whole, unionOf(translator, parts));
      return [...overlapsOf(translator, parts), ...membersOf(misfits)];
    }
  }
  return [not(relationTruth(translator, node))];
}

function isListed({ table, slots }: Translator, node: NodeId): boolean {
  return table.kinds[node] === Kind.Number && slots[table.slots[node]].grid.labels !== undefined;
}

/** left − right ≤ bound. A limit on the greatest of some values is a limit on each, which has a slope for each. */
function atMost(translator: Translator, [left, right]: readonly [IntNode, IntNode], bound: number): Form[] {
  const lefts = left.op === 'maximum' && left.args.length > 0 && right.op === 'int' ? left.args : [left];
  const rights = right.op === 'minimum' && right.args.length > 0 && left.op === 'int' ? right.args : [right];
  return lefts.flatMap((a) =>
    rights.map((b) => translator.outside(sideBySide(translator, [a, b]), -Infinity, bound)),
  );
}

/** The faults of a set that must be empty. */
const membersOf = (set: SetForm): Form[] =>
  set.certain.length > 0 ? [ONE] : undecided(set).map((element) => set.has(element));

function overlapsOf(translator: Translator, sets: readonly SetForm[]): Form[] {
  const certain = unite(sets.map((set) => set.certain));
  if (sizeOf(certain) < sets.reduce((size, set) => size + sizeOf(set.certain), 0)) return [ONE];
  const undecidedAnywhere = unite(sets.map((set) => fromValues(undecided(set))));
  const contested = sets.length === 2 ? intersect(sets[0].possible, sets[1].possible) : undecidedAnywhere;
  return openElements([], intersect(undecidedAnywhere, contested)).map((element) => {
    translator.table.onWork(sets.length);
    return translator.outside(add(sets.map((set) => set.has(element))), -Infinity, 1);
  });
}

function mapPairs<T>(translator: Translator, items: readonly T[], make: (a: T, b: T) => Form): Form[] {
  return items.flatMap((b, i) => {
    translator.table.onWork(i);
    return items.slice(0, i).map((a) => make(a, b));
  });
}

/** For each value, how many too many take it. Integers that are not listed are counted all at once, or in pairs. */
function repeatsOf(translator: Translator, values: readonly Form[]): Form[] {
  const takers = new Map<number, Form[]>();
  for (const form of values) {
    const cases = translator.casesOf(form);
    if (!cases) {
      const all = values.length > MAX_PAIRED ? translator.repeats(values) : undefined;
      return all ? [all] : mapPairs(translator, values, (a, b) => translator.equals(subtract(a, b), 0));
    }
    for (const [value, holds] of cases) {
      if (!takers.has(value)) takers.set(value, []);
      takers.get(value)!.push(holds);
    }
  }
  return [...takers.values()].map((holders) => translator.outside(add(holders), -Infinity, 1));
}

function isMember(translator: Translator, element: Form, set: SetForm): Form {
  if (isConstant(element)) return set.has(element.offset);
  const reach: Domain = [translator.table.boundsOf(element)];
  const open = openElements(set.certain, intersect(set.possible, reach));
  const matches = open.map((value) => translator.all([translator.equals(element, value), set.has(value)]));
  return translator.any([translator.inDomain(element, set.certain), ...matches]);
}

function isRow(translator: Translator, { args, rows }: Extract<Relation, { op: 'table' }>): Form {
  // Rows are kept as a tree of their cells, so that a look-up allocates nothing.
  type Cells = Map<number, Cells>;
  const root: Cells = new Map();
  for (const row of rows) {
    translator.table.onWork(row.length);
    row.reduce((cells: Cells, cell) => {
      const code = translator.layout.codeOf(cell);
      if (!cells.has(code)) cells.set(code, new Map());
      return cells.get(code)!;
    }, root);
  }
  const columns = args.map((column) => translator.int(column));
  return translator.formula(columns, 0, 1, (nodes) => (values) => {
    let cells = rows.length > 0 ? root : undefined;
    for (let i = 0; cells && i < nodes.length; i++) cells = cells.get(values[nodes[i]]);
    return cells ? 1 : 0;
  });
}

/** The rarer relations are evaluated whole, by their meaning in the IR, whenever an argument changes. */
function byDefinition(translator: Translator, node: Relation): Form {
  const operands: Form[] = [];
  const readers = node.args.map((argument: Node, i): ((read: (operand: number) => number) => Value) => {
    const first = operands.length;
    if (sortOf(letterAt(node.op, i)) === 'int') {
      operands.push(translator.int(argument as IntNode));
      return (read) => read(first);
    }
    const set = translator.set(argument as SetNode);
    const elements = undecided(set);
    for (const element of elements) operands.push(set.has(element));
    return (read) => unite([set.certain, fromValues(elements.filter((_, at) => read(first + at) === 1))]);
  });
  // Each argument becomes a reference to its reader.
  const shallow = {
    op: node.op,
    args: readers.map((_, index) => ({ op: 'setVar', name: '', index })),
  } as Node;
  return translator.formula(operands, 0, 1, (nodes) => (values) => {
    const read = (operand: number): number => values[nodes[operand]];
    return Number(evaluate(shallow, ({ index }) => readers[index!](read), new Map()));
  });
}
