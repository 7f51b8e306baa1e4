import { countExactly, pairwise } from 'setwise/analyse';
import { expect, test } from 'vitest';
import { asTable, platforms } from './test-plan.js';

const VALUES = [
  ['Chrome', 'Edge', 'Firefox', 'Safari'],
  ['Windows', 'macOS', 'Linux', 'Android', 'iOS'],
  ['en-US', 'de-DE', 'ja-JP', 'ar-EG'],
  ['mouse', 'touch', 'keyboard'],
  ['false', 'true'],
];
const FORBIDDEN = [
  'Safari Windows',
  'Safari Linux',
  'Safari Android',
  'Edge Linux',
  'Android mouse',
  'iOS mouse',
  'macOS touch',
];

const pairsIn = (row: string[]): string[] => row.flatMap((a, i) => row.slice(i + 1).map((b) => `${a} ${b}`));

test('the printed plan has every allowed pair and no other, in as few tests as can be', () => {
  const allowed = VALUES.reduce<string[][]>(
    (rows, values) => rows.flatMap((row) => values.map((value) => [...row, value])),
    [[]],
  ).filter((row) => !pairsIn(row).some((pair) => FORBIDDEN.includes(pair)));
  const [heading, ...rows] = asTable(pairwise(platforms))
    .split('\n')
    .map((line) => line.split(/ +/));

  expect(heading).toEqual(['browser', 'system', 'locale', 'input', 'offline']);
  expect(new Set(rows.flatMap(pairsIn))).toEqual(new Set(allowed.flatMap(pairsIn)));
  // Three systems need four locales each. The two of Apple need Safari in four, and three other browsers each.
  expect(rows).toHaveLength(22);
  expect(countExactly(platforms)).toBe(BigInt(allowed.length));
});
