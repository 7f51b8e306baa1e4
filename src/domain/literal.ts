// The compiler's twin of check.ts. One table of domains tests both.

import type { MAX_ELEMENT, MAX_INTEGER } from '../limits.js';
import type {
  Compare,
  CompareNaturals,
  Decimal,
  Follows,
  Fraction,
  Huge,
  Single,
} from './literal-arithmetic.js';

/** The bound on set elements, for {@link CheckedDomain}. */
export type ElementLimit = typeof MAX_ELEMENT;
/** The bound on integer variables, for {@link CheckedDomain}. */
export type IntegerLimit = typeof MAX_INTEGER;

/** Ranges as a program may hold them: their order and shape are checked at run time. */
export type DomainLike = readonly (readonly number[])[];

/** A bound as text, or `'?'` if only the run time knows it. */
type Bound<N> = [Decimal<Single<N>>] extends [never] ? '?' : Decimal<N>;

type BoundProblem<B extends string, Limit extends number> = B extends Huge
  ? `goes outside ±${Limit}`
  : B extends Fraction
    ? 'has a bound that is not an integer'
    : CompareNaturals<B extends `-${infer Size}` ? Size : B, `${Limit}`> extends '>'
      ? `goes outside ±${Limit}`
      : never;

/** What is wrong with a range taken alone. */
type OwnProblem<Low extends string, High extends string, Limit extends number> = [
  BoundProblem<Low | High, Limit>,
] extends [never]
  ? '?' extends Low | High
    ? never
    : Compare<Low, High> extends '>'
      ? `range [${Low}, ${High}] is reversed; write [${High}, ${Low}]`
      : never
  : `range [${Low}, ${High}] ${BoundProblem<Low | High, Limit>}`;

type Clash<A extends string, B extends string, Low extends string, High extends string> = '?' extends B | Low
  ? never
  : Compare<B, Low> extends '<'
    ? Follows<B, Low> extends true
      ? `range [${Low}, ${High}] is adjacent to [${A}, ${B}]; write [${A}, ${High}]`
      : never
    : '?' extends A | High
      ? `range [${Low}, ${High}] must start above [${A}, ${B}]`
      : Compare<High, A> extends '<'
        ? `range [${Low}, ${High}] must come before [${A}, ${B}]`
        : `range [${Low}, ${High}] overlaps [${A}, ${B}]; write [${Compare<A, Low> extends '<' ? A : Low}, ${Compare<B, High> extends '>' ? B : High}]`;

type OrderProblem<Previous, Low extends string, High extends string, Limit extends number> = [
  Previous,
] extends [readonly [infer A, infer B]]
  ? [OwnProblem<Bound<A>, Bound<B>, Limit>] extends [never]
    ? Clash<Bound<A>, Bound<B>, Low, High>
    : never
  : never;

type NoPair = 'each range of a domain is a [low, high] pair of integers';

type EntryProblem<Entry, Previous, Limit extends number> = [Entry] extends [
  readonly [infer Low extends number, infer High extends number],
]
  ? [OwnProblem<Bound<Low>, Bound<High>, Limit>] extends [never]
    ? OrderProblem<Previous, Bound<Low>, Bound<High>, Limit>
    : OwnProblem<Bound<Low>, Bound<High>, Limit>
  : [Entry] extends [readonly number[]]
    ? 2 extends Entry['length']
      ? never
      : NoPair
    : NoPair;

/** Looks at each entry beside the one before it. It does not recurse, so a literal may be of any length. */
type EntryProblems<D extends readonly unknown[], Shifted, Limit extends number> = {
  [K in keyof D]: EntryProblem<D[K], K extends `${number}` & keyof Shifted ? Shifted[K] : undefined, Limit>;
};

type FirstProblem<Problems extends readonly unknown[]> = [Problems[number]] extends [never]
  ? never
  : Problems extends readonly [infer First, ...infer Rest]
    ? [First] extends [never]
      ? FirstProblem<Rest>
      : First
    : Problems[number];

type FlatProblem<D> = D extends readonly [infer A extends number, infer B extends number]
  ? `[${Bound<A>}, ${Bound<B>}] is a flat list, not a domain; write [[${Bound<A>}, ${Bound<B>}]] for the range, or domain([${Bound<A>}, ${Bound<B>}]) for the two elements`
  : 'a flat list is not a domain; write ranges, as in [[1, 10]], or domain(values)';

/** Why `D` is no domain within ±`Limit`; `never` if it is one, or if only the run time can tell. */
export type DomainProblem<D, Limit extends number> = 0 extends 1 & D
  ? never
  : D extends readonly never[]
    ? never
    : D extends readonly unknown[]
      ? 0 extends 1 & D[number]
        ? never
        : D extends readonly number[]
          ? FlatProblem<D>
          : FirstProblem<EntryProblems<D, [undefined, ...D], Limit>>
      : 'a domain is a list of ranges, as in [[1, 10]]';

/**
 * The type of a parameter that takes a domain: `D` itself if it is one, else the reason, which the editor then
 * shows at the argument. Declare the function as `f<const D>(domain: CheckedDomain<D>)` for set elements, or
 * with `CheckedDomain<D, IntegerLimit>` for integers, and hand the argument to `checkDomain`.
 */
export type CheckedDomain<D, Limit extends number = ElementLimit> = [DomainProblem<D, Limit>] extends [never]
  ? D
  : DomainProblem<D, Limit>;

/** The same for a single `[low, high]` pair: `f<const R>(range: CheckedRange<R>)`. */
export type CheckedRange<R, Limit extends number = IntegerLimit> = [DomainProblem<[R], Limit>] extends [never]
  ? R
  : DomainProblem<[R], Limit>;

type CountProblem<N extends string> = N extends `-${string}`
  ? `cardinality ${N} is negative`
  : N extends Fraction
    ? `cardinality ${N} is not an integer`
    : never;

type CardProblem<Min extends string, Max extends string> = [CountProblem<Max>] extends [never]
  ? '?' extends Min | Max
    ? never
    : Compare<Min, Max> extends '>'
      ? `cardinality ${Min} to ${Max} is reversed; write ${Max}, ${Min}`
      : never
  : CountProblem<Max>;

/** A cardinality `N` of at least `Min`: `f<A extends number, B extends number>(min: CheckedCard<A>, max: CheckedCard<B, A>)`. */
export type CheckedCard<N, Min = number> = [CardProblem<Bound<Min>, Bound<N>>] extends [never]
  ? N
  : CardProblem<Bound<Min>, Bound<N>>;
