import { expect } from 'vitest';
import type { SetwiseError } from '../../errors.js';

/** Asserts that `action` throws an error of this class, with all these words in its message. */
export function expectError(
  action: () => unknown,
  kind: new (...args: never[]) => SetwiseError,
  ...words: string[]
): void {
  expect(action).toThrow(kind);
  for (const part of words) expect(action).toThrow(part);
}
