import type { Domain } from '../domain/ranges.js';
import type { Element, IR, Node, Reference, Variable } from './nodes.js';
import { statedExpressionsOf } from './roots.js';
import { type Lookup, argumentsOf, fold, memberCount, variableLookup } from './structure.js';
import { asTogether } from './together.js';

/** Text, and how tightly it binds: an operand is bracketed unless it binds tighter than its operator. */
type Printed = readonly [text: string, binding: number];

const PREFIX = 6;
const TIGHTEST = 7;
/** A shared expression longer than this is printed once, under a name. */
const LONGEST_REPEATED = 60;

const INFIX: Partial<Record<Node['op'], Printed>> = {
  implies: ['implies', 1],
  iff: ['iff', 1],
  and: ['and', 2],
  or: ['or', 2],
  xor: ['xor', 2],
  eq: ['=', 3],
  ne: ['!=', 3],
  lt: ['<', 3],
  le: ['<=', 3],
  setEq: ['=', 3],
  setNe: ['!=', 3],
  member: ['in', 3],
  subset: ['subset of', 3],
  union: ['union', 4],
  intersection: ['intersect', 4],
  difference: ['minus', 4],
  sum: ['+', 4],
  times: ['*', 5],
  div: ['div', 5],
  mod: ['mod', 5],
};

const quote = (element: Element): string => JSON.stringify(element);
const braces = (items: readonly string[]): string => `{${items.join(', ')}}`;
const printDomain = (domain: Domain): string =>
  braces(domain.map(([low, high]) => (low < high ? `${low}..${high}` : `${low}`)));
const printName = (name: string): string => (/^[\p{L}_][\p{L}\p{N}_]*$/u.test(name) ? name : `\`${name}\``);

function printReference({ name, index }: Reference, lookup?: Lookup): string {
  if (index === undefined) return printName(name);
  const columns = lookup?.(name)?.shape?.[1];
  return `${printName(name)}[${columns ? `${Math.floor(index / columns)}][${index % columns}` : index}]`;
}

function printLeaf(node: Exclude<Node, { args: unknown }>, lookup?: Lookup): string {
  if ('value' in node) return `${node.value}`;
  if (node.op === 'set') return printDomain(node.domain);
  if (node.op === 'names') return braces(node.names.map(quote));
  return node.op === 'name' ? quote(node.name) : printReference(node, lookup);
}

/** Sets as a list, or by the name of the family or the row that they make up. */
function printSets(sets: readonly Node[], print: (node: Node) => string, lookup?: Lookup): string {
  const [first] = sets;
  const family = first.op === 'setVar' && lookup?.(first.name);
  if (family && family.shape) {
    const start = first.index as number;
    const isRun = sets.every(
      (set, i) => set.op === 'setVar' && set.name === family.name && set.index === start + i,
    );
    const columns = family.shape[1];
    if (isRun && sets.length === memberCount(family)) return printName(family.name);
    if (isRun && sets.length === columns && start % columns === 0)
      return `${printName(family.name)}[${start / columns}]`;
  }
  return `[${sets.map(print).join(', ')}]`;
}

function printStep(
  node: Node,
  args: readonly Printed[],
  print: (node: Node) => string,
  lookup?: Lookup,
): Printed {
  const together = asTogether(node);
  if (together) {
    const operands = [printSets(together.sets, print, lookup), ...together.elements.map(print)];
    return [`together(${operands.join(', ')})`, TIGHTEST];
  }
  if (!('args' in node))
    return [printLeaf(node, lookup), node.op === 'int' && node.value < 0 ? PREFIX : TIGHTEST];
  const { op } = node;
  const operands = (binding: number): string[] =>
    args.map((arg) => (arg[1] > binding ? arg[0] : `(${arg[0]})`));
  if (op === 'not' || op === 'neg') return [(op === 'not' ? 'not ' : '-') + operands(PREFIX)[0], PREFIX];
  const infix = INFIX[op];
  if (infix && args.length > 1) {
    const [symbol, binding] = infix;
    const texts = operands(binding);
    if (symbol[0] === '<' && node.args[0].op === 'int') {
      return [`${texts[1]} ${symbol.replace('<', '>')} ${texts[0]}`, binding];
    }
    const join = (left: string, right: string): string =>
      op === 'sum' && right[0] === '-' ? `${left} - ${right.slice(1)}` : `${left} ${symbol} ${right}`;
    return [texts.reduce(join), binding];
  }
  const texts = operands(0);
  const pairs = op === 'weight' ? node.weights : op === 'map' ? node.entries : undefined;
  if (pairs) texts.push(braces(pairs.map(([key, value]) => `${quote(key)}: ${value}`)));
  if (op === 'table') texts.push(braces(node.rows.map((row) => `(${row.map(quote).join(', ')})`)));
  return [`${op}(${texts.join(', ')})`, TIGHTEST];
}

/** An expression in readable notation, cut short at `limit` characters. `lookup` gives grids two indices. */
export function printNode(node: Node, lookup?: Lookup, limit = 2000): string {
  const memo = new Map<Node, Printed>();
  const textOf = (part: Node): string => (memo.get(part) as Printed)[0];
  return fold<Printed>(node, memo, (part, args) => {
    let length = 0;
    const visible = args.filter((arg, i) => (length += i && args[i - 1][0].length) <= limit || i < 2);
    const printed = printStep(part, visible, textOf, lookup);
    return printed[0].length > limit ? [`${printed[0].slice(0, limit)}…`, printed[1]] : printed;
  })[0];
}

export function printDeclaration({ kind, name, shape = [], domain, names, unbounded }: Variable): string {
  const start = `${kind} ${printName(name)}${shape.map((length) => `[${length}]`).join('')}`;
  if (domain) return `${start} within ${printDomain(domain)}`;
  if (names) return `${start} of ${braces(names.map(quote))}`;
  return unbounded ? `${start}, unbounded` : start;
}

/** A whole model, a statement a line. Its length is linear in the number of nodes, however they are shared. */
export function printModel(ir: IR): string {
  const lookup = variableLookup(ir.variables);
  const lines = ir.variables.map(printDeclaration);

  const uses = new Map<Node, number>();
  const use = (node: Node): unknown => uses.set(node, (uses.get(node) ?? 0) + 1);
  const counted = new Map<Node, void>();
  for (const root of statedExpressionsOf(ir)) {
    use(root);
    fold(root, counted, (node) => argumentsOf(node).forEach(use));
  }

  const memo = new Map<Node, Printed>();
  let definitions = 0;
  const print = (root: Node): string =>
    fold(root, memo, (node, args): Printed => {
      const printed = printStep(node, args, print, lookup);
      if (uses.get(node) === 1 || printed[0].length <= LONGEST_REPEATED) return printed;
      lines.push(`let $${++definitions} = ${printed[0]}`);
      return [`$${definitions}`, TIGHTEST];
    })[0];

  for (const { condition, label } of ir.constraints) {
    lines.push(`${label === undefined ? 'require' : `rule ${quote(label)}:`} ${print(condition)}`);
  }
  for (const { label, conditions, weight } of ir.preferences ?? []) {
    for (const condition of conditions)
      lines.push(`prefer ${quote(label)}, weight ${weight}: ${print(condition)}`);
  }
  if (ir.objective) lines.push(`${ir.objective.direction} ${print(ir.objective.value)}`);
  for (const { direction, value } of ir.tieBreakers ?? []) lines.push(`then ${direction} ${print(value)}`);
  for (const { variables: order, variable, value, seed } of ir.branchings) {
    const names = order.map((reference) => printReference(reference, lookup)).join(', ');
    lines.push(`branch ${names} by ${variable}, ${value}${seed === undefined ? '' : `, seed ${seed}`}`);
  }
  return lines.join('\n');
}
