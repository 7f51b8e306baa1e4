import { readdirSync } from 'node:fs';
import { pairs } from 'setwise';
import { expect, test, vi } from 'vitest';

const printed = new Map<string, string[]>();

async function linesOf(file: string): Promise<string[]> {
  if (!printed.has(file)) {
    const lines: string[] = [];
    const log = vi.spyOn(console, 'log').mockImplementation((...words) => lines.push(words.join(' ')));
    await import(/* @vite-ignore */ `./${file}`).finally(() => log.mockRestore());
    printed.set(file, lines);
  }
  return printed.get(file)!;
}

const numbersIn = (text: string): number[] => text.match(/\d+/g)!.map(Number);

test.each(readdirSync(new URL('.', import.meta.url)).filter((file) => /(?<!\.test)\.ts$/.test(file)))(
  '%s runs and prints',
  async (file) => expect(await linesOf(file)).not.toEqual([]),
);

test('crew prints the first roster', async () => {
  const crews = (await linesOf('crew.ts'))
    .slice(1)
    .map((line) => line.match(/(\d+, )+\d+/)![0].replaceAll(' ', ''));
  expect(crews.join(' ')).toBe(
    '1,2,3,17 4,5,6,7,16 8,9,10,11,18 1,2,3,12,13,17 4,5,6,7,14,15,16 8,9,10,18 1,2,3,11,17 ' +
      '4,5,6,7,12,16 8,9,10,13,14,18 1,2,3,11,15,17,19',
  );
});

test('steiner prints triples that hold each of the 36 pairs', async () => {
  const triples = (await linesOf('steiner.ts')).slice(1).map(numbersIn);
  expect(triples).toHaveLength(12);
  expect(new Set(triples.flatMap((triple) => pairs(triple).map(String))).size).toBe(36);
});

test('golfers prints nine full weeks in which no pair comes twice', async () => {
  const weeks = (await linesOf('golfers.ts')).map((line) => line.split(':')[1].split('|').map(numbersIn));
  expect(weeks.map((week) => new Set(week.flat()).size)).toEqual(Array(9).fill(32));
  expect(new Set(weeks.flat().flatMap((group) => pairs(group).map(String))).size).toBe(9 * 8 * 6);
});

test('hamming prints sixteen words at distance three', async () => {
  const words = (await linesOf('hamming.ts')).slice(1).map((line) => [...line.trim()]);
  expect(words.map((word) => word.length)).toEqual(Array(16).fill(7));
  expect(Math.min(...pairs(words).map(([a, b]) => a.filter((bit, i) => bit !== b[i]).length))).toBe(3);
});

test('disks prints two disks that hold all the files', async () => {
  const [heading, ...disks] = await linesOf('disks.ts');
  expect(heading).toMatch(/^2 disks/);
  const loads = disks.flatMap(numbersIn);
  expect(loads[0] + loads[1]).toBe(2820);
  expect(Math.max(...loads)).toBeLessThanOrEqual(1440);
});
