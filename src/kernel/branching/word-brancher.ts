import { newCells } from '../core/build.js';
import type { Engine } from '../core/engine.js';
import { literalAt, lowestBit, type Word } from '../core/literals.js';
import type { Brancher, Choice } from './brancher.js';

/** Makes the first open bit of some words true: the commonest order on narrow sets, without a search for elements. */
export class WordBrancher implements Brancher {
  /** The cell that holds the first word that may have an open bit. */
  private readonly cursor: number;

  constructor(
    engine: Engine,
    private readonly words: readonly Word[],
  ) {
    this.cursor = newCells(engine);
  }

  hasWork(engine: Engine): boolean {
    const { words } = this;
    const start = engine.cell(this.cursor) | 0;
    let index = start;
    while (index < words.length && engine.openBits(words[index]) === 0) index++;
    if (index > start) engine.setCell(this.cursor, index);
    return index < words.length;
  }

  choose(engine: Engine, choice: Choice): boolean {
    const word = this.words[engine.cell(this.cursor) | 0];
    return choice.literal(literalAt(word, lowestBit(engine.openBits(word))));
  }
}
