import type { Engine } from '../../kernel/core/engine.js';
import {
  ALL_BITS,
  type Literal,
  literalAt,
  lowestBit,
  not,
  withoutLowestBit,
  type Word,
} from '../../kernel/core/literals.js';
import type { Subscribers } from '../../kernel/core/network.js';
import { NO_LITERAL } from '../../kernel/learning/activity.js';
import { Linear } from '../../kernel/propagators/linear.js';
import { Tally } from '../../kernel/propagators/tally.js';
import { isNarrow } from '../../kernel/variables/set-layout.js';

/** The literals under an upper limit: pairs of word and mask, flattened. */
type Scope = number[];

/**
 * Completes a search from an earlier solution: whatever the trail leaves open keeps its value there. Only the
 * constraints that a changed literal can break are looked at, so a solution costs as much as it differs.
 *
 * Propagation sees to binary clauses. A longer clause breaks only when one of its literals turns false, and an
 * upper limit only when one of its literals turns true.
 */
export class Patcher {
  /** By literal, the long clauses that hold its negation. */
  private readonly clauses: (readonly Literal[])[][];
  /** By literal, the limits that count it. */
  private readonly limits: Scope[][];
  /** By word, the literals that are in either list. */
  private readonly harmful: Int32Array;
  /** The trail entry under way, and its bits that are done. */
  private entry = 0;
  private done = 0;

  /** Whether the network, at its root, is all clauses and upper limits on sums of literals. */
  static suits(engine: Engine): boolean {
    const { propagators, bounds, words, sets } = engine.net;
    return (
      propagators.every((propagator) => propagator instanceof Tally || propagator instanceof Linear) &&
      bounds.every((_, view) => engine.isFixed(view)) &&
      words.every((hooks) => hooks.implied.length === 0) &&
      sets.every((_, set) => isNarrow(engine, set))
    );
  }

  constructor(private readonly engine: Engine) {
    const { words, clauses } = engine.net;
    this.clauses = new Array(words.length * 32);
    this.limits = new Array(words.length * 32);
    this.harmful = new Int32Array(words.length);
    for (let i = 0; i < clauses.length; i++) {
      const clause = clauses[i];
      if (clause.length > 2) for (const literal of clause) this.list(this.clauses, not(literal), clause);
    }
    const scopes: Scope[] = [];
    words.forEach(({ subscribers, singles }, word) => {
      this.addToScopes(scopes, subscribers, word, ALL_BITS);
      singles.forEach((some, bit) => some && this.addToScopes(scopes, some, word, 1 << bit));
    });
  }

  private list<T>(lists: T[][], literal: Literal, item: T): void {
    (lists[literal] ??= []).push(item);
    this.harmful[literal >> 5] |= 1 << literal;
  }

  private addToScopes(scopes: Scope[], subscribers: Subscribers, word: Word, mask: number): void {
    for (let i = 0; i < subscribers.length; i += 2) {
      const scope = (scopes[subscribers[i]] ??= []);
      if (scope[scope.length - 2] === word) scope[scope.length - 1] |= mask;
      else scope.push(word, mask);
      for (let rest = mask; rest !== 0; rest = withoutLowestBit(rest)) {
        this.list(this.limits, literalAt(word, lowestBit(rest)), scope);
      }
    }
  }

  /** To be called after backtracking. */
  rewind(): void {
    this.entry = this.done = 0;
  }

  /** The next decision at a fixpoint; `NO_LITERAL` once the trail laid over `base` is a solution. */
  next(base: Int32Array): Literal {
    const { targets, changes, size } = this.engine.trail;
    for (; this.entry < size; this.entry++, this.done = 0) {
      const word = targets[this.entry];
      if (word < 0) continue;
      const changed = changes[this.entry] & this.harmful[word] & ~base[word] & ~this.done;
      for (let rest = changed; rest !== 0; rest = withoutLowestBit(rest)) {
        const decision = this.patch(literalAt(word, lowestBit(rest)), base);
        if (decision !== NO_LITERAL) return decision;
        this.done |= rest & -rest;
      }
    }
    return NO_LITERAL;
  }

  private patch(changed: Literal, base: Int32Array): Literal {
    const { bits } = this.engine;
    const clauses = this.clauses[changed];
    for (let i = 0; clauses !== undefined && i < clauses.length; i++) {
      const decision = rescue(clauses[i], bits, base);
      if (decision !== NO_LITERAL) return decision;
    }
    // Once all that will be true under a limit is on the trail, its propagator has checked it.
    const limits = this.limits[changed];
    for (let i = 0; limits !== undefined && i < limits.length; i++) {
      const scope = limits[i];
      for (let at = 0; at < scope.length; at += 2) {
        const word = scope[at];
        const kept = scope[at + 1] & base[word] & ~(bits[word] | bits[word ^ 1]);
        if (kept !== 0) return literalAt(word, lowestBit(kept));
      }
    }
    return NO_LITERAL;
  }
}

/** An open literal of a clause that would otherwise be false. At a fixpoint, such a clause has one. */
function rescue(clause: readonly Literal[], bits: Int32Array, base: Int32Array): Literal {
  let open = NO_LITERAL;
  for (let i = 0; i < clause.length; i++) {
    const word = clause[i] >> 5;
    const mask = 1 << clause[i];
    if ((bits[word ^ 1] & mask) !== 0) continue;
    if (((bits[word] | base[word]) & mask) !== 0) return NO_LITERAL;
    open = clause[i];
  }
  return open;
}
