import { NO_FLOATS, NO_INTS, withRoom } from '../core/arrays.js';
import { Clause } from '../core/clause-store.js';
import { type Engine, ROOT_ENTRY } from '../core/engine.js';
import {
  atomOf,
  bitOfLiteral,
  holdsView,
  type IntView,
  type Literal,
  literalAt,
  lowestBit,
  unpackView,
  withoutLowestBit,
  wordOf,
} from '../core/literals.js';
import { END } from '../core/premises.js';
import { Reason } from '../core/trail.js';
import type { Activity } from './activity.js';
import { explainConflict, explainEntry } from './explain.js';
import { boundEntry } from './history.js';

/** The mark of a bound entry, which holds one fact where a word entry holds a bit for each. */
const BOUND_MARK = 1;
const MAX_MINIMISE_DEPTH = 24;

/** Walks the trail backwards from a conflict, replacing facts by their reasons. */
export class Analysis {
  /** The entries that hold the facts of the nogood. */
  readonly entries: number[] = [];
  /** By entry: its facts in the nogood, and for a bound how much of it is needed. */
  marks = NO_INTS;
  needed = NO_FLOATS;
  conflictCount = 0;
  /** By entry, while minimising: facts known to follow from the nogood, and facts known not to. */
  private implied = NO_INTS;
  private notImplied = NO_INTS;
  private readonly judged: number[] = [];
  /** The levels in the nogood, hashed to 32 bits. */
  private levelMask = 0;

  constructor(
    private readonly engine: Engine,
    private readonly activity: Activity,
  ) {}

  /** Marks the facts of the present conflict, and returns the highest level among them. */
  begin(): number {
    this.reset();
    this.conflictCount++;
    this.touchClause(this.engine.conflictReason, this.engine.conflictHint);
    this.markAll(explainConflict(this.engine));
    let level = 0;
    for (const entry of this.entries) level = Math.max(level, this.engine.trail.levels[entry]);
    return level;
  }

  /** Resolves until one fact of `level` is left, the first unique implication point, and returns its entry. */
  resolve(level: number): number {
    const { engine, entries, marks } = this;
    const start = engine.levelStart(level);
    // How many entries of the level are marked and not yet resolved.
    let open = 0;
    let counted = 0;
    for (let entry = engine.trail.size - 1; ; entry--) {
      if (marks[entry] === 0) continue;
      do {
        for (; counted < entries.length; counted++) if (entries[counted] >= start) open++;
        if (open === 1 && withoutLowestBit(marks[entry]) === 0) return entry;
        this.replaceOneFact(entry);
      } while (marks[entry] !== 0);
      open--;
    }
  }

  /** Unmarks the facts below `level` that follow from the others. */
  minimise(level: number): void {
    const { engine, entries, marks } = this;
    const { levels } = engine.trail;
    this.levelMask = 0;
    for (const entry of entries) if (marks[entry] !== 0) this.levelMask |= 1 << levels[entry];
    for (const entry of entries) {
      if (levels[entry] >= level) continue;
      for (let rest = marks[entry]; rest !== 0; rest = withoutLowestBit(rest)) {
        const mark = rest & -rest;
        engine.because();
        if (!this.followsFromReason(entry, this.factOf(entry, mark), 0)) continue;
        marks[entry] ^= mark;
        // A bound may have been shown only as far as it was needed, which is less than `implied` would claim.
        if (!holdsView(engine.trail.targets[entry])) this.implied[entry] |= mark;
      }
    }
  }

  /** The entries of the decisions that imply a list of premises. */
  decisionsBehind(premises: number): number[] {
    const { trail } = this.engine;
    this.reset();
    this.markAll(premises);
    const decisions: number[] = [];
    for (let entry = trail.size - 1; entry >= 0; entry--) {
      if (this.marks[entry] !== 0 && trail.reasons[entry] === Reason.None) decisions.push(entry);
      else while (this.marks[entry] !== 0) this.replaceOneFact(entry);
    }
    return decisions;
  }

  /** Unmarks everything. */
  private reset(): void {
    for (const entry of this.entries) this.marks[entry] = this.implied[entry] = 0;
    for (const entry of this.judged) this.implied[entry] = this.notImplied[entry] = 0;
    this.entries.length = this.judged.length = 0;
    const { size } = this.engine.trail;
    this.marks = withRoom(this.marks, size);
    this.needed = withRoom(this.needed, size);
    this.implied = withRoom(this.implied, size);
    this.notImplied = withRoom(this.notImplied, size);
    this.activity.reserve(this.engine.atomEntries.length);
  }

  private factOf(entry: number, mark: number): number {
    const target = this.engine.trail.targets[entry];
    return !holdsView(target) ? literalAt(target, lowestBit(mark)) : this.needed[entry];
  }

  /** Unmarks one fact of an entry, and marks its premises. */
  private replaceOneFact(entry: number): void {
    const { engine, marks } = this;
    const fact = this.factOf(entry, marks[entry]);
    marks[entry] = withoutLowestBit(marks[entry]);
    this.touchClause(engine.trail.reasons[entry], engine.trail.hints[entry]);
    engine.because();
    this.markAll(explainEntry(engine, entry, fact));
  }

  private touchClause(reason: number, clause: number): void {
    if (reason === Reason.Clause) this.engine.clauses.arena[clause + Clause.LastUse] = this.conflictCount;
  }

  /** Marks a list of premises. */
  private markAll(list: number): void {
    const { engine } = this;
    const { targets, values, next } = engine.premises;
    for (let premise = list; premise !== END; premise = next[premise]) {
      const target = targets[premise];
      engine.fuel--;
      if (holdsView(target)) this.markBound(unpackView(target), values[premise]);
      else {
        for (let rest = values[premise] | 0; rest !== 0; rest = withoutLowestBit(rest)) {
          this.markLiteral(literalAt(target, lowestBit(rest)));
        }
      }
    }
  }

  private markLiteral(literal: Literal): void {
    const { engine, marks } = this;
    const atom = atomOf(literal);
    const entry = engine.atomEntries[atom];
    if (entry === ROOT_ENTRY || (marks[entry] & (1 << literal)) !== 0) return;
    this.activity.bump(atom);
    if (engine.trail.reasons[entry] === Reason.Bound) {
      // The literal may be younger than its bound, and it is the bound's level that counts.
      const { boundViews, boundValues } = engine.net.words[wordOf(literal)];
      this.markBound(boundViews[bitOfLiteral(literal)], boundValues[bitOfLiteral(literal)]);
      return;
    }
    if (marks[entry] === 0) this.entries.push(entry);
    marks[entry] |= 1 << literal;
  }

  private markBound(view: IntView, value: number): void {
    const entry = boundEntry(this.engine, view, value);
    if (entry === ROOT_ENTRY) return;
    if (this.marks[entry] === 0) {
      this.entries.push(entry);
      this.marks[entry] = BOUND_MARK;
      this.needed[entry] = value;
    } else if (value > this.needed[entry]) this.needed[entry] = value;
  }

  private followsFromReason(entry: number, fact: number, depth: number): boolean {
    const { engine } = this;
    const { premises } = engine;
    if (engine.trail.reasons[entry] === Reason.None) return false;
    // The recursion may grow the premise arrays, so they are read afresh.
    for (let premise = explainEntry(engine, entry, fact); premise !== END; premise = premises.next[premise]) {
      const target = premises.targets[premise];
      const value = premises.values[premise];
      engine.fuel--;
      if (holdsView(target)) {
        const source = boundEntry(engine, unpackView(target), value);
        if (source === ROOT_ENTRY || (this.marks[source] !== 0 && this.needed[source] >= value)) continue;
        if (!this.follows(source, BOUND_MARK, engine.trail.newBounds[source], depth)) return false;
        continue;
      }
      for (let rest = value | 0; rest !== 0; rest = withoutLowestBit(rest)) {
        const literal = literalAt(target, lowestBit(rest));
        const source = engine.atomEntries[atomOf(literal)];
        if (source === ROOT_ENTRY || (this.marks[source] & (1 << literal)) !== 0) continue;
        if (!this.follows(source, 1 << literal, literal, depth)) return false;
      }
    }
    return true;
  }

  private follows(entry: number, mark: number, fact: number, depth: number): boolean {
    if ((this.implied[entry] & mark) !== 0) return true;
    if ((this.notImplied[entry] & mark) !== 0 || depth >= MAX_MINIMISE_DEPTH) return false;
    if ((this.levelMask & (1 << this.engine.trail.levels[entry])) === 0) return false;
    const follows = this.followsFromReason(entry, fact, depth + 1);
    (follows ? this.implied : this.notImplied)[entry] |= mark;
    this.judged.push(entry);
    return follows;
  }
}
