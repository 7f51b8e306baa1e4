import {
  type Domain,
  hullOf,
  intersect,
  isSubset,
  normalize,
  type Range,
  rangeIndex,
  sizeOf,
  unite,
  UNIVERSE,
  valuesOf,
} from '../../../domain/ranges.js';
import { constant, type Int, type Integers } from './integers.js';
import { all, type Bool, not } from './logic.js';
import { list, RESULT, type FlatZincFile } from './flatzinc-file.js';

/** A set: a variable or a literal. */
export interface SetTerm {
  readonly text: string;
  readonly upper: Domain;
  /** The elements that may differ from their neighbours. Each stretch between them is wholly in or wholly out. */
  readonly distinct: Domain;
}

export const EMPTY: SetTerm = { text: '{}', upper: [], distinct: [] };

const SHORT_RANGE = 1_000;
const isShort = ([low, high]: Range): boolean => high - low < SHORT_RANGE;

/** FlatZinc spells a set as one range or element by element, so some have no literal of a sane length. */
export function hasLiteral(domain: Domain): boolean {
  return domain.length === 1 || domain.every(isShort);
}

/** The literal of a domain if it has one, else of its hull. */
export function coveringLiteral(domain: Domain): string {
  if (domain.length !== 1 && hasLiteral(domain)) return `{${valuesOf(domain).join(', ')}}`;
  return hullOf(domain)[0].join('..');
}

/** Writes the set expressions that FlatZinc has built-ins for. */
export class Sets {
  constructor(
    private readonly file: FlatZincFile,
    private readonly integers: Integers,
  ) {}

  constant(domain: Domain): SetTerm {
    if (!hasLiteral(domain)) {
      const parts = [
        domain.filter(isShort),
        ...domain.filter((range) => !isShort(range)).map((range) => [range]),
      ];
      return this.union(parts.map((part) => this.constant(part)));
    }
    const ends = normalize(domain.flat().map((end) => [end, end]));
    return { text: coveringLiteral(domain), upper: domain, distinct: ends };
  }

  union(sets: readonly SetTerm[]): SetTerm {
    const filled = sets.filter(({ upper }) => upper.length);
    if (filled.length <= 1) return filled[0] ?? EMPTY;
    // Halving keeps the bounds of the partial unions short.
    const half = filled.length >> 1;
    const [a, b] = [this.union(filled.slice(0, half)), this.union(filled.slice(half))];
    return this.combine('set_union', a, b, unite([a.upper, b.upper]));
  }

  intersection(sets: readonly SetTerm[]): SetTerm {
    if (sets.length === 0) return this.constant(UNIVERSE);
    return sets.reduce((a, b) => this.combine('set_intersect', a, b, intersect(a.upper, b.upper)));
  }

  difference(a: SetTerm, b: SetTerm): SetTerm {
    return this.combine('set_diff', a, b, a.upper);
  }

  symmetricDifference(a: SetTerm, b: SetTerm): SetTerm {
    return this.combine('set_symdiff', a, b, unite([a.upper, b.upper]));
  }

  element(index: Int, items: readonly SetTerm[]): SetTerm {
    if (items.length <= 1) return items[0] ?? EMPTY;
    const position = this.integers.position(index, items.length);
    if (position.terms.size === 0) return items[position.constant - 1];
    const upper = unite(items.map((item) => item.upper));
    const args = [this.integers.atom(position), list(items.map(({ text }) => text))];
    return this.define('array_var_set_element', args, upper, items);
  }

  choose(condition: Bool, then: SetTerm, otherwise: SetTerm): SetTerm {
    return this.element(this.integers.fromBool(not(condition)), [then, otherwise]);
  }

  /** The set of these values, each moved into the universe if it lies outside. */
  of(values: readonly Int[]): SetTerm {
    return this.union(
      values.map((value) => {
        const element = this.integers.clamp(value, UNIVERSE[0]);
        const upper = [element.range];
        const text = this.file.introduce(`set of ${coveringLiteral(upper)}`);
        this.file.post('set_in', this.integers.atom(element), text);
        this.file.post('set_card', text, '1');
        return { text, upper, distinct: upper };
      }),
    );
  }

  card(set: SetTerm): Int {
    if (set.upper.length === 0) return constant(0);
    return this.integers.define([0, sizeOf(set.upper)], 'set_card', set.text, RESULT);
  }

  has(set: SetTerm, value: Int): Bool {
    const nearest = set.upper[rangeIndex(set.upper, value.range[0])];
    if (!nearest || nearest[0] > value.range[1]) return false;
    const element = this.integers.atom(this.integers.clamp(value, UNIVERSE[0]));
    return all([
      this.integers.within(value, UNIVERSE[0]),
      { predicate: 'set_in', args: [element, set.text] },
    ]);
  }

  subset(a: SetTerm, b: SetTerm): Bool {
    return a.upper.length === 0 || a.text === b.text || { predicate: 'set_subset', args: [a.text, b.text] };
  }

  equal(a: SetTerm, b: SetTerm): Bool {
    return a.text === b.text || { predicate: 'set_eq', args: [a.text, b.text] };
  }

  differ(a: SetTerm, b: SetTerm): Bool {
    return a.text !== b.text && { predicate: 'set_ne', args: [a.text, b.text] };
  }

  disjoint(sets: readonly SetTerm[]): Bool {
    if (sets.length < 2) return true;
    const half = sets.length >> 1;
    const halves = [sets.slice(0, half), sets.slice(half)];
    const common = this.intersection(halves.map((part) => this.union(part)));
    return all([this.equal(common, EMPTY), ...halves.map((part) => this.disjoint(part))]);
  }

  /** The selector holds only indices of `length` items. */
  selects(selector: SetTerm, length: number): Bool {
    const indices = normalize([[0, length - 1]]);
    return isSubset(selector.upper, indices) || this.subset(selector, this.constant(indices));
  }

  /** Each item if its index is in the selector, else `otherwise`. */
  selected(selector: SetTerm, items: readonly SetTerm[], otherwise: SetTerm): SetTerm[] {
    return items.map((item, index) => this.choose(this.has(selector, constant(index)), item, otherwise));
  }

  private combine(predicate: string, a: SetTerm, b: SetTerm, upper: Domain): SetTerm {
    return this.define(predicate, [a.text, b.text], upper, [a, b]);
  }

  private define(predicate: string, args: string[], upper: Domain, operands: readonly SetTerm[]): SetTerm {
    if (upper.length === 0) return EMPTY;
    const text = this.file.define(`set of ${coveringLiteral(upper)}`, predicate, ...args, RESULT);
    return { text, upper, distinct: unite(operands.map(({ distinct }) => distinct)) };
  }
}
