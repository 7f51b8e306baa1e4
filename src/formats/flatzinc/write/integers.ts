import type { Range } from '../../../domain/ranges.js';
import { type Arithmetic, cover, magnitude, resultRange } from '../../../ir/analysis/intervals.js';
import { all, type Bool, type Logic, not } from './logic.js';
import { list, numeral, RESULT, type FlatZincFile } from './flatzinc-file.js';

/** An integer, as a constant plus multiples of variables. It gets a variable of its own only where it must. */
export interface Int {
  readonly terms: ReadonlyMap<string, number>;
  readonly constant: number;
  readonly range: Range;
}

/** A longer sum is named before it joins another, so that nested sums are not copied again and again. */
const MAX_TERMS_COPIED = 64;
const NO_TERMS = new Map<string, number>();

export function constant(value: number): Int {
  return { terms: NO_TERMS, constant: value, range: [value, value] };
}

export function variable(name: string, range: Range): Int {
  return range[0] === range[1] ? constant(range[0]) : { terms: new Map([[name, 1]]), constant: 0, range };
}

export function scale(factor: number, value: Int): Int {
  if (factor === 0) return constant(0);
  return {
    terms: new Map([...value.terms].map(([name, coefficient]) => [name, factor * coefficient])),
    constant: factor * value.constant,
    range: resultRange('times', [[factor, factor], value.range]),
  };
}

function add(values: readonly Int[]): Int {
  const terms = new Map<string, number>();
  let total = 0;
  for (const value of values) {
    total += value.constant;
    for (const [name, coefficient] of value.terms) {
      if (terms.set(name, (terms.get(name) ?? 0) + coefficient).get(name) === 0) terms.delete(name);
    }
  }
  if (terms.size === 0) return constant(total);
  return {
    terms,
    constant: total,
    range: resultRange(
      'sum',
      values.map(({ range }) => range),
    ),
  };
}

export const intType = ([low, high]: Range): string => `${numeral(low)}..${numeral(high)}`;

/** Writes integer expressions. Each has a value whatever its arguments are; the caller tracks where that counts. */
export class Integers {
  constructor(
    private readonly file: FlatZincFile,
    private readonly logic: Logic,
  ) {}

  /** A variable or literal that has this value. */
  atom(value: Int): string {
    const names = [...value.terms.keys()];
    if (names.length === 0) return numeral(value.constant);
    if (names.length === 1 && value.constant === 0 && value.terms.get(names[0]) === 1) return names[0];
    const coefficients = list([...value.terms.values(), -1].map(numeral));
    return this.file.define(
      intType(value.range),
      'int_lin_eq',
      coefficients,
      list([...names, RESULT]),
      numeral(-value.constant),
    );
  }

  define(range: Range, predicate: string, ...args: string[]): Int {
    return variable(this.file.define(intType(range), predicate, ...args), range);
  }

  sum(values: readonly Int[]): Int {
    return add(
      values.map((value) =>
        value.terms.size > MAX_TERMS_COPIED ? variable(this.atom(value), value.range) : value,
      ),
    );
  }

  compare(op: 'eq' | 'ne' | 'lt' | 'le', a: Int, b: Int): Bool {
    const difference = add([a, scale(-1, b), constant(op === 'lt' ? 1 : 0)]);
    const [low, high] = difference.range;
    if (op === 'lt' || op === 'le') {
      if (high <= 0 || low > 0) return high <= 0;
    } else if (low > 0 || high < 0 || low === high) {
      return (low === 0) === (op === 'eq');
    }
    const relation = op === 'lt' ? 'le' : op;
    const names = [...difference.terms.keys()];
    const coefficients = [...difference.terms.values()];
    const bound = numeral(-difference.constant);
    if (names.length === 1 && coefficients[0] === 1)
      return { predicate: `int_${relation}`, args: [names[0], bound] };
    return { predicate: `int_lin_${relation}`, args: [list(coefficients.map(numeral)), list(names), bound] };
  }

  within(value: Int, [low, high]: Range): Bool {
    return all([this.compare('le', constant(low), value), this.compare('le', value, constant(high))]);
  }

  /** The nearest value in a range. */
  clamp(value: Int, [low, high]: Range): Int {
    const raised = value.range[0] < low ? this.extreme('maximum', [value, constant(low)]) : value;
    return raised.range[1] > high ? this.extreme('minimum', [raised, constant(high)]) : raised;
  }

  fromBool(condition: Bool): Int {
    if (typeof condition === 'boolean') return constant(Number(condition));
    return this.define([0, 1], 'bool2int', this.logic.literal(condition), RESULT);
  }

  extreme(op: 'minimum' | 'maximum', values: readonly Int[]): Int {
    if (values.length <= 1) return values[0] ?? constant(0);
    const range = resultRange(
      op,
      values.map((value) => value.range),
    );
    if (range[0] === range[1]) return constant(range[0]);
    return this.define(range, `array_int_${op}`, RESULT, list(values.map((value) => this.atom(value))));
  }

  abs(value: Int): Int {
    return value.range[0] >= 0 ? value : this.apply('abs', [value]);
  }

  times(a: Int, b: Int): Int {
    if (a.terms.size === 0) return scale(a.constant, b);
    return b.terms.size === 0 ? scale(b.constant, a) : this.apply('times', [a, b]);
  }

  /** Divides by 1 in place of 0. */
  divide(op: 'div' | 'mod', a: Int, b: Int): Int {
    return this.apply(op, [a, add([b, this.fromBool(this.compare('eq', b, constant(0)))])]);
  }

  /** Spelled out in products, since Gecode has no `int_pow`. */
  pow(base: Int, exponent: Int): Int {
    const [least, most] = exponent.range;
    const powers = [constant(1)];
    // With a base beyond ±1, a few dozen products reach the limit on integers, which ends the loop.
    while (magnitude(base.range) > 1 && powers.length <= most) {
      const power = this.times(powers[powers.length - 1], base);
      numeral(magnitude(power.range));
      powers.push(power);
    }
    const listed = this.element(exponent, powers);
    if (least >= 0 && most < powers.length) return listed;
    const size = this.abs(base);
    const odd = this.compare('ne', this.divide('mod', exponent, constant(2)), constant(0));
    const ofUnit = all([this.compare('le', size, constant(1)), this.compare('ne', exponent, constant(0))]);
    const ofOthers = this.choose(this.compare('lt', exponent, constant(0)), constant(0), listed);
    return this.choose(ofUnit, this.choose(odd, base, size), ofOthers);
  }

  /** The nearest index among `length` items, as FlatZinc counts them. */
  position(index: Int, length: number): Int {
    return add([this.clamp(index, [0, length - 1]), constant(1)]);
  }

  element(index: Int, items: readonly Int[]): Int {
    if (items.length <= 1) return items[0] ?? constant(0);
    const position = this.position(index, items.length);
    if (position.terms.size === 0) return items[position.constant - 1];
    const atoms = list(items.map((item) => this.atom(item)));
    return this.define(
      cover(items.map(({ range }) => range)),
      'array_var_int_element',
      this.atom(position),
      atoms,
      RESULT,
    );
  }

  choose(condition: Bool, then: Int, otherwise: Int): Int {
    return this.element(this.fromBool(not(condition)), [then, otherwise]);
  }

  private apply(op: Arithmetic, args: readonly Int[]): Int {
    const range = resultRange(
      op,
      args.map((arg) => arg.range),
    );
    return this.define(range, `int_${op}`, ...args.map((arg) => this.atom(arg)), RESULT);
  }
}
