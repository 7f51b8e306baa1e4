// The products of a random model, by listing all that its tree allows and testing each. Nothing here uses the reader.

import { type Formula, isUnder, type RandomModel, type Sketch, STRINGS } from './random-files.js';

/** A selected feature or copy. `path` has the number of each copy that it lies in. */
interface Instance {
  readonly feature: Sketch;
  readonly path: readonly number[];
  readonly value: number | string | undefined;
}
type Product = readonly Instance[];
/** Numerator and positive denominator; undefined after a division by zero. */
type Exact = readonly [bigint, bigint] | undefined;

/** Reals are in tenths. The unmentioned strings are enough for three features to differ. */
const VALUES = {
  Boolean: [undefined],
  Integer: [-1, 0, 1, 2],
  Real: [-1, 0, 1, 2],
  String: [...STRINGS, 'x', 'y', 'z', 'xx', 'yy', 'zz'],
};
const MAX_PRODUCTS = 700;

class TooMany extends Error {}

function combine(lists: readonly (readonly Product[])[]): Product[] {
  if (lists.reduce((count, list) => count * list.length, 1) > MAX_PRODUCTS) throw new TooMany();
  return lists.reduce<Product[]>((sofar, list) => sofar.flatMap((a) => list.map((b) => [...a, ...b])), [[]]);
}

/** The ways to select a feature, which takes at least one copy. */
function waysToSelect(feature: Sketch, path: readonly number[]): Product[] {
  if (!feature.copies) return waysOfOne(feature, path);
  const ways: Product[] = [];
  for (let count = Math.max(feature.copies.min, 1); count <= feature.copies.max; count++) {
    ways.push(...combine(Array.from({ length: count }, (_, i) => waysOfOne(feature, [...path, i + 1]))));
  }
  return ways;
}

function waysOfOne(feature: Sketch, path: readonly number[]): Product[] {
  const groups = feature.groups.map(({ keyword, children }) =>
    combine(children.map((child) => [[], ...waysToSelect(child, path)])).filter((product) => {
      const chosen = children.filter((child) => product.some((instance) => instance.feature === child));
      if (keyword === 'mandatory')
        return children.every((child) => chosen.includes(child) || child.copies?.min === 0);
      return {
        optional: true,
        or: chosen.length > 0,
        alternative: chosen.length === 1,
        '[0..2]': chosen.length <= 2,
      }[keyword];
    }),
  );
  return combine([VALUES[feature.type].map((value) => [{ feature, path, value }]), ...groups]);
}

/** The features with a cardinality from the root down to this one. */
const copiedDownTo = (feature: Sketch | undefined): Sketch[] =>
  !feature ? [] : [...copiedDownTo(feature.parent), ...(feature.copies ? [feature] : [])];

/** The features of which one copy must be meant for a part of a formula to make sense. */
function contextOf(formula: Formula): Sketch[] {
  if ('args' in formula) return formula.args.flatMap(contextOf);
  if (!('feature' in formula)) return [];
  const { feature } = formula;
  const isWholeImport = 'form' in formula && formula.form === 'whole' && feature.parent;
  return copiedDownTo(formula.is === 'value' || isWholeImport ? feature : feature.parent);
}

function exact(numeral: string): Exact {
  const [whole, fraction = ''] = numeral.split('.');
  return [BigInt(whole + fraction), 10n ** BigInt(fraction.length)];
}

function calculate(symbol: string, x: Exact, y: Exact): Exact {
  if (!x || !y) return undefined;
  const [[a, b], [c, d]] = [x, y];
  if (symbol === '*') return [a * c, b * d];
  if (symbol === '/') return c === 0n ? undefined : [a * d * c, b * c * c];
  return [symbol === '+' ? a * d + c * b : a * d - c * b, b * d];
}

function round(symbol: string, [a, b]: readonly [bigint, bigint]): Exact {
  let whole = a / b - 1n;
  while (symbol === 'floor' ? (whole + 1n) * b <= a : whole * b < a) whole++;
  return [whole, 1n];
}

function evaluate(
  formula: Formula,
  product: Product,
  meant: ReadonlyMap<Sketch, number>,
): boolean | string | Exact {
  if (formula.is === 'number') return exact(formula.text);
  if ('text' in formula) return formula.text;
  if ('args' in formula) {
    const { symbol } = formula;
    const [a, b] = formula.args.map((arg) => evaluate(arg, product, meant));
    if (typeof a === 'boolean')
      return { '!': !a, '&': a && b, '|': a || b, '=>': !a || b, '<=>': a === b }[symbol];
    if (typeof a === 'string')
      return symbol === 'len' ? exact(`${a.length}`) : (a === b) === (symbol === '==');
    if (formula.is === 'call') return symbol === '-' ? calculate('-', exact('0'), a) : a && round(symbol, a);
    if ('+-*/'.includes(symbol)) return calculate(symbol, a, b as Exact);
    const gap = calculate('-', a, b as Exact)?.[0];
    if (gap === undefined) return false;
    return {
      '==': gap === 0n,
      '!=': gap !== 0n,
      '<': gap < 0n,
      '<=': gap <= 0n,
      '>': gap > 0n,
      '>=': gap >= 0n,
    }[symbol];
  }
  const { feature } = formula;
  const context = contextOf(formula);
  const inside = product.filter(({ path }) => context.every((copied, i) => path[i] === meant.get(copied)));
  const own = inside.filter((instance) => instance.feature === feature);
  const isSelected = own.length > 0;
  switch (formula.is) {
    case 'feature':
      return isSelected;
    case 'eco':
      return isSelected && feature.eco;
    case 'price':
      return exact(isSelected ? feature.price! : '0');
    case 'tag':
      return isSelected ? feature.tag : '';
    case 'copies':
      return exact(`${own.length}`);
    case 'value':
      if (feature.type === 'String') return (own[0]?.value as string) ?? '';
      return [BigInt(own[0]?.value ?? 0), feature.type === 'Real' ? 10n : 1n];
    default: {
      const prices = inside
        .filter((instance) => isUnder(instance.feature, feature))
        .flatMap(({ feature: { price } }) => (price === undefined || price[0] === "'" ? [] : [exact(price)]));
      const total = prices.reduce((a, b) => calculate('+', a, b), exact('0'));
      return formula.is === 'sum' || prices.length === 0
        ? total
        : calculate('/', total, exact(`${prices.length}`));
    }
  }
}

/** Tries every combination of the copies that the product has. Where it has none, one that is absent is meant. */
function holds(
  formula: Formula,
  product: Product,
  open: readonly Sketch[],
  meant: Map<Sketch, number>,
): boolean {
  if (open.length === 0) return evaluate(formula, product, meant) as boolean;
  const [next, ...rest] = open;
  const above = copiedDownTo(next.parent);
  const present = product
    .filter(
      ({ feature, path }) => feature === next && above.every((copied, i) => path[i] === meant.get(copied)),
    )
    .map(({ path }) => path[above.length]);
  return (present.length > 0 ? present : [0]).every((copy) =>
    holds(formula, product, rest, meant.set(next, copy)),
  );
}

/** A string that the model does not mention is told by its length alone. */
export const showValue = (value: unknown, length: unknown): string =>
  typeof value === 'string' && !STRINGS.includes(value) ? `?${length}` : `${value}`;

function describe(product: Product): string {
  const words = product.flatMap(({ feature, path, value }) => {
    const nameAt = (numbers: readonly number[]): string =>
      feature.name + numbers.map((number) => `[${number}]`).join('');
    const word =
      value === undefined ? nameAt(path) : `${nameAt(path)}=${showValue(value, `${value}`.length)}`;
    return feature.copies ? [nameAt(path.slice(0, -1)), word] : [word];
  });
  return [...new Set(words)].sort().join(' ');
}

/** Each product as its sorted features and values; undefined if there are too many to list. */
export function productsOf({ features, constraints }: RandomModel): string[] | undefined {
  try {
    const products = waysToSelect(features[0], []).filter((product) =>
      constraints.every(({ formula }) =>
        holds(formula, product, [...new Set(contextOf(formula))], new Map()),
      ),
    );
    return [...new Set(products.map(describe))].sort();
  } catch (error) {
    if (error instanceof TooMany) return undefined;
    throw error;
  }
}
