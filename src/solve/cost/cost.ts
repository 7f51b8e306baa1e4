import type { Steps } from '../../budget.js';
import { add, type Affine, scale } from '../../compiler/affine.js';
import type { Lowering } from '../../compiler/lowering.js';
import { sizeOf, valuesOf } from '../../domain/ranges.js';
import type { BoolNode, IntNode, IR } from '../../ir/nodes.js';
import { TRUE } from '../../kernel/core/literals.js';
import { literalTerm } from '../../kernel/post/linear.js';
import { upperOf } from '../../kernel/post/set-algebra.js';
import { equalsLiteral } from '../../kernel/variables/ints.js';
import { isNarrow, memberLiteral } from '../../kernel/variables/set-layout.js';
import { MAX_LISTED } from '../../limits.js';
import { requirementsOf, type Siblings } from './hierarchy.js';

/** A sum, and the bounds that the model's constraints state for that very sum. */
export interface Cost extends Affine {
  readonly least: number;
  readonly most: number;
}

type Comparison = Extract<BoolNode, { op: 'eq' | 'ne' | 'lt' | 'le' }>;

/** Deeper parts of a sum are left as the compiler lowers them. */
const MAX_SPELLED_DEPTH = 6;

const isSum = (node: IntNode): boolean =>
  node.op === 'card' ? node.args[0].op === 'setVar' : ['sum', 'weight', 'map'].includes(node.op);

export const negatedCost = (cost: Cost): Cost => ({
  ...scale(cost, -1),
  least: 0 - cost.most,
  most: 0 - cost.least,
});

/**
 * Lowers an expression at the root of an engine, which from then on has only solutions in which it is defined.
 * Prices by choice and cardinalities become sums of literals, since cores over literals bound a sum far better.
 * Beside the cost come the groups of literals that stand for the values of one choice.
 */
export function* costOf(c: Lowering, ir: IR, root: IntNode): Steps<[Cost, Siblings[]]> {
  const comparisons = requirementsOf(ir).filter(
    (node): node is Comparison => node.op === 'eq' || node.op === 'le' || node.op === 'lt',
  );
  const speller = new Speller(c, comparisons);
  const sum = add([speller.spell(root, 0)]);
  const cost = { ...sum, least: -Infinity, most: Infinity };

  // Search cannot see that a sum under a limit, such as a budget, is the sum being maximised.
  const weights = new Map(sum.terms.map(({ item, weight }) => [item, weight]));
  for (const { op, args } of sum.terms.length > 1 ? comparisons : []) {
    if (!args.some((arg) => arg.op === 'int') || !args.some(isSum)) continue;
    if (c.engine.budget?.isPauseDue()) yield;
    const { terms, offset } = add([speller.spell(args[0], 0), scale(speller.spell(args[1], 0), -1)]);
    c.engine.charge(terms.length);
    for (const sign of terms.length === weights.size ? [1, -1] : []) {
      if (!terms.every(({ item, weight }) => weights.get(item) === sign * weight)) continue;
      const limit = sum.offset - sign * (offset + (op === 'lt' ? 1 : 0));
      if (op === 'eq' || sign > 0) cost.most = Math.min(cost.most, limit);
      if (op === 'eq' || sign < 0) cost.least = Math.max(cost.least, limit);
    }
  }
  return [cost, speller.groups];
}

class Speller {
  readonly groups: Siblings[] = [];
  /** For integer variables, the sums that they are required to equal. */
  private readonly definitions = new Map<number, IntNode>();
  private readonly spelled = new Map<IntNode, Affine>();

  constructor(
    private readonly c: Lowering,
    comparisons: readonly Comparison[],
  ) {
    for (const { op, args } of comparisons) {
      for (const [name, value] of op === 'eq' ? [args, [args[1], args[0]]] : []) {
        if (name.op === 'intVar' && isSum(value)) this.definitions.set(c.int(name), value);
      }
    }
  }

  spell(node: IntNode, depth: number): Affine {
    let sum = this.spelled.get(node);
    if (!sum) this.spelled.set(node, (sum = this.spellParts(node, depth + 1) ?? this.c.sum(node)));
    return sum;
  }

  private spellParts(node: IntNode, depth: number): Affine | undefined {
    const { c } = this;
    const { engine: k } = c;
    if (depth > MAX_SPELLED_DEPTH) return undefined;
    switch (node.op) {
      case 'intVar': {
        const definition = this.definitions.get(c.int(node));
        return definition && this.spell(definition, depth);
      }
      case 'sum':
        return add(node.args.map((arg) => this.spell(arg, depth)));
      case 'neg':
        return scale(this.spell(node.args[0], depth), -1);
      case 'times': {
        const [a, b] = node.args;
        if (a.op === 'int') return scale(this.spell(b, depth), a.value);
        return b.op === 'int' ? scale(this.spell(a, depth), b.value) : undefined;
      }
      case 'map': {
        // Lowering it whole rules out the values that it does not list.
        c.sum(node);
        const x = c.int(node.args[0]);
        const terms = node.entries.map(([key, value]) =>
          literalTerm(value, equalsLiteral(k, x, c.declarations.codeOf(key))),
        );
        const members = terms.map(({ item }) => item);
        this.groups.push({ parent: TRUE, members, isExclusive: true, isRequired: true });
        return { terms, offset: 0 };
      }
      case 'intIf': {
        const [condition, then, otherwise] = node.args;
        if (then.op !== 'int' || otherwise.op !== 'int') return undefined;
        return {
          terms: [literalTerm(then.value - otherwise.value, c.literal(condition))],
          offset: otherwise.value,
        };
      }
      case 'card': {
        const set = c.set(node.args[0]);
        const upper = upperOf(k, set);
        if (!isNarrow(k, set) || sizeOf(upper) > MAX_LISTED) return undefined;
        return { terms: valuesOf(upper).map((e) => literalTerm(1, memberLiteral(k, set, e))), offset: 0 };
      }
    }
    return undefined;
  }
}
