import { thresholds } from '../../thresholds.js';
import { Clause } from '../core/clause-store.js';
import type { Engine } from '../core/engine.js';
import { Reason } from '../core/trail.js';
import { recycleBoundLiterals } from '../variables/bound-literals.js';

const MAX_CAPACITY = 30_000;
/** A clause counts as this many conflicts older for each level that it joins. */
const AGE_PER_GLUE = 300;
/** Clauses that join no more levels than this go last. */
const TIGHT_GLUE = 2;
const MAX_LEARNED_BOUND_LITERALS = 50_000;

/** Keeps what learning accumulates within bounds. */
export class Forgetter {
  learnedCount = 0;
  private capacity = thresholds.firstClauseCapacity;

  constructor(private readonly engine: Engine) {}

  tidy(conflictCount: number): void {
    const { engine } = this;
    if (engine.level === 0 && engine.net.disposableBounds.size > MAX_LEARNED_BOUND_LITERALS) {
      this.keepLearned(new Set());
      recycleBoundLiterals(engine);
    }
    if (this.learnedCount < this.capacity) return;
    const { arena, size } = engine.clauses;
    const learned: number[] = [];
    for (let clause = 0; clause < size; clause = engine.clauses.after(clause)) {
      if (arena[clause + Clause.Glue] > 0) learned.push(clause);
    }
    const age = (clause: number): number => {
      const glue = arena[clause + Clause.Glue];
      const idle = conflictCount - arena[clause + Clause.LastUse];
      return glue <= TIGHT_GLUE ? idle / MAX_CAPACITY : idle + AGE_PER_GLUE * glue;
    };
    learned.sort((a, b) => age(a) - age(b));
    this.keepLearned(new Set(learned.slice(0, learned.length >> 1)));
    this.capacity = Math.max(
      Math.min(this.capacity + thresholds.clauseCapacityStep, MAX_CAPACITY),
      this.learnedCount * 1.5,
    );
  }

  private keepLearned(kept: Set<number>): void {
    const { clauses, trail } = this.engine;
    const reasons: number[] = [];
    for (let entry = 0; entry < trail.size; entry++) {
      if (trail.reasons[entry] === Reason.Clause) reasons.push(entry);
    }
    for (const entry of reasons) kept.add(trail.hints[entry]);
    this.learnedCount = 0;
    const moved = clauses.sweep((clause) => {
      if (clauses.arena[clause + Clause.Glue] === 0) return true;
      if (kept.has(clause)) this.learnedCount++;
      return kept.has(clause);
    });
    for (const entry of reasons) trail.hints[entry] = moved.get(trail.hints[entry]) ?? trail.hints[entry];
  }
}
