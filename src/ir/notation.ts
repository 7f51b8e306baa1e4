// How one node is written, given how its operands are. `setwise/text` reads all of this back.

import type { Domain } from '../domain/ranges.js';
import { attributeUseOf, subjectOf } from './attributes/attribute-use.js';
import { printUnits } from './attributes/decimals.js';
import type { AttributeUse, Element, Node, Reference } from './nodes.js';
import { type Lookup, argumentsOf, memberCount } from './structure.js';
import { asTogether } from './together.js';

export interface Printed {
  readonly text: string;
  /** An operand is bracketed unless it binds tighter than its operator. */
  readonly binding: number;
  /** For a count of small units, such as cents: the same amount in whole ones, as `cpu.price + 4.99`. */
  readonly amount?: Printed & { readonly decimals: number };
}

const PRODUCT = 5;
const PREFIX = 6;
export const TIGHTEST = 7;

const INFIX: Partial<Record<Node['op'], readonly [symbol: string, binding: number]>> = {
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
  times: ['*', PRODUCT],
  div: ['div', PRODUCT],
  mod: ['mod', PRODUCT],
};

/** The words that a name may be only between backticks. */
export const KEYWORDS: ReadonlySet<string> = new Set(
  'and or xor not implies iff in subset union intersect minus div mod true false'.split(' '),
);

export const quote = (element: Element): string => JSON.stringify(element);
export const braces = (items: readonly string[]): string => `{${items.join(', ')}}`;
export const printDomain = (domain: Domain): string =>
  braces(domain.map(([low, high]) => (low < high ? `${low}..${high}` : `${low}`)));

/** A name that is no plain word stands between backticks, with the escapes of a string. */
export function printName(name: string): string {
  if (/^[\p{L}_][\p{L}\p{N}_]*$/u.test(name) && !KEYWORDS.has(name)) return name;
  const escaped = quote(name)
    .slice(1, -1)
    .replace(/\\.|`/g, (part) => (part === '\\"' ? '"' : part === '`' ? '\\`' : part));
  return `\`${escaped}\``;
}

export function printReference({ name, index }: Reference, lookup?: Lookup): string {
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
function printSets(sets: readonly Node[], texts: readonly string[], lookup?: Lookup): string {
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
  return `[${texts.join(', ')}]`;
}

const bracketed = ({ text, binding }: Printed, outer: number): string =>
  binding > outer ? text : `(${text})`;

function printAttribute(node: Node, { key, decimals }: AttributeUse, subject: Printed): Printed {
  const path = `${bracketed(subject, PREFIX)}.${printName(key)}`;
  const text = node.op === 'weight' ? `sum(${path})` : path;
  if (!decimals) return { text, binding: TIGHTEST };
  return {
    text: `${text} * ${10 ** decimals}`,
    binding: PRODUCT,
    amount: { text, binding: TIGHTEST, decimals },
  };
}

function printOperation(node: Extract<Node, { args: unknown }>, args: readonly Printed[]): Printed {
  const { op } = node;
  if (op === 'not' || op === 'neg') {
    return { text: (op === 'not' ? 'not ' : '-') + bracketed(args[0], PREFIX), binding: PREFIX };
  }
  const infix = INFIX[op];
  if (infix && args.length > 1) {
    const [symbol, binding] = infix;
    const texts = args.map((arg) => bracketed(arg, binding));
    if (symbol[0] === '<' && node.args[0].op === 'int') {
      return { text: `${texts[1]} ${symbol.replace('<', '>')} ${texts[0]}`, binding };
    }
    const join = (left: string, right: string): string =>
      op === 'sum' && right[0] === '-' ? `${left} - ${right.slice(1)}` : `${left} ${symbol} ${right}`;
    return { text: texts.reduce(join), binding };
  }
  const texts = args.map(({ text }) => text);
  const pairs = op === 'weight' ? node.weights : op === 'map' ? node.entries : undefined;
  if (pairs) texts.push(braces(pairs.map(([key, value]) => `${quote(key)}: ${value}`)));
  if (op === 'table') texts.push(braces(node.rows.map((row) => `(${row.map(quote).join(', ')})`)));
  return { text: `${op}(${texts.join(', ')})`, binding: TIGHTEST };
}

/** The operands as amounts, if the operation works alike on them and on their counts of small units. */
function amountsOf(
  node: Node,
  args: readonly Printed[],
): { amounts: Printed[]; decimals: number } | undefined {
  const scaled = args.find((arg) => arg.amount);
  if (!scaled?.amount) return undefined;
  const { amount } = scaled;
  const { decimals } = amount;
  if (node.op === 'times') {
    const place = args.indexOf(scaled);
    return { amounts: args.map((arg, i) => (i === place ? amount : arg)), decimals };
  }
  if (!/^(sum|neg|abs|minimum|maximum|eq|ne|lt|le)$/.test(node.op)) return undefined;
  const amounts = args.map((arg, i) => {
    const operand = argumentsOf(node)[i];
    if (operand.op === 'int') return { text: printUnits(operand.value, decimals), binding: arg.binding };
    return arg.amount?.decimals === decimals ? arg.amount : undefined;
  });
  return amounts.every((each) => each !== undefined) ? { amounts, decimals } : undefined;
}

/** The parts of a node that its notation shows. */
export function operandsOf(node: Node): readonly Node[] {
  if (attributeUseOf(node)) return [subjectOf(node)];
  const together = asTogether(node);
  return together ? [...together.elements, ...together.sets] : argumentsOf(node);
}

/** A node, from what {@link operandsOf} lists. Where the text is to be cut short, later operands may be missing. */
export function printStep(node: Node, operands: readonly Printed[], lookup?: Lookup): Printed {
  if (!('args' in node)) {
    return {
      text: printLeaf(node, lookup),
      binding: node.op === 'int' && node.value < 0 ? PREFIX : TIGHTEST,
    };
  }
  const use = attributeUseOf(node);
  if (use) return printAttribute(node, use, operands[0]);
  const together = asTogether(node);
  if (together) {
    const [a, b, ...sets] = operands.map(({ text }) => text);
    return { text: `together(${printSets(together.sets, sets, lookup)}, ${a}, ${b})`, binding: TIGHTEST };
  }
  const scaled = operands.length === node.args.length ? amountsOf(node, operands) : undefined;
  if (!scaled) return printOperation(node, operands);
  const inAmounts = printOperation(node, scaled.amounts);
  if (/^(eq|ne|lt|le)$/.test(node.op)) return inAmounts;
  return { ...printOperation(node, operands), amount: { ...inAmounts, decimals: scaled.decimals } };
}
