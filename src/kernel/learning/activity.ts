import { NO_BYTES, NO_FLOATS, NO_INTS, withRoom } from '../core/arrays.js';
import type { Engine } from '../core/engine.js';
import {
  atomOf,
  holdsView,
  type Literal,
  literalAt,
  literalOfAtom,
  lowestBit,
  not,
  withoutLowestBit,
} from '../core/literals.js';

export const NO_LITERAL = -1;

const ABSENT = -1;
const DECAY = 0.95;
const RESCALE_AT = 1e100;

/** Ranks atoms by how often they took part in recent conflicts, and remembers the value each last had. */
export class Activity {
  /** By atom: 1 if it was false. */
  phases = NO_BYTES;
  /** By atom, when only some may be decided: 1 for those. */
  eligible: Uint8Array | undefined = undefined;
  /** Whether the ranking was read or changed since this was last cleared. */
  isInUse = false;
  private scores = NO_FLOATS;
  private places = NO_INTS;
  private heap = NO_INTS;
  private size = 0;
  private increment = 1;

  reserve(atomCount: number): void {
    if (atomCount <= this.scores.length) return;
    this.scores = withRoom(this.scores, atomCount);
    this.phases = withRoom(this.phases, atomCount);
    this.places = withRoom(this.places, atomCount, ABSENT);
    this.heap = withRoom(this.heap, atomCount);
  }

  bump(atom: number): void {
    if (this.eligible !== undefined && this.eligible[atom] !== 1) return;
    this.scores[atom] += this.increment;
    if (this.places[atom] !== ABSENT) this.siftUp(atom, this.places[atom]);
  }

  /** Makes later bumps count for more than earlier ones. */
  decay(): void {
    this.isInUse = true;
    this.increment /= DECAY;
    if (this.increment < RESCALE_AT) return;
    for (let atom = 0; atom < this.scores.length; atom++) this.scores[atom] /= RESCALE_AT;
    this.increment /= RESCALE_AT;
  }

  /** Takes back the atoms that are about to lose their values: those from trail entry `start` on. */
  release(engine: Engine, start: number): void {
    const { targets, changes, size } = engine.trail;
    this.reserve(engine.atomEntries.length);
    for (let entry = start; entry < size; entry++) {
      const word = targets[entry];
      if (holdsView(word)) continue;
      const firstAtom = atomOf(literalAt(word, 0));
      for (let rest = changes[entry]; rest !== 0; rest = withoutLowestBit(rest)) {
        const atom = firstAtom + lowestBit(rest);
        this.phases[atom] = word & 1;
        if (this.places[atom] === ABSENT && this.scores[atom] > 0) this.siftUp(atom, this.size++);
      }
    }
  }

  /** The most active open atom, in the phase it last had; `NO_LITERAL` when no open atom met a conflict. */
  pick(engine: Engine): Literal {
    this.isInUse = true;
    while (this.size > 0) {
      const atom = this.heap[0];
      const literal = literalOfAtom(atom);
      if (engine.isOpen(literal)) return this.phases[atom] === 1 ? not(literal) : literal;
      this.places[atom] = ABSENT;
      if (--this.size > 0) this.siftDown(this.heap[this.size]);
    }
    return NO_LITERAL;
  }

  private put(atom: number, place: number): void {
    this.heap[place] = atom;
    this.places[atom] = place;
  }

  private siftUp(atom: number, from: number): void {
    const { heap, scores } = this;
    let place = from;
    for (let parent; place > 0 && scores[heap[(parent = (place - 1) >> 1)]] < scores[atom]; place = parent) {
      this.put(heap[parent], place);
    }
    this.put(atom, place);
  }

  private siftDown(atom: number): void {
    const { heap, scores, size } = this;
    let place = 0;
    for (let child = 1; child < size; child = 2 * place + 1) {
      if (child + 1 < size && scores[heap[child + 1]] > scores[heap[child]]) child++;
      if (scores[heap[child]] <= scores[atom]) break;
      this.put(heap[child], place);
      place = child;
    }
    this.put(atom, place);
  }
}
