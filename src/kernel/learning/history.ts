import { type Engine, ROOT_ENTRY } from '../core/engine.js';
import {
  atomOf,
  type IntView,
  type Literal,
  literalAt,
  lowestBit,
  withoutLowestBit,
  type Word,
} from '../core/literals.js';

/** The bits of `word`, among `mask`, that were true before the pruning being explained. */
export function bitsThen(engine: Engine, word: Word, mask: number): number {
  const firstAtom = atomOf(literalAt(word, 0));
  let then = engine.bits[word] & mask;
  for (let rest = then; rest !== 0; rest = withoutLowestBit(rest)) {
    if (engine.atomEntries[firstAtom + lowestBit(rest)] >= engine.explaining) then ^= rest & -rest;
  }
  return then;
}

export function wasTrue(engine: Engine, literal: Literal): boolean {
  return engine.isTrue(literal) && engine.atomEntries[atomOf(literal)] < engine.explaining;
}

/** The lower bound before the pruning being explained. */
export function minThen(engine: Engine, view: IntView): number {
  const { changes, oldBounds } = engine.trail;
  let bound = engine.lower[view];
  for (let entry = engine.boundEntries[view]; entry >= engine.explaining; entry = changes[entry]) {
    bound = oldBounds[entry];
  }
  return bound;
}

/** The trail entry that first made `view` at least `value`, which it is now. */
export function boundEntry(engine: Engine, view: IntView, value: number): number {
  const { changes, oldBounds } = engine.trail;
  let entry = engine.boundEntries[view];
  while (entry !== ROOT_ENTRY && oldBounds[entry] >= value) entry = changes[entry];
  return entry;
}
