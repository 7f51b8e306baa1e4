import { onBits } from '../core/build.js';
import type { Engine } from '../core/engine.js';
import { complement, type Word } from '../core/literals.js';
import { Propagator } from '../core/propagator.js';
import { Reason } from '../core/trail.js';

/** At each of the 32 bits, at most one of the words is true. Domain consistent. */
export class WordAtMostOne extends Propagator {
  constructor(private readonly words: readonly Word[]) {
    super();
  }

  attach(engine: Engine): void {
    this.words.forEach((word, index) => onBits(engine, word, this.id, index));
  }

  override notify(engine: Engine, owner: number, taken: number): boolean {
    const { words } = this;
    engine.fuel -= words.length >> 2;
    for (let i = 0; i < words.length; i++) {
      if (i !== owner && !engine.setBits(complement(words[i]), taken, Reason.SameBit, words[owner]))
        return false;
    }
    return true;
  }

  propagate(engine: Engine): boolean {
    return this.words.every(
      (word, index) => engine.bits[word] === 0 || this.notify(engine, index, engine.bits[word]),
    );
  }
}
