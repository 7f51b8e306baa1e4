import type { Brancher, Choice } from '../../kernel/branching/brancher.js';
import type { Engine } from '../../kernel/core/engine.js';
import {
  complement,
  type Literal,
  literalAt,
  lowestBit,
  maskOf,
  type Word,
  wordOf,
} from '../../kernel/core/literals.js';
import { NO_LITERAL } from '../../kernel/learning/activity.js';

/** Literals that a search should make true where it can, as a mask for each of some words. */
export class WantedLiterals implements Brancher {
  readonly words: readonly Word[];
  /** By word. */
  readonly masks: Int32Array;
  private cursor = 0;
  private latest: Literal = NO_LITERAL;

  constructor(masksByWord: ReadonlyMap<Word, number>) {
    this.words = [...masksByWord.keys()];
    this.masks = new Int32Array(this.words.reduce((count, word) => Math.max(count, word + 1), 0));
    masksByWord.forEach((mask, word) => (this.masks[word] = mask));
  }

  /** To be called after backtracking. */
  rewind(): void {
    this.cursor = 0;
  }

  /** Gives up for good the literal that `next` gave last, and returns it. */
  dropLatest(): Literal {
    this.masks[wordOf(this.latest)] &= ~maskOf(this.latest);
    return this.latest;
  }

  hasWork(engine: Engine): boolean {
    return this.next(engine) !== NO_LITERAL;
  }

  choose(_engine: Engine, choice: Choice): boolean {
    return choice.literal(this.latest);
  }

  /** The first literal that is still open, or `NO_LITERAL`. */
  next({ bits }: Engine): Literal {
    const { words, masks } = this;
    for (let at = this.cursor; at < words.length; at++) {
      const word = words[at];
      const open = masks[word] & ~(bits[word] | bits[complement(word)]);
      if (open === 0) continue;
      this.cursor = at;
      return (this.latest = literalAt(word, lowestBit(open)));
    }
    this.cursor = words.length;
    return NO_LITERAL;
  }
}

export function addBits(masksByWord: Map<Word, number>, word: Word, mask: number): void {
  masksByWord.set(word, (masksByWord.get(word) ?? 0) | mask);
}
