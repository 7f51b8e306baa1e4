import type { Engine } from '../core/engine.js';
import { type Literal, literalAt, lowestBit } from '../core/literals.js';
import { Reason } from '../core/trail.js';
import { atLeast } from '../variables/bound-literals.js';
import type { Learner } from './learner.js';

/** The decision literals that make a true literal true. Where they are assumptions, this gives a core. */
export function decisionsBehind(k: Engine, { analysis }: Learner, literal: Literal): Literal[] {
  if (k.level === 0) return [];
  analysis.reset();
  analysis.markAll(k.because().literal(literal).head);
  const decisions: number[] = [];
  for (let entry = k.trail.size - 1; entry >= 0; entry--) {
    if (analysis.marks[entry] !== 0 && k.trail.reasons[entry] === Reason.None) decisions.push(entry);
    else while (analysis.marks[entry] !== 0) analysis.replaceOneFact(entry);
  }
  const { targets, changes, newBounds } = k.trail;
  return decisions.map((entry) => {
    const target = targets[entry];
    return target >= 0 ? literalAt(target, lowestBit(changes[entry])) : atLeast(k, ~target, newBounds[entry]);
  });
}
