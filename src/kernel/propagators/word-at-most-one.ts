import { onBits } from '../core/build.js';
import type { Engine } from '../core/engine.js';
import type { Word } from '../core/literals.js';
import { Propagator } from '../core/propagator.js';
import { Reason } from '../core/trail.js';

/** At each of the 32 bits, at most one of the words is true. Domain consistent. */
export class WordAtMostOne extends Propagator {
  constructor(private readonly words: readonly Word[]) {
    super();
  }

  attach(k: Engine): void {
    this.words.forEach((word, index) => onBits(k, word, this.id, index));
  }

  override notify(k: Engine, owner: number, taken: number): boolean {
    const { words } = this;
    k.fuel -= words.length >> 2;
    for (let i = 0; i < words.length; i++) {
      if (i !== owner && !k.setBits(words[i] ^ 1, taken, Reason.SameBit, words[owner])) return false;
    }
    return true;
  }

  propagate(k: Engine): boolean {
    return this.words.every((word, index) => k.bits[word] === 0 || this.notify(k, index, k.bits[word]));
  }
}
