import type { BoolNode, Node } from '../../../../ir/nodes.js';
import { argumentsOf } from '../../../../ir/structure.js';
import { MAX_DEPTH } from '../../../../limits.js';
import { type Definition, forEachVariable } from './definitions.js';
import type { Program } from '../program.js';
import { restrict } from '../restrict.js';
import { totalBounds } from '../bounds.js';
import { isWide } from './wide-domains.js';

const MAX_INLINED_DEPTH = MAX_DEPTH / 10;
/** A larger expression is inlined only into a single use, so that printing the model cannot blow up. */
const MAX_COPIED_SIZE = 16;

interface Extent {
  readonly size: number;
  readonly depth: number;
}
const LEAF: Extent = { size: 1, depth: 1 };

/** Rebuilds what one constraint states, with variables replaced. A chain of unions or intersections becomes one. */
export function substitute<N extends Node>(node: N, replacements: ReadonlyMap<Node, Node>): N {
  if (!('args' in node)) return (replacements.get(node) ?? node) as N;
  const args = argumentsOf(node).map((arg) => substitute(arg, replacements));
  if (node.op !== 'union' && node.op !== 'intersection') return { ...node, args };
  const isLink = (arg: Node): boolean => arg.op === node.op && argumentsOf(arg).length <= MAX_INLINED_DEPTH;
  return { ...node, args: args.flatMap((arg) => (isLink(arg) ? argumentsOf(arg) : arg)) };
}

/**
 * Undoes MiniZinc's decomposition, so that the compiler sees `card(a ∩ b) ≤ 1` and not three constraints.
 * Each inlined variable is added to `replacements`. The result maps its equation to what is left of it: the
 * part of its declared domain that the expression does not imply.
 */
export function inline(
  program: Program,
  definitions: readonly Definition[],
  replacements: Map<Node, Node>,
): Map<BoolNode, BoolNode[]> {
  const occurrences = countOccurrences(program);
  const extents = new Map<Node, Extent>();
  const extentOf = (node: Node): Extent => {
    let { size, depth } = extents.get(node) ?? LEAF;
    for (const arg of argumentsOf(node)) {
      const inner = extentOf(arg);
      size += inner.size;
      depth = Math.max(depth, inner.depth + 1);
    }
    return { size, depth };
  };

  const remainders = new Map<BoolNode, BoolNode[]>();
  for (const { variable, value, equation } of definitions) {
    const { kind, domain } = program.declared.get(variable)!;
    const bounds = kind === 'bool' ? [] : totalBounds(program, value);
    if (!bounds) continue;
    const remainder = restrict(kind, variable, domain, bounds);
    const uses = occurrences.get(variable)! - 1;
    // The solver holds a product or an objective in a variable, so a wide one is kept, to be narrowed or reported.
    if (uses + remainder.length > 0 && isWide({ kind, domain: bounds })) continue;
    const shared = uses + remainder.length > 1;
    const extent = extentOf(value);
    if (extent.depth > MAX_INLINED_DEPTH || (shared && extent.size > MAX_COPIED_SIZE)) continue;
    // Through one variable, the uses of a computed integer learn of each other's pruning.
    if (shared && kind === 'int' && (isLongSum(value) || (remainder.length && value.op !== 'card'))) continue;
    replacements.set(variable, substitute(value, replacements));
    extents.set(variable, extent);
    remainders.set(equation, remainder);
  }
  return remainders;
}

function isLongSum(value: Node): boolean {
  return value.op === 'sum' && value.args.filter((term) => term.op !== 'int').length > 1;
}

function countOccurrences({ conditions, objective }: Program): Map<Node, number> {
  const occurrences = new Map<Node, number>();
  const count = (variable: Node): unknown => occurrences.set(variable, (occurrences.get(variable) ?? 0) + 1);
  for (const condition of conditions) forEachVariable(condition, count);
  if (objective) forEachVariable(objective.value, count);
  return occurrences;
}
