import type { IR, Node, Variable } from './nodes.js';
import {
  type Printed,
  TIGHTEST,
  braces,
  operandsOf,
  printDomain,
  printName,
  printReference,
  printStep,
  quote,
} from './notation.js';
import { statedExpressionsOf } from './roots.js';
import { type Lookup, fold, variableLookup } from './structure.js';

/** A shared expression longer than this is printed once, under a name. */
const LONGEST_REPEATED = 60;

/** An expression in readable notation, cut short at `limit` characters. `lookup` gives grids two indices. */
export function printNode(node: Node, lookup?: Lookup, limit = 2000): string {
  const print = (part: Node, operands: Printed[]): Printed => {
    let length = 0;
    const visible = operands.filter((_, i) => (length += i && operands[i - 1].text.length) <= limit || i < 2);
    const printed = printStep(part, visible, lookup);
    if (printed.text.length <= limit) return printed;
    return { text: `${printed.text.slice(0, limit)}…`, binding: printed.binding };
  };
  return fold(node, new Map<Node, Printed>(), print, operandsOf).text;
}

/** An expression for an error message. */
export const printBriefly = (node: Node): string => printNode(node, undefined, 80);

/**
 * Makes a function that prints any of these expressions in full. It first adds a `let` line to `lines` for each long
 * part that is shared, so the length of it all is linear in the number of nodes.
 */
function printerOf(roots: readonly Node[], lookup: Lookup, lines: string[]): (root: Node) => string {
  const uses = new Map<Node, number>();
  const use = (node: Node): unknown => uses.set(node, (uses.get(node) ?? 0) + 1);
  const counted = new Map<Node, void>();
  for (const root of roots) {
    use(root);
    fold(root, counted, (node) => operandsOf(node).forEach(use), operandsOf);
  }

  const memo = new Map<Node, Printed>();
  let definitions = 0;
  const print = (node: Node, operands: Printed[]): Printed => {
    const printed = printStep(node, operands, lookup);
    if (uses.get(node) === 1 || printed.text.length <= LONGEST_REPEATED) return printed;
    lines.push(`let $${++definitions} = ${printed.text}`);
    return { text: `$${definitions}`, binding: TIGHTEST };
  };
  return (root) => fold(root, memo, print, operandsOf).text;
}

/** An expression in full, after the `let` lines that it needs. */
export function printExpression(node: Node, lookup: Lookup): string {
  const lines: string[] = [];
  const text = printerOf([node], lookup, lines)(node);
  return [...lines, text].join('\n');
}

export function printDeclaration({
  kind,
  name,
  shape = [],
  domain,
  names,
  attributes,
  unbounded,
}: Variable): string {
  const start = `${kind} ${printName(name)}${shape.map((length) => `[${length}]`).join('')}`;
  if (domain) return `${start} within ${printDomain(domain)}`;
  const keys = attributes ? ` with ${attributes.map(({ key }) => printName(key)).join(', ')}` : '';
  if (names) return `${start} of ${braces(names.map(quote))}${keys}`;
  return unbounded ? `${start}, unbounded` : start;
}

/** A whole model, a statement a line. */
export function printModel(ir: IR): string {
  const lookup = variableLookup(ir.variables);
  const lines = ir.variables.map(printDeclaration);
  const print = printerOf(statedExpressionsOf(ir), lookup, lines);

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
