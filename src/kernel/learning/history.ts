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
export function bitsThen(k: Engine, word: Word, mask: number): number {
  const firstAtom = atomOf(literalAt(word, 0));
  let then = k.bits[word] & mask;
  for (let rest = then; rest !== 0; rest = withoutLowestBit(rest)) {
    if (k.atomEntries[firstAtom + lowestBit(rest)] >= k.explaining) then ^= rest & -rest;
  }
  return then;
}

export function wasTrue(k: Engine, literal: Literal): boolean {
  return k.isTrue(literal) && k.atomEntries[atomOf(literal)] < k.explaining;
}

/** The lower bound before the pruning being explained. */
export function minThen(k: Engine, view: IntView): number {
  const { changes, oldBounds } = k.trail;
  let bound = k.lower[view];
  for (let entry = k.boundEntries[view]; entry >= k.explaining; entry = changes[entry]) {
    bound = oldBounds[entry];
  }
  return bound;
}

/** The trail entry that first made `view` at least `value`, which it is now. */
export function boundEntry(k: Engine, view: IntView, value: number): number {
  const { changes, oldBounds } = k.trail;
  let entry = k.boundEntries[view];
  while (entry !== ROOT_ENTRY && oldBounds[entry] >= value) entry = changes[entry];
  return entry;
}
