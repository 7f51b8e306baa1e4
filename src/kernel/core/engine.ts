import type { Budget } from '../../budget.js';
import { NO_FLOATS, NO_INTS, withRoom } from './arrays.js';
import { Cells } from './cells.js';
import { ClauseStore } from './clause-store.js';
import {
  ALL_BITS,
  atomOf,
  complement,
  FALSE,
  FULL_WORD,
  holdsView,
  type IntView,
  type Literal,
  literalAt,
  lowestBit,
  maskOf,
  negate,
  not,
  packView,
  unpackLiteral,
  unpackView,
  withoutLowestBit,
  type Word,
  wordOf,
} from './literals.js';
import { Network } from './network.js';
import { END, Premises } from './premises.js';
import { Queue } from './queue.js';
import { Reason, Trail } from './trail.js';

/** The entry of a fact that holds at the root. */
export const ROOT_ENTRY = -1;

/** Hears of each failure of propagation, while the engine still holds the conflict. */
export interface FailureListener {
  /** Without a `propagator`, a clause or an implication has failed. */
  onFailure(engine: Engine, propagator: number | undefined): void;
}

/** The state of all variables, and the means to narrow it and to take that back. */
export class Engine {
  /** By word. */
  bits = NO_INTS;
  /** By view. */
  lower = NO_FLOATS;
  readonly cells = new Cells();
  readonly trail = new Trail();
  readonly queue = new Queue();
  readonly costlyQueue = new Queue();
  /** The propagator that last ran from a queue, and the size of the trail after it. */
  lastRun = -1;
  lastRunEnd = 0;
  readonly clauses = new ClauseStore();
  readonly premises: Premises = new Premises(this);

  level = 0;
  /** For each level above the root: the sizes of the trail, the saved cells and the premises before it. */
  private marks = NO_INTS;
  /** Propagators due to `start`, and how many of them have done so. */
  starting: number[] = [];
  started = 0;
  /** Propagators and (packed) bound literals made above the root, and the level each is in step with. */
  readonly latecomers: number[] = [];
  readonly latecomerLevels: number[] = [];
  /** Propagation pauses when this much work is done. */
  fuel = Infinity;
  rootPauses = 0;
  /** How many bounds have risen since the last fixpoint, and how many had at the last look for a cycle. */
  raisedBounds = 0;
  raisedAtLastLook = 0;
  ownsNetwork = true;
  /** How many things were added. */
  growth = 0;
  /** What `charge` draws on. An engine that must outlive a limit has none, and neither has a new clone. */
  budget: Budget | undefined = undefined;

  failed = false;
  /** The pruning that failed: a literal or a packed view, the bound it wanted, and its reason. */
  conflictTarget = 0;
  conflictValue = 0;
  conflictReason: number = Reason.None;
  conflictHint = 0;
  /** The propagator that made the latest event fail, until the listener has heard of it. */
  failedPropagator: number | undefined = undefined;
  failureListener: FailureListener | undefined = undefined;

  learning = false;
  /** Whether reasons are kept now: under learning, above the root. */
  recording = false;
  /** Under learning, the trail entry that set each atom, and the latest entry of each view. */
  atomEntries = NO_INTS;
  boundEntries = NO_INTS;
  /** The trail entry being explained. */
  explaining = 0;

  constructor(public net: Network = new Network()) {}

  /** An independent engine whose root is this one's present state, which must be a fixpoint or a failure. */
  clone(): Engine {
    const { net } = this;
    const copy = new Engine(net);
    copy.ownsNetwork = this.ownsNetwork = false;
    copy.bits = this.bits.slice(0, net.words.length);
    copy.lower = this.lower.slice(0, net.bounds.length);
    copy.cells.values = this.cells.values.slice(0, net.cellCount);
    copy.failed = this.failed;
    copy.growth = this.growth;
    return copy;
  }

  /** Accounts for work that cannot pause, such as posting: about 1 for each 30 ns. It may throw `OverBudget`. */
  charge(fuel: number): void {
    this.budget?.charge(fuel);
  }

  /** The network, for writing. */
  edit(): Network {
    if (!this.ownsNetwork) this.net = this.net.copy();
    this.ownsNetwork = true;
    return this.net;
  }

  /** Makes the arrays fit the network. */
  reserve(): void {
    const { net } = this;
    this.bits = withRoom(this.bits, net.words.length);
    this.lower = withRoom(this.lower, net.bounds.length);
    this.cells.reserve(net.cellCount);
    this.queue.reserve(net.propagators.length);
    this.costlyQueue.reserve(net.propagators.length);
    this.clauses.reserve(net.words.length);
    if (!this.learning) return;
    this.atomEntries = withRoom(this.atomEntries, net.words.length * 16, ROOT_ENTRY);
    this.boundEntries = withRoom(this.boundEntries, net.bounds.length, ROOT_ENTRY);
  }

  isTrue(literal: Literal): boolean {
    return (this.bits[wordOf(literal)] & maskOf(literal)) !== 0;
  }

  isFalse(literal: Literal): boolean {
    return (this.bits[complement(wordOf(literal))] & maskOf(literal)) !== 0;
  }

  isOpen(literal: Literal): boolean {
    return (this.openBits(wordOf(literal)) & maskOf(literal)) !== 0;
  }

  openBits(word: Word): number {
    return ~(this.bits[word] | this.bits[complement(word)]);
  }

  min(view: IntView): number {
    return this.lower[view];
  }

  max(view: IntView): number {
    return 0 - this.lower[negate(view)];
  }

  isFixed(view: IntView): boolean {
    return this.lower[view] + this.lower[negate(view)] === 0;
  }

  /** Bits that no backtracking takes back, and that posting may therefore rely on. */
  rootBits(word: Word): number {
    return this.level === 0 ? this.bits[word] : word === FULL_WORD ? ALL_BITS : 0;
  }

  rootMin(view: IntView): number {
    return this.level === 0 ? this.lower[view] : this.net.bounds[view].initial;
  }

  rootMax(view: IntView): number {
    return 0 - this.rootMin(negate(view));
  }

  /** Whether the event being told of is a pruning of this propagator's own latest run from a queue. */
  isOwnEvent(id: number): boolean {
    return this.lastRun === id && this.trail.head <= this.lastRunEnd;
  }

  cell(cell: number): number {
    return this.cells.values[cell];
  }

  setCell(cell: number, value: number): void {
    this.cells.write(cell, value, this.level);
  }

  /** Begins the premises of the prunings that follow and name no other reason. */
  because(): Premises {
    const { premises } = this;
    premises.head = END;
    premises.size = premises.kept;
    return premises;
  }

  setBits(word: Word, mask: number, reason: number = Reason.Stated, hint = 0): boolean {
    const { bits, trail } = this;
    const fresh = mask & ~bits[word];
    if (fresh === 0) return true;
    const clash = fresh & bits[complement(word)];
    if (clash !== 0) return this.conflict(literalAt(word, lowestBit(clash)), 0, reason, hint);
    bits[word] |= fresh;
    const entry = trail.push(word);
    trail.changes[entry] = fresh;
    if (this.learning) this.recordBits(entry, word, fresh, reason, hint);
    return true;
  }

  set(literal: Literal, reason: number = Reason.Stated, hint = 0): boolean {
    return this.setBits(wordOf(literal), maskOf(literal), reason, hint);
  }

  setMin(view: IntView, value: number, reason: number = Reason.Stated, hint = 0): boolean {
    return value <= this.lower[view] || this.raise(view, value, reason, hint);
  }

  setMax(view: IntView, value: number, reason: number = Reason.Stated, hint = 0): boolean {
    return this.setMin(negate(view), 0 - value, reason, hint);
  }

  fail(): boolean {
    return this.set(FALSE);
  }

  private raise(view: IntView, value: number, reason: number, hint: number): boolean {
    const { lower, trail } = this;
    if (value + lower[negate(view)] > 0) return this.conflict(packView(view), value, reason, hint);
    const entry = trail.push(packView(view));
    trail.oldBounds[entry] = lower[view];
    trail.newBounds[entry] = lower[view] = value;
    if (this.recording) {
      trail.changes[entry] = this.boundEntries[view];
      this.boundEntries[view] = entry;
      this.recordReason(entry, reason, hint);
    }
    return true;
  }

  private recordBits(entry: number, word: Word, fresh: number, reason: number, hint: number): void {
    const firstAtom = atomOf(literalAt(word, 0));
    const origin = this.recording ? entry : ROOT_ENTRY;
    for (let rest = fresh; rest !== 0; rest = withoutLowestBit(rest)) {
      this.atomEntries[firstAtom + lowestBit(rest)] = origin;
    }
    this.recordReason(entry, reason, hint);
  }

  private recordReason(entry: number, reason: number, hint: number): void {
    const { trail } = this;
    trail.reasons[entry] = reason;
    trail.hints[entry] = reason === Reason.Stated ? this.keepPremises() : hint;
    trail.levels[entry] = this.level;
  }

  private keepPremises(): number {
    const { premises } = this;
    premises.kept = premises.size;
    return premises.head;
  }

  private conflict(target: number, value: number, reason: number, hint: number): false {
    if (this.failed) return false;
    this.failed = true;
    this.conflictTarget = target;
    this.conflictValue = value;
    this.conflictReason = reason;
    this.conflictHint = reason === Reason.Stated ? this.keepPremises() : hint;
    return false;
  }

  /** Opens a level. The state must be a fixpoint. */
  openLevel(): void {
    const at = this.level++ * 3;
    if (at + 3 > this.marks.length) this.marks = withRoom(this.marks, at + 48);
    this.marks[at] = this.trail.size;
    this.marks[at + 1] = this.cells.savedCount;
    this.marks[at + 2] = this.premises.kept;
    this.recording = this.learning;
  }

  /** The first trail entry of a level above the root. */
  levelStart(level: number): number {
    return this.marks[(level - 1) * 3];
  }

  premisesBefore(level: number): number {
    return this.marks[(level - 1) * 3 + 2];
  }

  /** Undoes every level above `level`. Propagate before opening the next one. */
  backtrack(level: number): void {
    if (level >= this.level) return;
    const { trail, bits, lower } = this;
    const { targets, changes } = trail;
    const start = this.marks[level * 3];
    for (let entry = trail.size - 1; entry >= start; entry--) {
      const target = targets[entry];
      if (!holdsView(target)) bits[target] ^= changes[entry];
      else {
        lower[unpackView(target)] = trail.oldBounds[entry];
        if (this.learning) this.boundEntries[unpackView(target)] = changes[entry];
      }
    }
    trail.size = trail.head = start;
    this.cells.restore(this.marks[level * 3 + 1]);
    this.premises.kept = this.marks[level * 3 + 2];
    this.queue.clear();
    this.costlyQueue.clear();
    this.lastRun = -1;
    this.raisedBounds = this.raisedAtLastLook = 0;
    this.level = level;
    this.recording = this.learning && level > 0;
    this.failed = false;
    if (this.latecomers.length > 0) this.catchUp();
  }

  /** Brings a new propagator, or a new bound literal that is packed, into step now and after backtracking. */
  admit(newcomer: number): void {
    this.bringIntoStep(newcomer);
    if (this.level === 0) return;
    this.latecomers.push(newcomer);
    this.latecomerLevels.push(this.level);
  }

  // No event will tell a latecomer of the facts that were there before it, so it has to look again.
  private catchUp(): void {
    const { latecomers, latecomerLevels, level } = this;
    for (let i = latecomers.length - 1; i >= 0 && latecomerLevels[i] > level; i--) {
      latecomerLevels[i] = level;
      this.bringIntoStep(latecomers[i]);
    }
    if (level === 0) latecomers.length = latecomerLevels.length = 0;
  }

  private bringIntoStep(newcomer: number): void {
    if (newcomer >= 0) {
      this.starting.push(newcomer);
      return;
    }
    for (const literal of [unpackLiteral(newcomer), not(unpackLiteral(newcomer))]) {
      const { boundViews, boundValues } = this.net.words[wordOf(literal)];
      if (this.lower[boundViews[literal & 31]] >= boundValues[literal & 31]) this.set(literal, Reason.Bound);
    }
  }
}
