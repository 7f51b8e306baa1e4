import { expect, test, vi } from 'vitest';

async function printedBy(run: () => Promise<unknown>): Promise<string[]> {
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  await run();
  const lines = log.mock.calls.map(String);
  log.mockRestore();
  return lines;
}

test('kernel-steiner finds the first system in no more failures than Oz', async () => {
  const [effort, ...triples] = await printedBy(() => import('./kernel-steiner.js'));
  expect(triples.map((line) => line.replace(/\D/g, '')).join(' ')).toBe(
    '123 145 167 189 246 258 279 349 357 368 478 569',
  );
  expect(Number(effort.replace(/\D/g, ''))).toBeLessThanOrEqual(4521);
});

test('kernel-propagator finds that the third Schur number is 13', async () => {
  const [possible, impossible] = await printedBy(() => import('./kernel-propagator.js'));
  const parts = possible.match(/{.*?}/g)!.map((part) => part.match(/\d+/g)!.map(Number));
  expect(parts.flat().sort((a, b) => a - b)).toEqual(Array.from({ length: 13 }, (_, i) => i + 1));
  for (const part of parts) expect(part.filter((a) => part.some((b) => part.includes(a + b)))).toEqual([]);
  expect(impossible).toMatch(/no split/);
});
