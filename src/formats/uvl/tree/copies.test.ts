import { describe, expect, test } from 'vitest';
import { configure, LimitError } from '../../../index.js';
import { fromUVL, readUVL } from '../index.js';

const desk = (cardinality: string, constraints = '', group = 'optional'): string => `
features
  Desk
    ${group}
      Drawer ${cardinality} {price 20}
        optional
          Lock
          Tray
    optional
      Safe
constraints
  ${constraints}`;

describe('feature cardinalities', () => {
  test('the tree has the copies under the feature', () => {
    const { features } = readUVL(desk('cardinality [1..2]'));
    expect([...features.keys()].join(' ')).toBe(
      'Desk Drawer Drawer[1] Lock[1] Tray[1] Drawer[2] Lock[2] Tray[2] Safe',
    );
    expect(features.get('Drawer')).toMatchObject({
      cardinality: { min: 1, max: 2 },
      groups: [{ kind: 'cardinality', min: 1, max: 2 }],
    });
    expect(features.get('Drawer')?.attributes).toEqual({});
    expect(features.get('Drawer[2]')).toMatchObject({ parent: 'Drawer', attributes: { price: 20 } });
  });

  test.each([
    ['[2..3]', 'mandatory', 4 ** 2 + 4 ** 3],
    ['[2..3]', 'optional', 1 + 4 ** 2 + 4 ** 3],
    ['[0..2]', 'mandatory', 1 + 4 + 4 ** 2],
    ['[0..2]', 'optional', 1 + 4 + 4 ** 2],
    ['[0]', 'mandatory', 1],
    ['[3..*]', 'mandatory', 4 ** 3 + 4 ** 4],
  ])('%s in a group that is %s', (cardinality, group, count) => {
    expect(fromUVL(desk(`cardinality ${cardinality}`, '!Safe', group), { maxCopies: 4 }).count()).toBe(count);
  });

  test.each(['Lock => Tray', 'Safe => Lock & Tray', 'Lock', 'sum(price) > Safe'])(
    'one copy is as no cardinality in %s',
    (constraint) => {
      expect(fromUVL(desk('cardinality [1]', constraint)).count()).toBe(
        fromUVL(desk('', constraint)).count(),
      );
    },
  );

  test('an equivalence holds for each copy', () => {
    // Both drawers are locked or neither is, and the trays are free.
    expect(fromUVL(desk('cardinality [2]', 'Lock <=> Safe', 'mandatory')).count()).toBe(2 * 4);
  });

  test('explanations name the copy', () => {
    const order = configure(fromUVL(desk('cardinality [1..3]', 'Lock => Tray'))).include(
      'features',
      'Lock[2]',
    );
    expect(order.why({ variable: 'features', include: 'Tray[2]' })?.rules).toContain(
      'Lock => Tray (for Drawer[2])',
    );
    expect(order.why({ variable: 'features', include: 'Drawer[1]' })?.rules).toContain(
      '"Drawer[2]" comes after "Drawer[1]"',
    );
  });

  test('* needs maxCopies, and a copy needs its name', () => {
    expect(() => fromUVL(desk('cardinality [1..*]'))).toThrow(/line 5.*give the option maxCopies/);
    expect(() => fromUVL(desk('cardinality [3..*]'), { maxCopies: 2 })).toThrow(/maxCopies is only 2/);
    expect(() => fromUVL(desk('cardinality [2]').replace('Safe', '"Lock[2]"'))).toThrow(
      /"Lock\[2\]" is both/,
    );
  });
});

describe('size', () => {
  const racks = (count: number, copies: number, constraint: (parts: string[]) => string): string => {
    const numbers = Array.from({ length: count }, (_, i) => i);
    const tree = numbers.map((i) => `   R${i} cardinality [${copies}]\n    optional\n     P${i} {n 1}\n`);
    return `features\n Top\n  mandatory\n${tree.join('')}constraints\n ${constraint(numbers.map((i) => `P${i}`))}`;
  };

  test('a constraint across many cardinalities is not written out for each combination', () => {
    // Of 5²⁰ combinations none may lack every part, so one rack has it in all its copies.
    const order = configure(fromUVL(racks(20, 5, (parts) => parts.join(' | '))));
    const lastOnly = Array.from({ length: 19 }, (_, i) => `P${i}[3]`).reduce(
      (sofar, name) => sofar.exclude('features', name),
      order,
    );
    expect(lastOnly.options('features').included.filter((name) => name[0] === 'P')).toEqual(
      [1, 2, 3, 4, 5].map((i) => `P19[${i}]`),
    );
  });

  test('nor is a comparison', () => {
    const text = racks(6, 50, (parts) => `${parts.map((part) => `${part}.n`).join(' + ')} == 6`);
    expect(fromUVL(text).count()).toBe(1);
  });

  const nested = (levels: number, cardinality: string): string =>
    Array.from({ length: levels }, (_, i) => `${'  '.repeat(i)} F${i} cardinality ${cardinality}`)
      .map((line, i) => (i === 0 ? `features\n${line}` : `${'  '.repeat(i)}optional\n${line}`))
      .join('\n');
  test.each([
    ['copies', 'features\n R cardinality [999999999]'],
    ['copies of copies', nested(30, '[1..9]')],
    ['numbers in a name', nested(400, '[1]')],
    ['long names', `features\n ${'R'.repeat(900)} cardinality [400000]`],
    ['repetitions', racks(12, 9, (parts) => `${parts.join(' | ')} <=> ${parts.join(' & ')}`)],
    ['repeated sums', 'features\n R\n  or\n   Integer A cardinality [3000] {n 1}\nconstraints\n A < sum(n)'],
    ['cases', racks(40, 2, (parts) => `${parts.join(' + ')} < 3`)],
    [
      'strings that may be equal',
      'features\n R\n  mandatory\n   String A\n   String B cardinality [3000]\nconstraints\n A != B',
    ],
  ])('too many %s', (_, text) => expect(() => fromUVL(text)).toThrow(LimitError));
});
