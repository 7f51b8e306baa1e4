import {
  type Domain,
  hullOf,
  intersect,
  type Range,
  sizeOf,
  subtract,
  unite,
  valuesOf,
} from '../../../domain/ranges.js';
import { LimitError } from '../../../errors.js';
import { MAX_LISTED } from '../../../limits.js';
import { constant, type Int, type Integers, scale } from './integers.js';
import { all, any, type Bool, type Logic, not } from './logic.js';
import { EMPTY, type Sets, type SetTerm } from './sets.js';

/** Cuts `extent` into ascending ranges, each wholly in or wholly out of each of these sets. */
function cellsOf(extent: Domain, sets: readonly SetTerm[]): Range[] {
  const distinct = intersect(extent, unite(sets.map((set) => set.distinct)));
  if (sizeOf(distinct) > MAX_LISTED) {
    throw new LimitError(
      `To order or weigh a set, FlatZinc must list its elements, and ${sets.map(({ text }) => text).join(' or ')} ` +
        `has more than ${MAX_LISTED}. Bound the model's sets with .within().`,
    );
  }
  const singles = valuesOf(distinct).map((element): Range => [element, element]);
  return [...singles, ...subtract(extent, distinct)].sort((a, b) => a[0] - b[0]);
}

/** Writes what depends on the values of a set's elements. FlatZinc has no built-ins for it, so it goes cell by cell. */
export class SetOrder {
  constructor(
    private readonly logic: Logic,
    private readonly integers: Integers,
    private readonly sets: Sets,
  ) {}

  /** The least or greatest element. An empty set gives `beyond`, which no element may pass. */
  end(op: 'minimum' | 'maximum', set: SetTerm, beyond?: number): Int {
    const { integers } = this;
    const side = op === 'minimum' ? 0 : 1;
    const fallback = beyond ?? hullOf(set.upper)[0]?.[1 - side] ?? 0;
    const candidates = cellsOf(set.upper, [set]).map((cell) =>
      integers.sum([constant(fallback), this.weighed(set, cell[0], cell[side] - fallback)]),
    );
    return candidates.length ? integers.extreme(op, candidates) : constant(fallback);
  }

  /** The sum of the listed weights, or else of the elements themselves. */
  weight(set: SetTerm, weights?: readonly (readonly [number, number])[]): Int {
    const listed =
      weights ?? cellsOf(set.upper, [set]).map(([low, high]) => [low, ((low + high) * (high - low + 1)) / 2]);
    return this.integers.sum(listed.map(([element, weight]) => this.weighed(set, element, weight)));
  }

  hull(set: SetTerm): SetTerm {
    const { integers, sets } = this;
    const upper = hullOf(set.upper);
    if (upper.length === 0) return EMPTY;
    const least = this.end('minimum', set, upper[0][1] + 1);
    const greatest = this.end('maximum', set, upper[0][0] - 1);
    const pieces = cellsOf(upper, [set]).map((cell) => {
      const inside = all([
        integers.compare('le', least, constant(cell[0])),
        integers.compare('le', constant(cell[1]), greatest),
      ]);
      return sets.choose(inside, sets.constant([cell]), EMPTY);
    });
    return { ...sets.union(pieces), distinct: set.distinct };
  }

  convex(set: SetTerm): Bool {
    const { integers, sets } = this;
    const span = integers.sum([this.end('maximum', set), scale(-1, this.end('minimum', set))]);
    return any([sets.equal(set, EMPTY), integers.compare('lt', span, sets.card(set))]);
  }

  /** Compares sorted lists, as MiniZinc defines it. Gecode's `set_lt` and `set_le` use another order. */
  precedes(a: SetTerm, b: SetTerm, orEqual: boolean): Bool {
    const { logic, sets } = this;
    let result: Bool = orEqual;
    let aGoesOn: Bool = false;
    let bGoesOn: Bool = false;
    for (const [element] of cellsOf(unite([a.upper, b.upper]), [a, b]).reverse()) {
      const [inA, inB] = [a, b].map((set) => logic.settle(sets.has(set, constant(element))));
      // The set with the first differing element comes first, unless the other one ends there.
      result = logic.choose(inA, logic.choose(inB, result, bGoesOn), logic.choose(inB, not(aGoesOn), result));
      aGoesOn = logic.settle(any([inA, aGoesOn]));
      bGoesOn = logic.settle(any([inB, bGoesOn]));
    }
    return result;
  }

  /** All of an earlier set lies below all of a later one. */
  sequence(sets: readonly SetTerm[]): Bool {
    const { integers } = this;
    const [low, high] = hullOf(unite(sets.map(({ upper }) => upper)))[0] ?? [0, 0];
    let reached = constant(low - 1);
    const steps = sets.slice(1).map((set, previous) => {
      reached = integers.extreme('maximum', [reached, this.end('maximum', sets[previous], low - 1)]);
      return integers.compare('lt', reached, this.end('minimum', set, high + 1));
    });
    return all(steps);
  }

  /** The values ascend, and are all of the set's elements, its smallest, or its largest. */
  lists(op: 'match' | 'smallest' | 'largest', set: SetTerm, values: readonly Int[]): Bool {
    const { integers, sets } = this;
    const conditions = values.flatMap((value, i) => [
      sets.has(set, value),
      i === 0 || integers.compare('lt', values[i - 1], value),
    ]);
    if (op === 'match')
      return all([...conditions, integers.compare('eq', sets.card(set), constant(values.length))]);
    if (values.length === 0 || set.upper.length === 0) return all(conditions);
    const chosen = sets.of(values.map((value) => integers.clamp(value, hullOf(set.upper)[0])));
    const others = sets.difference(set, chosen);
    return all([...conditions, this.sequence(op === 'smallest' ? [chosen, others] : [others, chosen])]);
  }

  private weighed(set: SetTerm, element: number, weight: number): Int {
    return weight === 0
      ? constant(0)
      : scale(weight, this.integers.fromBool(this.sets.has(set, constant(element))));
  }
}
