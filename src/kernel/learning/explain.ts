import { Clause } from '../core/clause-store.js';
import type { Engine } from '../core/engine.js';
import { maskOf, not, wordOf } from '../core/literals.js';
import { END } from '../core/premises.js';
import { Reason } from '../core/trail.js';

/** Makes the engine keep reasons from now on. Only at the root. */
export function enableLearning(k: Engine): void {
  k.learning = true;
  k.reserve();
}

/**
 * The list of premises behind one fact of a trail entry: a literal, or a value up to its new bound. The list
 * is pushed on the premise stack, and stays there until the next `because()`.
 */
export function explainEntry(k: Engine, entry: number, fact: number): number {
  const { trail } = k;
  k.explaining = entry;
  return explain(k, trail.reasons[entry], trail.hints[entry], fact);
}

/** A list of premises that hold now and cannot hold together. */
export function explainConflict(k: Engine): number {
  const target = k.conflictTarget;
  k.explaining = k.trail.size;
  k.because();
  explain(k, k.conflictReason, k.conflictHint, target >= 0 ? target : k.conflictValue);
  if (target >= 0) k.premises.literal(not(target));
  else k.premises.atMost(~target, k.conflictValue - 1);
  return k.premises.head;
}

function explain(k: Engine, reason: number, hint: number, fact: number): number {
  const { premises } = k;
  premises.head = END;
  switch (reason) {
    case Reason.Clause: {
      const { arena } = k.clauses;
      for (let at = hint + Clause.Literals, end = k.clauses.after(hint); at < end; at++) {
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
      const { boundViews, boundValues } = k.net.words[wordOf(fact)];
      premises.atLeast(boundViews[fact & 31], boundValues[fact & 31]);
      break;
    }
    case Reason.Stated:
      premises.head = hint;
      break;
    case Reason.Path:
    case Reason.None:
      citeDecisions(k);
      break;
    default:
      k.net.propagators[reason].explain(k, hint, fact);
  }
  return premises.head;
}

function citeDecisions(k: Engine): void {
  const { trail, premises } = k;
  for (let entry = 0; entry < k.explaining; entry++) {
    if (trail.reasons[entry] !== Reason.None) continue;
    const target = trail.targets[entry];
    if (target >= 0) premises.bits(target, trail.changes[entry]);
    else premises.atLeast(~target, trail.newBounds[entry]);
  }
}
