import { ModelError, show } from '../errors.js';

// Each check returns its value, or throws an error that starts with `where`.

export function fail(where: string, message: string): never {
  throw new ModelError(`${where}: ${message}`);
}

export function refuse(where: string, expected: string, value: unknown): never {
  fail(where, `expected ${expected}, but got ${show(value)}`);
}

export function expectString(value: unknown, where: string, what = 'a name'): string {
  return typeof value === 'string' ? value : refuse(where, `${what} (a string)`, value);
}

export function expectInteger(value: unknown, where: string): number {
  // Adding 0 turns -0 into 0.
  return Number.isSafeInteger(value) ? (value as number) + 0 : refuse(where, 'an integer within ±2⁵³', value);
}

export function expectCount(value: unknown, where: string, what: string): number {
  const isCount = Number.isInteger(value) && (value as number) >= 0;
  return isCount ? (value as number) + 0 : refuse(where, `${what} (an integer, not negative)`, value);
}

/** A frozen list of what `check` makes of each item. Holes are checked as `undefined`. */
export function expectList<T>(
  value: unknown,
  where: string,
  check: (item: unknown, index: number) => T,
): readonly T[] {
  if (!Array.isArray(value)) refuse(where, 'an array', value);
  const items: T[] = [];
  for (const item of value) items.push(check(item, items.length));
  return Object.freeze(items);
}

export function expectOneOf<T extends string>(
  value: unknown,
  where: string,
  what: string,
  known: readonly T[],
): T {
  if (known.includes(value as T)) return value as T;
  fail(where, `unknown ${what} ${show(value)}; use one of ${known.join(', ')}`);
}

/** An object with no other keys than these, since a misspelt key would be ignored in silence. */
export function expectFields(
  value: unknown,
  where: string,
  keys?: readonly string[],
): Record<string, unknown> {
  if (typeof value !== 'object' || !value || Array.isArray(value)) refuse(where, 'an object', value);
  if (keys) for (const key in value) expectOneOf(key, where, 'key', keys);
  return value as Record<string, unknown>;
}

export function expectNames(value: unknown, where: string): readonly string[] {
  const seen = new Set<unknown>();
  return expectList(value, where, (name) => {
    if (seen.has(name)) fail(where, `${show(name)} is listed twice; list each name once`);
    seen.add(name);
    return expectString(name, where);
  });
}

/** Freezes a new object, leaving out the fields that are undefined. */
export function compact<T extends object>(fields: T): T {
  const kept = {} as T;
  for (const key in fields) if (fields[key] !== undefined) kept[key] = fields[key];
  return Object.freeze(kept);
}

/** Freezes a list that the IR leaves out when it is empty. */
export function unlessEmpty<T>(items: readonly T[]): readonly T[] | undefined {
  return items.length > 0 ? Object.freeze(items) : undefined;
}
