import { Clause } from '../core/clause-store.js';
import type { Engine } from '../core/engine.js';
import {
  atomOf,
  FALSE,
  holdsView,
  type IntView,
  type Literal,
  literalAt,
  lowestBit,
  not,
  unpackView,
  withoutLowestBit,
  wordOf,
} from '../core/literals.js';
import { Reason } from '../core/trail.js';
import { atLeast } from '../variables/bound-literals.js';
import { Activity } from './activity.js';
import { Analysis } from './analysis.js';
import { enableLearning } from './explain.js';
import { Forgetter } from './forgetter.js';

/** A bound in a nogood, which gets its literal only after the backjump. */
interface BoundFact {
  readonly view: IntView;
  readonly value: number;
  readonly entry: number;
}

const AVERAGED_CONFLICTS = 500;

/** Turns conflicts into clauses. Every backtrack of its engine must go through it. */
export class Learner {
  readonly activity = new Activity();
  /** Of the levels open at recent conflicts, the share that was to blame. Near 1, learning saves little. */
  blamedShare = 0.5;
  /** How many levels the latest clause joined. */
  private glue = 0;
  private readonly analysis: Analysis;
  private readonly forgetter: Forgetter;
  private readonly levelStamps: number[] = [];

  constructor(private readonly engine: Engine) {
    enableLearning(engine);
    this.analysis = new Analysis(engine, this.activity);
    this.forgetter = new Forgetter(engine);
  }

  backtrack(level: number): void {
    if (level >= this.engine.level) return;
    this.activity.release(this.engine, this.engine.levelStart(level + 1));
    this.engine.backtrack(level);
  }

  /** Backtracks out of a whole tree. One that was easy has nothing to tell the activities, and telling them is slow. */
  leaveTree(level: number): void {
    if (this.activity.isInUse) this.backtrack(level);
    else this.engine.backtrack(level);
    this.activity.isInUse = false;
  }

  get conflictCount(): number {
    return this.analysis.conflictCount;
  }

  /** The levels whose decisions imply a list of premises. Where those are assumptions, this gives a core. */
  levelsBehind(premises: number): number[] {
    return this.engine.level === 0
      ? []
      : this.analysis.decisionsBehind(premises).map((entry) => this.engine.trail.levels[entry]);
  }

  /** The lowest level at which the present conflict exists; 0 if no decision is to blame. `learn` may follow. */
  conflictLevel(): number {
    return this.engine.level === 0 ? 0 : this.analysis.begin();
  }

  /** Learns from a conflict at `level`, jumps back but not below `floor`, and asserts what was learned. */
  learn(level: number, floor: number): void {
    const { engine, analysis } = this;
    const pivot = analysis.resolve(level);
    analysis.minimise(level);

    const literals: Literal[] = [];
    const levels: number[] = [];
    const bounds: BoundFact[] = [];
    for (const entry of analysis.entries) this.collect(entry, literals, levels, bounds);
    // Of several bounds on one view the strongest says it all, and it is also the latest.
    bounds.sort((a, b) => a.view - b.view || b.value - a.value || a.entry - b.entry);
    const strongest = bounds.filter((bound, i) => i === 0 || bounds[i - 1].view !== bound.view);
    for (const { entry } of strongest) levels.push(engine.trail.levels[entry]);

    const pivotLevel = engine.trail.levels[pivot];
    let jump = floor;
    for (const at of levels) if (at < pivotLevel && at > jump) jump = at;
    this.glue = this.countDistinct(levels);
    this.blamedShare +=
      (this.glue / level - this.blamedShare) / Math.min(analysis.conflictCount, AVERAGED_CONFLICTS);
    this.backtrack(jump);

    for (const { view, value } of strongest) literals.push(not(atLeast(engine, view, value, true)));
    this.activity.reserve(engine.atomEntries.length);
    for (let i = literals.length - strongest.length; i < literals.length; i++) {
      this.activity.bump(atomOf(literals[i]));
    }
    this.activity.decay();
    this.assert(literals, levels);
  }

  /** Forgets little-used clauses if there are too many. Only at a fixpoint. */
  tidy(): void {
    this.forgetter.tidy(this.analysis.conflictCount);
  }

  private collect(entry: number, literals: Literal[], levels: number[], bounds: BoundFact[]): void {
    const { engine, analysis } = this;
    const target = engine.trail.targets[entry];
    for (let rest = analysis.marks[entry]; rest !== 0; rest = withoutLowestBit(rest)) {
      if (holdsView(target)) {
        bounds.push({ view: unpackView(target), value: analysis.needed[entry], entry });
        continue;
      }
      const bit = lowestBit(rest);
      const literal = literalAt(target, bit);
      const { boundViews, boundValues } = engine.net.words[wordOf(literal)];
      if (boundViews.length > 0) bounds.push({ view: boundViews[bit], value: boundValues[bit], entry });
      else {
        literals.push(not(literal));
        levels.push(engine.trail.levels[entry]);
      }
    }
  }

  private countDistinct(levels: readonly number[]): number {
    const { levelStamps } = this;
    const stamp = this.analysis.conflictCount;
    while (levelStamps.length <= this.engine.level) levelStamps.push(0);
    let count = 0;
    for (const level of levels) {
      if (levelStamps[level] !== stamp) count++;
      levelStamps[level] = stamp;
    }
    return count;
  }

  /** Stores the clause with its two latest literals watched, and sets the latest. */
  private assert(literals: Literal[], levels: number[]): void {
    const { engine } = this;
    for (let place = 0; place < 2 && place < literals.length; place++) {
      let latest = place;
      for (let i = place + 1; i < literals.length; i++) if (levels[i] > levels[latest]) latest = i;
      [literals[place], literals[latest]] = [literals[latest], literals[place]];
      [levels[place], levels[latest]] = [levels[latest], levels[place]];
    }
    if (engine.level === 0) {
      engine.set(literals[0]);
      return;
    }
    if (literals.length === 1) literals.push(FALSE);
    const clause = engine.clauses.add(literals, this.glue);
    engine.clauses.arena[clause + Clause.LastUse] = this.analysis.conflictCount;
    this.forgetter.learnedCount++;
    engine.set(literals[0], Reason.Clause, clause);
  }
}
