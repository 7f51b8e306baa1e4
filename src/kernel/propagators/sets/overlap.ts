import { onBits, onTrue } from '../../core/build.js';
import type { Engine } from '../../core/engine.js';
import {
  complement,
  countBits,
  type Literal,
  not,
  withoutLowestBit,
  type Word,
} from '../../core/literals.js';
import type { Premises } from '../../core/premises.js';
import { Propagator } from '../../core/propagator.js';

/** holds ⇔ some bit is true on both sides. Domain consistent. */
export class Overlap extends Propagator {
  constructor(
    private readonly left: readonly Word[],
    private readonly right: readonly Word[],
    private readonly holds: Literal,
  ) {
    super();
  }

  attach(engine: Engine): void {
    for (const word of [...this.left, ...this.right]) {
      onBits(engine, word, this.id);
      onBits(engine, complement(word), this.id);
    }
    onTrue(engine, this.holds, this.id);
    onTrue(engine, not(this.holds), this.id);
  }

  propagate(engine: Engine): boolean {
    const { left, right, holds } = this;
    let possibleCount = 0;
    let lastPossible = 0;
    for (let i = 0; i < left.length; i++) {
      const shared = engine.bits[left[i]] & engine.bits[right[i]];
      if (shared !== 0) {
        const bit = shared & -shared;
        engine.because().bits(left[i], bit).bits(right[i], bit);
        return engine.set(holds);
      }
      const possible = this.possibleAt(engine, i);
      possibleCount += countBits(possible);
      if (possible !== 0) lastPossible = i;
    }
    engine.fuel -= left.length >> 1;
    if (engine.isFalse(holds))
      return this.keepApart(engine, left, right) && this.keepApart(engine, right, left);
    if (possibleCount === 0) {
      this.citeImpossible(engine);
      return engine.set(not(holds));
    }
    if (possibleCount > 1 || !engine.isTrue(holds)) return true;
    const bit = this.possibleAt(engine, lastPossible);
    this.citeImpossible(engine).literal(holds);
    return engine.setBits(left[lastPossible], bit) && engine.setBits(right[lastPossible], bit);
  }

  private possibleAt({ bits }: Engine, i: number): number {
    return ~(bits[complement(this.left[i])] | bits[complement(this.right[i])]);
  }

  private citeImpossible(engine: Engine): Premises {
    const premises = engine.because();
    for (let i = 0; engine.recording && i < this.left.length; i++) {
      const [notLeft, notRight] = [complement(this.left[i]), complement(this.right[i])];
      premises
        .bits(notLeft, engine.bits[notLeft])
        .bits(notRight, engine.bits[notRight] & ~engine.bits[notLeft]);
    }
    return premises;
  }

  private keepApart(engine: Engine, from: readonly Word[], to: readonly Word[]): boolean {
    for (let i = 0; i < from.length; i++) {
      for (
        let rest = engine.bits[from[i]] & engine.openBits(to[i]);
        rest !== 0;
        rest = withoutLowestBit(rest)
      ) {
        const bit = rest & -rest;
        engine.because().literal(not(this.holds)).bits(from[i], bit);
        if (!engine.setBits(complement(to[i]), bit)) return false;
      }
    }
    return true;
  }
}
