import { holdsView, type IntView } from '../kernel/core/literals.js';
import { checkExact, intTerm, type Term } from '../kernel/post/linear.js';

/** Σ terms + offset. Sums stay in this form until something needs a variable. */
export interface Affine {
  readonly terms: readonly Term[];
  readonly offset: number;
}

export const fixed = (offset: number): Affine => ({ terms: [], offset });
export const plain = (x: IntView): Affine => ({ terms: [intTerm(1, x)], offset: 0 });

export function exact(value: number): number {
  checkExact(Math.abs(value));
  return value + 0;
}

export function scale({ terms, offset }: Affine, factor: number): Affine {
  return {
    terms: terms.map(({ weight, item }) => ({ weight: exact(weight * factor), item })),
    offset: exact(offset * factor),
  };
}

/** Like terms are merged, or sums of shared sums would double in length at each level. */
export function add(sums: readonly Affine[]): Affine {
  const weights = new Map<number, number>();
  let offset = 0;
  for (const sum of sums) {
    offset = exact(offset + sum.offset);
    for (const { weight, item } of sum.terms) weights.set(item, exact((weights.get(item) ?? 0) + weight));
  }
  const terms: Term[] = [];
  weights.forEach((weight, item) => weight !== 0 && terms.push({ weight, item }));
  return { terms, offset };
}

export const keyOf = ({ terms, offset }: Affine): string =>
  terms.reduce((key, { weight, item }) => `${key} ${weight}*${item}`, `${offset}`);

/** Whether a sum is one integer plus a constant. */
export const isShift = ({ terms }: Affine): boolean =>
  terms.length === 1 && holdsView(terms[0].item) && terms[0].weight === 1;
