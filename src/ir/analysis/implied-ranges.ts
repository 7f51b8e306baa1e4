import type { Range } from '../../domain/ranges.js';
import type { BoolNode, IntNode, Node, Reference, SetNode } from '../nodes.js';
import { argumentsOf, fold } from '../structure.js';
import { ANY_INTEGER, cover, isEmpty, liesWithin, overlap, resultRange } from './intervals.js';
import { argumentRanges, rangeOfOperation } from './range-of.js';

/** A range for the value of an integer variable, or for the elements of a set variable. */
export type Ranges = (variable: Reference) => Range;

/** Bounds can creep for ever. After this many changes, only a marked one makes us look at a variable's uses again. */
const SMALL_CHANGES = 8;

/**
 * What the conditions imply about variables that start in the `declared` ranges, or nothing if they cannot all
 * hold. The kernel does this better, but only within its own limits; here a variable may be any integer at all.
 */
export function impliedRanges(conditions: readonly BoolNode[], declared: Ranges): Ranges | undefined {
  const known = new Map<Subject, Range>();
  const uses = new Map<Subject, Set<BoolNode>>();
  const changes = new Map<Subject, number>();
  const pending = new Set(conditions);
  for (const condition of pending) {
    pending.delete(condition);
    const narrowing = new Narrowing((node) => {
      const subject = subjectOf(node);
      if (typeof subject === 'string') uses.set(subject, (uses.get(subject) ?? new Set()).add(condition));
      return known.get(subject) ?? (isVariable(node) ? declared(node) : ANY_INTEGER);
    });
    if (!narrowing.require(condition)) return undefined;
    for (const [subject, range] of narrowing.found) {
      const count = (changes.get(subject) ?? 0) + 1;
      const isMarked = spanOf(range) < 0.75 * spanOf(known.get(subject) ?? ANY_INTEGER);
      changes.set(subject, count);
      known.set(subject, range);
      if (count <= SMALL_CHANGES || isMarked) for (const use of uses.get(subject) ?? []) pending.add(use);
    }
  }
  return (variable) => known.get(keyOf(variable)) ?? declared(variable);
}

/** What a range is known of: a variable, however many nodes stand for it, or else one node. */
type Subject = string | Node;

const isVariable = (node: Node): node is Node & Reference => node.op === 'intVar' || node.op === 'setVar';
const keyOf = ({ name, index = 0 }: Reference): string => `${index} ${name}`;
const subjectOf = (node: Node): Subject => (isVariable(node) ? keyOf(node) : node);

function spanOf([low, high]: Range): number {
  return Math.max(0, Math.min(high, 2 ** 53) - Math.max(low, -(2 ** 53)));
}

/** Draws the consequences of one condition, from its top down. Each method says whether that is still possible. */
class Narrowing {
  readonly found = new Map<Subject, Range>();

  constructor(
    private readonly knownOf: (node: Node) => Range,
    /** Ranges from the bottom up, which the branches of a disjunction share. */
    private readonly computed = new Map<Node, Range>(),
    private readonly isBranch = false,
  ) {}

  require(node: BoolNode): boolean {
    switch (node.op) {
      case 'bool':
        return node.value;
      case 'and':
        return node.args.every((part) => this.require(part));
      case 'or':
        return this.isBranch || this.requireAny(node.args);
      case 'eq':
        return (
          this.limit(node.args[0], this.rangeOf(node.args[1])) &&
          this.limit(node.args[1], this.rangeOf(node.args[0]))
        );
      case 'le':
      case 'lt':
        return this.separate(node.args, node.op === 'lt' ? 1 : 0);
      case 'member':
        return this.limit(node.args[0], this.rangeOf(node.args[1]));
      case 'table':
        return node.args.every((arg, column) =>
          this.limit(arg, cover(node.rows.map((row) => rangeOfCell(row[column])))),
        );
      case 'subset':
        return this.limitElements(node.args[0], this.rangeOf(node.args[1]));
      case 'setEq':
        return node.args.every((set, side) => this.limitElements(set, this.rangeOf(node.args[1 - side])));
      case 'partition': {
        const [whole, ...parts] = node.args;
        this.limitElements(whole, cover(parts.map((part) => this.rangeOf(part))));
        return parts.every((part) => this.limitElements(part, this.rangeOf(whole)));
      }
      default:
        return true;
    }
  }

  /** What every possible branch narrows lies in the cover of what they leave. */
  private requireAny(options: readonly BoolNode[]): boolean {
    const possible = options.flatMap((option) => {
      const branch = new Narrowing(this.knownOf, this.computed, true);
      return branch.require(option) ? branch.found : [];
    });
    for (const subject of possible[0]?.keys() ?? []) {
      if (!possible.every((found) => found.has(subject))) continue;
      const range = cover(possible.map((found) => found.get(subject)!));
      this.found.set(subject, overlap(range, this.found.get(subject) ?? ANY_INTEGER));
    }
    return possible.length > 0;
  }

  private separate([lower, upper]: readonly [IntNode, IntNode], gap: number): boolean {
    const below = resultRange('sum', [this.rangeOf(upper), [-Infinity, -gap]]);
    const above = resultRange('sum', [this.rangeOf(lower), [gap, Infinity]]);
    return this.limit(lower, below) && this.limit(upper, above);
  }

  private rangeOf(root: Node): Range {
    const compute = (node: Node, args: Range[]): Range =>
      overlap(rangeOfOperation(node, args), this.knownOf(node));
    return this.found.get(subjectOf(root)) ?? fold(root, this.computed, compute);
  }

  /** Records a narrower range, and gives it. Nothing is given if it is no narrower. */
  private narrow(node: Node, allowed: Range): Range | undefined {
    const before = this.rangeOf(node);
    if (liesWithin(before, allowed)) return undefined;
    const range = overlap(before, allowed);
    this.found.set(subjectOf(node), range);
    return range;
  }

  private limitElements(set: SetNode, allowed: Range): true {
    const range = this.narrow(set, allowed);
    if (range && set.op === 'union') for (const part of set.args) this.limitElements(part, range);
    if (range && set.op === 'setOf') for (const element of set.args) this.limit(element, range);
    return true;
  }

  private limit(node: IntNode, allowed: Range): boolean {
    const range = this.narrow(node, allowed);
    if (isEmpty(this.rangeOf(node))) return false;
    if (!range) return true;
    const args = argumentsOf(node) as readonly IntNode[];
    const limits = argumentRanges(
      node,
      range,
      args.map((arg) => this.rangeOf(arg)),
    );
    return limits.every((limit, i) => this.limit(args[i], limit));
  }
}

const rangeOfCell = (cell: number | string): Range => (typeof cell === 'number' ? [cell, cell] : ANY_INTEGER);
