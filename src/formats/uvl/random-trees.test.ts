import { expect, test } from 'vitest';
import { configure } from '../../index.js';
import { subsetsOf } from '../../ir/testing/brute-force.js';
import { Dice } from '../../ir/testing/random-model.js';
import { fromUVL } from './index.js';

const SEEDS = Number(process.env.SEEDS ?? 150);
const SIZE = 11;

/** A random feature model as text, and what it means as checks on a selection. */
function randomTree(dice: Dice) {
  const lines = ['features'];
  const checks: ((selected: string[]) => boolean)[] = [(selected) => selected.includes('F0')];
  const prices = new Map<string, number>();
  const addFeature = (depth: number): string => {
    const name = `F${prices.size}`;
    prices.set(name, dice.int(-30, 90));
    lines.push(`${'\t'.repeat(depth)}${name} {price ${prices.get(name)}}`);
    while (prices.size < SIZE && (depth === 1 || dice.chance(35))) {
      const low = dice.int(0, 2);
      const keyword = dice.pick([
        'mandatory',
        'optional',
        'or',
        'alternative',
        'alternative',
        `[${low}..2]`,
        `[${low}..*]`,
        `[${low}]`,
      ]);
      lines.push('\t'.repeat(depth + 1) + keyword);
      const children = [addFeature(depth + 2)];
      while (prices.size < SIZE && dice.chance(70)) children.push(addFeature(depth + 2));
      checks.push((selected) => {
        const count = children.filter((child) => selected.includes(child)).length;
        if (!selected.includes(name)) return count === 0;
        return {
          mandatory: count === children.length,
          optional: true,
          or: count >= 1,
          alternative: count === 1,
          [`[${low}..2]`]: count >= low && count <= 2,
          [`[${low}..*]`]: count >= low,
          [`[${low}]`]: count === low,
        }[keyword];
      });
    }
    return name;
  };
  addFeature(1);
  const names = [...prices.keys()];
  const priceOf = (selected: string[]): number =>
    selected.reduce((total, name) => total + prices.get(name)!, 0);
  lines.push('constraints');
  for (const [a, b] of dice.list(0, 3, () => [dice.pick(names), dice.pick(names)])) {
    const isNeeded = dice.chance(60);
    lines.push(`\t${a} => ${isNeeded ? '' : '!'}${b}`);
    checks.push((selected) => !selected.includes(a) || selected.includes(b) === isNeeded);
  }
  if (dice.chance(40)) {
    const limit = dice.int(80, 250);
    const isBudget = dice.chance(60);
    lines.push(`\tsum(price) ${isBudget ? '<' : '>'} ${limit}`);
    checks.push((selected) => (isBudget ? priceOf(selected) < limit : priceOf(selected) > limit));
  }
  const products = subsetsOf(names).filter((selected) => checks.every((check) => check(selected)));
  return { text: lines.join('\n'), names, prices, priceOf, products };
}

test.each(Array.from({ length: SEEDS }, (_, seed) => seed))(
  'a random tree means what it says, seed %i',
  (seed) => {
    const dice = new Dice(seed);
    const { text, names, prices, priceOf, products } = randomTree(dice);
    const model = fromUVL(text);
    expect([...model.solutions()].map(({ features }) => `${features}`).sort()).toEqual(
      products.map(String).sort(),
    );

    let order = configure(model);
    for (let left = products; left.length > 0;) {
      const open = names.filter((name) => new Set(left.map((product) => product.includes(name))).size === 2);
      expect(order.options('features').open).toEqual(open);
      const range = order.range(({ features }) => features.sum(prices));
      expect(range).toEqual([Math.min(...left.map(priceOf)), Math.max(...left.map(priceOf))]);
      if (open.length === 0) break;
      const [name, isIn] = [dice.pick(open), dice.chance(50)];
      order = isIn ? order.include('features', name) : order.exclude('features', name);
      left = left.filter((product) => product.includes(name) === isIn);
    }
  },
);
