// Sets as sorted arrays, and every assignment of a few small variables. Nothing here uses the IR or the solver.
import { type Model, domain, model } from '../../index.js';

export const has = <T>(set: readonly T[], element: T): boolean => set.includes(element);
export const both = <T>(a: readonly T[], b: readonly T[]): T[] => a.filter((e) => has(b, e));
export const without = <T>(a: readonly T[], b: readonly T[]): T[] => a.filter((e) => !has(b, e));
export const either = <T>(...sets: (readonly T[])[]): T[] => [...new Set(sets.flat())];
export const subset = <T>(a: readonly T[], b: readonly T[]): boolean => without(a, b).length === 0;
export const same = <T>(a: readonly T[], b: readonly T[]): boolean => subset(a, b) && subset(b, a);
export const apart = <T>(...sets: (readonly T[])[]): boolean => either(...sets).length === sets.flat().length;
export const total = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0);
export const rising = (values: readonly number[]): boolean => values.every((v, i) => !i || values[i - 1] < v);
export const span = (low: number, high: number): number[] =>
  Array.from({ length: high - low + 1 }, (_, i) => low + i);
export const filled = (set: readonly number[]): number[] =>
  set.length ? span(set[0], set[set.length - 1]) : [];

export function before(a: readonly number[], b: readonly number[]): boolean {
  const at = a.findIndex((e, i) => e !== b[i]);
  return at < 0 ? a.length < b.length : at < b.length && a[at] < b[at];
}

const subsets = <T>(elements: readonly T[]): T[][] =>
  span(0, 2 ** elements.length - 1).map((bits) => elements.filter((_, i) => bits & (1 << i)));

const set = (elements: number[]) => ({
  values: subsets(elements),
  declare: (m: Model, name: string): Model => m.set(name).within(domain(elements)),
});
const named = (names: string[]) => ({
  values: subsets(names),
  declare: (m: Model, name: string): Model => m.set(name).of(names),
});
const int = (values: number[]) => ({
  values,
  declare: (m: Model, name: string): Model => m.int(name).within(domain(values)),
});
const choice = (values: string[]) => ({
  values,
  declare: (m: Model, name: string): Model => m.choice(name, values),
});
const bool = { values: [false, true], declare: (m: Model, name: string): Model => m.bool(name) };

const VARIABLES = {
  x: set([-1, 0, 1, 3]),
  y: set([-1, 1, 2]),
  z: set([0, 1, 3]),
  selector: set([-1, 0, 1, 2]),
  i: int([-3, -1, 0, 1, 2, 3]),
  j: int([-2, 0, 1, 3]),
  k: int([-1, 0, 1, 2]),
  b: bool,
  c: bool,
  truth: bool,
  s: named(['ham', 'egg', 'fig']),
  t: named(['fig', 'nut', 'ham']),
  p: choice(['nut', 'ham', 'egg']),
  q: choice(['egg', 'ham']),
};

export type Name = keyof typeof VARIABLES;
export type Assignment = { [N in Name]: (typeof VARIABLES)[N]['values'][number] };

export const declared = (names: readonly Name[]): Model =>
  names.reduce<Model>((m, name) => VARIABLES[name].declare(m, name), model());

export const assignments = (names: readonly Name[]): Assignment[] =>
  names.reduce(
    (partial, name) =>
      partial.flatMap((rest) => VARIABLES[name].values.map((value) => ({ ...rest, [name]: value }))),
    [{} as Assignment],
  );
