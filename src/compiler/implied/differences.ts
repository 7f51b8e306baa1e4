import type { Steps } from '../../budget.js';
import { addPropagator } from '../../kernel/core/build.js';
import type { Engine } from '../../kernel/core/engine.js';
import { type IntView, type Literal, unpackView } from '../../kernel/core/literals.js';
import { postNotEqual } from '../../kernel/post/equality.js';
import { postAllDifferent, shiftedVariable } from '../../kernel/post/int-relations.js';
import { difference, simplify } from '../../kernel/post/linear.js';
import { Crowd } from '../../kernel/propagators/crowd.js';
import type { Affine } from '../affine.js';
import { Cliques } from './cliques.js';

/** x + shift. */
interface Shifted {
  readonly x: IntView;
  readonly shift: number;
}

/** Among fewer integers, a Hall set is too rare to be worth looking for. */
const MIN_MATCHED = 4;

/** Integers that differ pair by pair. Where all of a group do, they are posted as one all-different. */
export class Differences {
  private readonly cliques: Cliques;
  private readonly sides: Shifted[] = [];
  private readonly places = new Map<IntView | string, number>();

  constructor(
    private readonly engine: Engine,
    hasSwitches: boolean,
  ) {
    this.cliques = new Cliques(engine, hasSwitches);
  }

  /** guard → a ≠ b, for shifts of two different integers. */
  add(a: Affine, b: Affine, guard: Literal): void {
    // A sum that is too wide must be refused now, while its constraint can be named.
    simplify(this.engine, [...a.terms, ...b.terms], Math.abs(a.offset) + Math.abs(b.offset));
    this.cliques.add(this.placeOf(a), this.placeOf(b), guard);
  }

  private placeOf({ terms, offset: shift }: Affine): number {
    const x = unpackView(terms[0].item);
    const key = shift === 0 ? x : `${x} ${shift}`;
    if (!this.places.has(key)) this.places.set(key, this.sides.push({ x, shift }) - 1);
    return this.places.get(key)!;
  }

  post(): Steps<void> {
    const { engine, sides } = this;
    const variables = new Map<number, IntView>();
    const variableAt = (place: number): IntView => {
      const { x, shift } = sides[place];
      if (shift !== 0 && !variables.has(place)) variables.set(place, shiftedVariable(engine, x, shift));
      return variables.get(place) ?? x;
    };
    const postGroup = (places: number[], guard: Literal): void => {
      if (places.length > 2)
        return postAllDifferent(engine, places.map(variableAt), places.length >= MIN_MATCHED, guard);
      const [a, b] = places.map((place) => sides[place]);
      postNotEqual(engine, difference(a.x, b.x), b.shift - a.shift, guard);
    };
    return this.cliques.post(postGroup, (places, guards) => {
      const occupants = places.map((place) => ({ x: variableAt(place) }));
      addPropagator(engine, new Crowd(occupants, guards));
    });
  }
}
