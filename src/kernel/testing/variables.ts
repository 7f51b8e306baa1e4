import { type Domain, intersect, normalize, sizeOf, subtract } from '../../domain/ranges.js';
import { subsetsOf } from '../../ir/testing/brute-force.js';
import type { Dice } from '../../ir/testing/random-model.js';
import { FD, FS, type Space } from '../index.js';
import type { BoolVar, Handle, IntVar, SetVar } from '../alice/handles.js';

export type Value = Domain | number | boolean;

/** What a test's sets and integers range over. A set takes or leaves each cell whole. */
export interface Universe {
  readonly name: string;
  readonly cells: Domain;
  readonly integers: readonly number[];
  /** Variables are made over the whole universe, and only some of their values are tried. */
  readonly isWide?: boolean;
}

const singles = (...elements: number[]): Domain => elements.map((element) => [element, element]);

export const UNIVERSES: readonly Universe[] = [
  { name: 'around zero', cells: singles(-1, 0, 1), integers: [-2, -1, 0, 1, 2] },
  { name: 'across a word boundary', cells: singles(32, 33, 35), integers: [0, 2, 32, 33, 35] },
  {
    name: 'wide',
    cells: [
      [0, 0],
      [1, 50_000],
      [1e9, 1e9],
    ],
    integers: [0, 1, 50_000, 1e9],
    isWide: true,
  },
];

/** One variable of a test: `s` a set, `n` a set of indices, `i` an integer, `x` an index, `b` a Boolean. */
export class TestVariable {
  readonly values: readonly Value[];
  private readonly cells: Domain;

  constructor(
    private readonly letter: string,
    private readonly universe: Universe,
  ) {
    this.cells = letter === 'n' ? singles(0, 1, 2) : universe.cells;
    const integers = letter === 'x' ? [-1, 0, 1, 2] : universe.integers;
    this.values = 'sn'.includes(letter)
      ? subsetsOf(this.cells).map(normalize)
      : letter === 'b'
        ? [false, true]
        : integers;
  }

  create(space: Space): Handle {
    const { letter, universe } = this;
    if (letter === 'b') return FD.boolvar(space);
    if (letter === 's' && universe.isWide) return FS.setvar(space);
    if (letter === 'i' && universe.isWide) return FD.range(space, [-1e9, 1e9]);
    if ('sn'.includes(letter)) return FS.upperBound(space, normalize(this.cells));
    return FD.intvar(space, FD.domainFromList(this.values as number[]));
  }

  /** Narrows the variable a little, in a way that keeps `value`. */
  narrowToward(space: Space, handle: Handle, value: Value, dice: Dice): void {
    if (handle.kind === 'boolvar') return assign(space, handle, value);
    if (handle.kind === 'intvar') {
      const other = dice.pick(this.values) as number;
      const relation =
        other === value
          ? dice.pick([FD.LQ, FD.GQ] as const)
          : dice.chance(50)
            ? FD.NQ
            : other < (value as number)
              ? FD.GR
              : FD.LE;
      return FD.relI(space, handle, relation, other);
    }
    const size = sizeOf(value as Domain);
    if (dice.chance(25)) return FS.cardRange(space, size - dice.int(0, 1), size + dice.int(0, 1), handle);
    const cell = [dice.pick(this.cells)];
    if (subtract(cell, value as Domain).length === 0) FS.subset(space, FS.Value.make(space, cell), handle);
    else FS.disjoint(space, FS.Value.make(space, cell), handle);
  }
}

export function assign(space: Space, handle: Handle, value: Value): void {
  if (handle.kind === 'setvar') FS.equals(space, handle, FS.Value.make(space, value as Domain));
  else FD.relI(space, asInt(handle), FD.EQ, Number(value));
}

const asInt = (handle: IntVar | BoolVar): IntVar =>
  handle.kind === 'intvar' ? handle : FD.boolvar2intvar(handle);

function reflectSet(space: Space, x: SetVar) {
  return {
    lower: FS.Reflect.lowerBound(space, x),
    upper: FS.Reflect.upperBound(space, x),
    card: FS.Reflect.card(space, x),
  };
}

export function reflect(space: Space, handle: Handle): unknown {
  return handle.kind === 'setvar' ? reflectSet(space, handle) : FD.Reflect.dom(space, handle);
}

/** Whether the space still allows the variable to take the value. */
export function allows(space: Space, handle: Handle, value: Value): boolean {
  if (handle.kind !== 'setvar')
    return intersect(FD.Reflect.dom(space, handle), singles(Number(value))).length > 0;
  const { lower, upper, card } = reflectSet(space, handle);
  const set = value as Domain;
  return (
    subtract(lower, set).length + subtract(set, upper).length === 0 &&
    sizeOf(set) >= card[0] &&
    sizeOf(set) <= card[1]
  );
}
