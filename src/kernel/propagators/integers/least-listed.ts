import { onMin, onSomeBits, newCells } from '../../core/build.js';
import type { Engine } from '../../core/engine.js';
import {
  complement,
  type IntView,
  type Literal,
  maskOf,
  not,
  type Word,
  wordOf,
} from '../../core/literals.js';
import { WAKE } from '../../core/network.js';
import { Propagator } from '../../core/propagator.js';
import { wasTrue } from '../../learning/history.js';

/** The hint of a pruning that rules rows out. That of a raised bound is the place of the row that it rose to. */
const RULED_OUT = -1;

/**
 * result = values[i] for the one i whose literal is true, as far as the lower bound goes; the upper bound takes
 * another of these, on the negations. Bounds consistent, with no literal for each value, and linear along a branch.
 */
export class LeastListed extends Propagator {
  /** The cell that holds the first place whose literal may be true. */
  private cursor = 0;
  private places: Map<Literal, number> | undefined = undefined;

  /** `values` ascend, and exactly one of the literals, which all differ, is true in every solution. */
  constructor(
    readonly result: IntView,
    readonly values: readonly number[],
    readonly literals: readonly Literal[],
  ) {
    super();
  }

  attach(engine: Engine): void {
    this.cursor = newCells(engine);
    const masks = new Map<Word, number>();
    for (const literal of this.literals)
      masks.set(wordOf(literal), (masks.get(wordOf(literal)) ?? 0) | maskOf(literal));
    masks.forEach((mask, word) => onSomeBits(engine, complement(word), mask, this.id, WAKE));
    onMin(engine, this.result, this.id);
  }

  propagate(engine: Engine): boolean {
    const { result, values, literals, id } = this;
    const low = engine.min(result);
    const first = engine.cell(this.cursor) | 0;
    let place = first;
    for (; place < values.length && values[place] < low; place++) {
      if (!engine.set(not(literals[place]), id, RULED_OUT)) return false;
    }
    while (place < values.length && engine.isFalse(literals[place])) place++;
    if (place > first) engine.setCell(this.cursor, place);
    engine.fuel -= (place - first) >> 3;
    return engine.setMin(result, place < values.length ? values[place] : engine.max(result) + 1, id, place);
  }

  override explain(engine: Engine, hint: number, fact: number): void {
    const { result, values, literals } = this;
    if (hint === RULED_OUT) {
      this.places ??= new Map(literals.map((literal, place) => [not(literal), place]));
      engine.premises.atLeast(result, values[this.places.get(fact)!] + 1);
    } else if (hint < literals.length && wasTrue(engine, literals[hint]))
      engine.premises.literal(literals[hint]);
    else {
      for (let place = 0; place < hint && values[place] < fact; place++)
        engine.premises.literal(not(literals[place]));
    }
  }
}
