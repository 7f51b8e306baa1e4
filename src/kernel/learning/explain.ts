import { Clause } from '../core/clause-store.js';
import type { Engine } from '../core/engine.js';
import { bitOfLiteral, holdsView, maskOf, not, unpackView, wordOf } from '../core/literals.js';
import { END } from '../core/premises.js';
import { Reason } from '../core/trail.js';

/** Makes the engine keep reasons from now on. Only at the root. */
export function enableLearning(engine: Engine): void {
  engine.learning = true;
  engine.reserve();
}

/**
 * The list of premises behind one fact of a trail entry: a literal, or a value up to its new bound. The list
 * is pushed on the premise stack, and stays there until the next `because()`.
 */
export function explainEntry(engine: Engine, entry: number, fact: number): number {
  const { trail } = engine;
  engine.explaining = entry;
  return explain(engine, trail.reasons[entry], trail.hints[entry], fact);
}

/** A list of premises that hold now and cannot hold together. */
export function explainConflict(engine: Engine): number {
  const target = engine.conflictTarget;
  engine.explaining = engine.trail.size;
  engine.because();
  explain(
    engine,
    engine.conflictReason,
    engine.conflictHint,
    !holdsView(target) ? target : engine.conflictValue,
  );
  if (!holdsView(target)) engine.premises.literal(not(target));
  else engine.premises.atMost(unpackView(target), engine.conflictValue - 1);
  return engine.premises.head;
}

function explain(engine: Engine, reason: number, hint: number, fact: number): number {
  const { premises } = engine;
  premises.head = END;
  switch (reason) {
    case Reason.Clause: {
      const { arena } = engine.clauses;
      for (let at = hint + Clause.Literals, end = engine.clauses.after(hint); at < end; at++) {
        if (arena[at] !== fact) premises.literal(not(arena[at]));
      }
      break;
    }
    case Reason.Literal:
      premises.literal(hint);
      break;
    case Reason.SameBit:
      premises.bits(hint, maskOf(fact));
      break;
    case Reason.Bound: {
      const { boundViews, boundValues } = engine.net.words[wordOf(fact)];
      premises.atLeast(boundViews[bitOfLiteral(fact)], boundValues[bitOfLiteral(fact)]);
      break;
    }
    case Reason.Stated:
      premises.head = hint;
      break;
    case Reason.Path:
    case Reason.None:
      citeDecisions(engine);
      break;
    default:
      engine.net.propagators[reason].explain(engine, hint, fact);
  }
  return premises.head;
}

function citeDecisions(engine: Engine): void {
  const { trail, premises } = engine;
  for (let entry = 0; entry < engine.explaining; entry++) {
    if (trail.reasons[entry] !== Reason.None) continue;
    const target = trail.targets[entry];
    if (!holdsView(target)) premises.bits(target, trail.changes[entry]);
    else premises.atLeast(unpackView(target), trail.newBounds[entry]);
  }
}
