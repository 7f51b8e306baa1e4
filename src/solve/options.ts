import { show } from '../errors.js';
import { expectFields, expectInteger, expectNames, expectOneOf, fail, refuse } from '../ir/expect.js';
import { readHint } from '../ir/hint.js';
import type { IR } from '../ir/nodes.js';

export const SEARCH_OPTIONS = ['timeLimit', 'failureLimit', 'seed', 'learning', 'sets'];
export const SOLVE_OPTIONS = [...SEARCH_OPTIONS, 'hint', 'gap'];

const expect =
  (isValid: (value: unknown) => boolean, expected: string) =>
  (value: unknown, where: string): unknown =>
    isValid(value) || refuse(where, expected, value);

const expectLimit = expect(
  (value) => typeof value === 'number' && value >= 0,
  'a number that is not negative',
);

const CHECKS: Record<string, (value: unknown, where: string, ir: IR) => unknown> = {
  timeLimit: expectLimit,
  failureLimit: expectLimit,
  gap: expectLimit,
  hint: (value, where, ir) => readHint(ir, value, where),
  seed: expectInteger,
  learning: expect((value) => typeof value === 'boolean', 'true or false'),
  sets: (value, where) => expectOneOf(value, where, 'value', ['arrays', 'ranges']),
  signal: expect((value) => typeof (value as AbortSignal | null)?.aborted === 'boolean', 'an AbortSignal'),
  onProgress: expect((value) => typeof value === 'function', 'a function'),
  over(value, where, ir) {
    const declared = new Set(ir.variables.map(({ name }) => name));
    const unknown = expectNames(value, where).find((name) => !declared.has(name));
    if (unknown !== undefined)
      fail(where, `${show(unknown)} is not declared; use one of ${show([...declared])}`);
  },
};

/** Refuses an option that is not among `known`, or has a value of the wrong kind. */
export function checkOptions(options: unknown, known: readonly string[], where: string, ir: IR): void {
  for (const [name, value] of Object.entries(expectFields(options, where))) {
    expectOneOf(name, where, 'option', known);
    if (value !== undefined) CHECKS[name]?.(value, `${where}, option ${name}`, ir);
  }
}
