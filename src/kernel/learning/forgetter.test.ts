import { expect, test } from 'vitest';
import { newEngine, newInt } from '../core/build.js';
import { propagateFully } from '../core/fixpoint.js';
import { atLeast } from '../variables/bound-literals.js';
import { Learner } from './learner.js';

test('bound literals that only clauses wanted are recycled, and then stand for their new bounds alone', () => {
  const k = newEngine();
  const [x, y] = [newInt(k, 0, 1e6), newInt(k, 0, 1e6)];
  const learner = new Learner(k);
  for (let value = 1; value <= 50_002; value++) atLeast(k, x, value, true);
  const named = atLeast(k, x, 40_000);
  k.setMin(x, 30_000);
  propagateFully(k);
  const { length } = k.net.words;
  learner.tidy();

  const reused = Array.from({ length: 25_000 }, (_, i) => atLeast(k, y, i + 1));
  expect(k.net.words.length).toBe(length);
  k.setMin(x, 45_000);
  k.set(reused[99]);
  expect(propagateFully(k)).toBe(true);
  expect([k.isTrue(named), k.min(x), k.min(y)]).toEqual([true, 45_000, 100]);
  expect(reused.filter((literal) => !k.isOpen(literal))).toEqual(reused.slice(0, 100));
});
