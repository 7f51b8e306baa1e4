import { NO_INTS, withRoom } from './arrays.js';
import type { Engine } from './engine.js';
import { complement, FALSE, type Literal, maskOf, not, wordOf } from './literals.js';
import { Reason } from './trail.js';

/** Offsets within a stored clause. */
export const enum Clause {
  Size = 0,
  /** How many levels a learned clause joined; 0 for a clause of the model. */
  Glue = 1,
  /** The conflict at which it last took part in an analysis. */
  LastUse = 2,
  /** Where the last search for a new watch ended. */
  Cursor = 3,
  Literals = 4,
}

const BINARY = -1;
const UNWATCHED: number[] = [];

/** Clauses under two watched literals. Watches depend on the state, so each engine has a store of its own. */
export class ClauseStore {
  arena = NO_INTS;
  size = 0;
  /** How many of the network's clauses are in the store. */
  loaded = 0;
  /** By word, the literals whose truth may concern a clause. */
  watchedBits = NO_INTS;
  /** By literal, the clauses that watch its negation: pairs of clause and another of its literals. */
  private readonly watches: number[][] = [];

  reserve(wordCount: number): void {
    this.watchedBits = withRoom(this.watchedBits, wordCount);
  }

  /** Takes in the network's newer clauses, and tells whether the fuel was enough for all. Only at the root. */
  load(engine: Engine): boolean {
    const open: Literal[] = [];
    for (const { clauses } = engine.net; this.loaded < clauses.length;) {
      if (engine.fuel < 0) return false;
      const clause = clauses[this.loaded++];
      engine.fuel -= 4 + clause.length;
      open.length = 0;
      let at = 0;
      for (; at < clause.length && !engine.isTrue(clause[at]); at++)
        if (!engine.isFalse(clause[at])) open.push(clause[at]);
      if (at < clause.length) continue;
      if (open.length > 1) this.add(open, 0);
      else engine.set(open[0] ?? FALSE);
    }
    return true;
  }

  /** Stores a clause of two literals or more, and watches the first two. */
  add(literals: readonly Literal[], glue: number): number {
    const clause = this.size;
    this.size += Clause.Literals + literals.length;
    const arena = (this.arena = withRoom(this.arena, this.size));
    arena[clause + Clause.Size] = literals.length;
    arena[clause + Clause.Glue] = glue;
    arena[clause + Clause.LastUse] = 0;
    arena[clause + Clause.Cursor] = 2;
    for (let i = 0; i < literals.length; i++) arena[clause + Clause.Literals + i] = literals[i];
    this.attach(clause);
    return clause;
  }

  /** How many clauses watch a literal or its negation. */
  watchCount(literal: Literal): number {
    return ((this.watches[literal]?.length ?? 0) + (this.watches[not(literal)]?.length ?? 0)) / 2;
  }

  after(clause: number): number {
    return clause + Clause.Literals + this.arena[clause + Clause.Size];
  }

  /** Drops the clauses that `keep` refuses, and returns where each of the others moved. */
  sweep(keep: (clause: number) => boolean): Map<number, number> {
    const moved = new Map<number, number>();
    for (const list of this.watches) if (list.length > 0) list.length = 0;
    this.watchedBits.fill(0);
    let free = 0;
    for (let clause = 0, end; clause < this.size; clause = end) {
      end = this.after(clause);
      if (!keep(clause)) continue;
      this.arena.copyWithin(free, clause, end);
      this.attach(free);
      if (free !== clause) moved.set(clause, free);
      free += end - clause;
    }
    this.size = free;
    return moved;
  }

  private attach(clause: number): void {
    const first = this.arena[clause + Clause.Literals];
    const second = this.arena[clause + Clause.Literals + 1];
    const watched = this.arena[clause + Clause.Size] === 2 ? BINARY : clause;
    this.watch(not(first), watched, second);
    this.watch(not(second), watched, first);
  }

  private watch(trigger: Literal, clause: number, other: Literal): void {
    const { watches } = this;
    while (watches.length <= trigger) watches.push(UNWATCHED);
    if (watches[trigger] === UNWATCHED) watches[trigger] = [clause, other];
    else watches[trigger].push(clause, other);
    this.watchedBits[wordOf(trigger)] |= maskOf(trigger);
  }

  /** Visits the clauses in which a watched literal turned false because `trigger` turned true. */
  propagate(engine: Engine, trigger: Literal): boolean {
    const list = this.watches[trigger];
    const { arena } = this;
    const { bits } = engine;
    const falsified = not(trigger);
    const { length } = list;
    let kept = 0;
    let index = 0;
    let consistent = true;
    engine.fuel -= length >> 2;
    while (index < length && consistent) {
      const clause = list[index++];
      let other = list[index++];
      if ((bits[wordOf(other)] & maskOf(other)) === 0) {
        if (clause === BINARY) consistent = engine.set(other, Reason.Literal, trigger);
        else {
          const first = clause + Clause.Literals;
          other = arena[first] ^ arena[first + 1] ^ falsified;
          if ((bits[wordOf(other)] & maskOf(other)) === 0) {
            const found = findWatch(arena, bits, clause);
            if (found >= 0) {
              arena[first] = other;
              arena[first + 1] = arena[found];
              arena[found] = falsified;
              this.watch(not(arena[first + 1]), clause, other);
              continue;
            }
            consistent = engine.set(other, Reason.Clause, clause);
          }
        }
      }
      list[kept++] = clause;
      list[kept++] = other;
    }
    if (kept < index) {
      while (index < length) list[kept++] = list[index++];
      // Popping keeps the storage, which assigning the length would give up.
      for (let surplus = length - kept; surplus > 0; surplus--) list.pop();
    }
    return consistent;
  }
}

/** The place of an unwatched literal that is not false, or -1. Going round from the cursor keeps long clauses linear. */
function findWatch(arena: Int32Array, bits: Int32Array, clause: number): number {
  const first = clause + Clause.Literals;
  const size = arena[clause + Clause.Size];
  let at = arena[clause + Clause.Cursor];
  for (let left = size - 2; left > 0; left--) {
    const literal = arena[first + at];
    if ((bits[complement(wordOf(literal))] & maskOf(literal)) === 0) {
      arena[clause + Clause.Cursor] = at;
      return first + at;
    }
    if (++at === size) at = 2;
  }
  return -1;
}
