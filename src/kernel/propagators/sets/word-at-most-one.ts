import { onBits, onTrue } from '../../core/build.js';
import type { Engine } from '../../core/engine.js';
import { complement, type Literal, maskOf, not, TRUE, type Word } from '../../core/literals.js';
import { Propagator } from '../../core/propagator.js';
import { Reason } from '../../core/trail.js';

/** guard → at each of the 32 bits, at most one of the words is true. Domain consistent. */
export class WordAtMostOne extends Propagator {
  constructor(
    readonly words: readonly Word[],
    readonly guard: Literal,
  ) {
    super();
  }

  attach(engine: Engine): void {
    this.words.forEach((word, index) => onBits(engine, word, this.id, index));
    onTrue(engine, this.guard, this.id);
  }

  override notify(engine: Engine, owner: number, taken: number): boolean {
    const { words, guard } = this;
    engine.fuel -= words.length >> 2;
    if (guard !== TRUE) return this.takeUnderGuard(engine, owner, taken);
    for (let i = 0; i < words.length; i++) {
      if (i !== owner && !engine.setBits(complement(words[i]), taken, Reason.SameBit, words[owner]))
        return false;
    }
    return true;
  }

  private takeUnderGuard(engine: Engine, owner: number, taken: number): boolean {
    const { words, guard } = this;
    if (engine.isFalse(guard)) return true;
    const isOn = engine.isTrue(guard);
    for (let i = 0; i < words.length; i++) {
      if (i === owner) continue;
      const clash = taken & engine.bits[words[i]];
      if (clash !== 0) {
        const first = clash & -clash;
        engine.because().bits(words[owner], first).bits(words[i], first);
        return engine.set(not(guard));
      }
      if (isOn) engine.setBits(complement(words[i]), taken, this.id, words[owner]);
    }
    return true;
  }

  propagate(engine: Engine): boolean {
    engine.fuel -= this.words.length >> 2;
    return this.words.every(
      (word, index) => engine.bits[word] === 0 || this.notify(engine, index, engine.bits[word]),
    );
  }

  override explain(engine: Engine, owner: Word, fact: Literal): void {
    engine.premises.literal(this.guard).bits(owner, maskOf(fact));
  }
}
