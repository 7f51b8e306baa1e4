import { onBits } from '../../core/build.js';
import type { Engine } from '../../core/engine.js';
import { complement, literalAt, lowestBit, withoutLowestBit, type Word } from '../../core/literals.js';
import { Propagator } from '../../core/propagator.js';
import { Reason } from '../../core/trail.js';

export const SQUARE_SIZE = 32;

/** Flags in a subscription's tag, above the index of its word. */
const enum Tag {
  IsColumn = SQUARE_SIZE,
  IsComplement = 2 * SQUARE_SIZE,
  Count = 4 * SQUARE_SIZE,
}

/** Bit j of row i equals bit i of column j, for 32 words each. Domain consistent, O(1) a bit. */
export class Transpose extends Propagator {
  constructor(
    private readonly rows: readonly Word[],
    private readonly columns: readonly Word[],
  ) {
    super();
  }

  attach(engine: Engine): void {
    for (let tag = 0; tag < Tag.Count; tag++) onBits(engine, this.wordOf(tag), this.id, tag);
  }

  override notify(engine: Engine, tag: number, fresh: number): boolean {
    const source = this.wordOf(tag);
    const index = tag % SQUARE_SIZE;
    const firstAcross = (tag - index) ^ Tag.IsColumn;
    for (let rest = fresh | 0; rest !== 0; rest = withoutLowestBit(rest)) {
      const bit = lowestBit(rest);
      const mirrored = literalAt(this.wordOf(firstAcross + bit), index);
      if (!engine.set(mirrored, Reason.Literal, literalAt(source, bit))) return false;
    }
    return true;
  }

  propagate(engine: Engine): boolean {
    engine.fuel -= Tag.Count;
    for (let tag = 0; tag < Tag.Count; tag++) {
      if (!this.notify(engine, tag, engine.bits[this.wordOf(tag)])) return false;
    }
    return true;
  }

  private wordOf(tag: number): Word {
    const word = (tag & Tag.IsColumn ? this.columns : this.rows)[tag % SQUARE_SIZE];
    return tag & Tag.IsComplement ? complement(word) : word;
  }
}
