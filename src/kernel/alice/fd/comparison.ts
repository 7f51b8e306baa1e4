import type { Engine } from '../../core/engine.js';
import { type Literal, not } from '../../core/literals.js';
import { equalLiteral, postNotEqual } from '../../post/equality.js';
import { atMostLiteral, intTerm, negated, postAtMost, postEqual, type Term } from '../../post/linear.js';
import { Call } from '../call.js';
import type { IntVar } from '../handles.js';
import type { Space } from '../space.js';
import type { Level, Relation } from './constants.js';

/** Σ terms against a number, as a constraint and as a literal. */
export interface Comparison {
  post(engine: Engine, terms: readonly Term[], value: number): void;
  literal(engine: Engine, terms: readonly Term[], value: number): Literal;
}

const inequality = (sign: 1 | -1, gap: number): Comparison => ({
  post: (engine, terms, value) => postAtMost(engine, sign > 0 ? terms : negated(terms), sign * value - gap),
  literal: (engine, terms, value) =>
    atMostLiteral(engine, sign > 0 ? terms : negated(terms), sign * value - gap),
});

const COMPARISONS: Record<Relation, Comparison> = {
  EQ: { post: postEqual, literal: equalLiteral },
  NQ: { post: postNotEqual, literal: (engine, terms, value) => not(equalLiteral(engine, terms, value)) },
  LQ: inequality(1, 0),
  LE: inequality(1, 1),
  GQ: inequality(-1, 0),
  GR: inequality(-1, 1),
};

/** The call of an FD operation, which may end in a level. */
export class FdCall extends Call {
  readonly isStrong: boolean;

  constructor(space: Space, name: string, level: Level = 'DEF') {
    super(space, `FD.${name}()`);
    this.isStrong = this.option(level, { DEF: false, VAL: false, BND: true, DOM: true });
  }

  comparison(relation: Relation): Comparison {
    return this.option(relation, COMPARISONS);
  }

  terms(pairs: readonly (readonly [number, IntVar])[]): Term[] {
    return this.pairs(pairs, (coefficient, x) => intTerm(this.integer(coefficient), this.int(x)));
  }
}
