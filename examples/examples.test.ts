import { readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { pairs } from 'setwise';
import { expect, test, vi } from 'vitest';
import { clock } from '../src/budget.js';

const printed = new Map<string, string[]>();

async function linesOf(file: string): Promise<string[]> {
  if (!printed.has(file)) {
    const lines: string[] = [];
    vi.spyOn(console, 'log').mockImplementation((...words) => lines.push(words.join(' ')));
    // Time passes as it is read, so that an example with a time limit gets as far on any machine.
    let time = 0;
    vi.spyOn(clock, 'now').mockImplementation(() => (time += 2));
    // An example that also exports something prints only when it is the program.
    process.argv[1] = fileURLToPath(new URL(file, import.meta.url));
    await import(/* @vite-ignore */ `./${file}`).finally(() => vi.restoreAllMocks());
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

test('wedding prints twelve full tables, and wishes that they do not meet', async () => {
  const lines = await linesOf('wedding.ts');
  const tables = lines.slice(0, 12).map((line) => line.split(': ')[1].split(', '));
  expect(tables.map((table) => table.length)).toEqual(Array(12).fill(8));
  expect(new Set(tables.flat()).size).toBe(96);
  const unmet = lines.slice(13).map((line) => line.trim().split(/: | and /));
  for (const [label, a, b] of unmet) {
    expect(tables.some((table) => table.includes(a) && table.includes(b))).toBe(label === 'rivals');
  }
  const weights: Record<string, number> = { couples: 10, friends: 2, rivals: 5 };
  const [count, , cost] = numbersIn(lines[12]);
  expect([count, cost]).toEqual([unmet.length, unmet.reduce((sum, [label]) => sum + weights[label], 0)]);
});

test('rota prints two covered months, which differ by the changes that it reports', async () => {
  const lines = await linesOf('rota.ts');
  const rowsFrom = (first: number) =>
    lines.slice(first, first + 12).map((line) => line.slice(12).replaceAll(' ', ''));
  const [plan, mended] = [rowsFrom(1), rowsFrom(14).map((row) => row.toLowerCase().replaceAll('-', '.'))];
  for (const rows of [plan, mended]) {
    const staffOn = (day: number) =>
      rows
        .map((row) => row[day])
        .sort()
        .join('');
    expect(Array.from({ length: 28 }, (_, day) => staffOn(day))).toEqual(Array(28).fill('....dddddnnn'));
    for (const row of rows) expect(row).not.toMatch(/nd|[dn]{6}/);
  }
  expect(mended[3].slice(9, 13)).toBe('....');
  const lost = plan.flatMap((row, nurse) =>
    [...row].filter((shift, day) => shift !== '.' && shift !== mended[nurse][day]),
  );
  expect(lost).toHaveLength(numbersIn(lines[13])[1]);
});
