/** Twice the number of a Boolean variable, plus one if it is negated. Variable 0 is always true. */
export type Literal = number;

export const TRUE: Literal = 0;
export const FALSE: Literal = 1;

export const not = (literal: Literal): Literal => literal ^ 1;
export const literalOf = (variable: number): Literal => variable << 1;
export const variableOf = (literal: Literal): number => literal >> 1;
export const isNegated = (literal: Literal): boolean => (literal & 1) === 1;

export type Term = readonly [literal: Literal, weight: number];

/** The weights of the true literals add up to at least `bound`. A clause and a group are both of this form. */
export interface Inequality {
  readonly terms: readonly Term[];
  readonly bound: number;
}

/** What is known of a Boolean variable. */
export interface Bit {
  /** Solutions that differ only in hidden variables count as one. */
  readonly isHidden: boolean;
  /** For a binary digit of an integer, what it is worth. Otherwise 0. */
  readonly placeValue: number;
}

/** What the counter counts the solutions of. */
export interface Formula {
  readonly variables: readonly Bit[];
  readonly inequalities: readonly Inequality[];
}

export const clauseOf = (literals: readonly Literal[]): Inequality => ({
  terms: literals.map((literal) => [literal, 1]),
  bound: 1,
});

/** The same for equal inequalities, once they are normalised. */
export function keyOf({ terms, bound }: Inequality): string {
  let key = `${bound}≤`;
  for (const term of terms) key += `${term[1]}·${term[0]} `;
  return key;
}

export const totalWeight = (terms: readonly Term[]): number =>
  terms.reduce((total, term) => total + term[1], 0);

/**
 * The same inequality without constants, with each variable once, and with weights from 1 to the bound, the
 * heaviest first. One that always holds has no terms and the bound 0.
 */
export function normalised(terms: readonly Term[], bound: number): Inequality {
  const weights = new Map<Literal, number>();
  for (const [literal, weight] of terms) {
    const positive = literalOf(variableOf(literal));
    if (isNegated(literal)) bound -= weight;
    weights.set(positive, (weights.get(positive) ?? 0) + (isNegated(literal) ? -weight : weight));
  }
  const kept: [Literal, number][] = [];
  for (const [literal, weight] of weights) {
    if (literal === TRUE || weight < 0) bound -= weight;
    if (literal !== TRUE && weight !== 0) kept.push([weight > 0 ? literal : not(literal), Math.abs(weight)]);
  }
  if (bound <= 0) return { terms: [], bound: 0 };
  for (const term of kept) term[1] = Math.min(term[1], bound);
  kept.sort((a, b) => b[1] - a[1] || a[0] - b[0]);
  return kept.at(-1)?.[1] === bound ? clauseOf(kept.map((term) => term[0])) : { terms: kept, bound };
}
