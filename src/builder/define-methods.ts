import { fail } from '../ir/expect.js';

export function checkArity(most: number, args: readonly unknown[], where: string): void {
  if (args.length > most) fail(where, `too many arguments: it takes ${most}, but got ${args.length}`);
}

/**
 * Adds a method to a class for each function of a table, which `run` calls with the receiver, the method's name
 * for errors, and the arguments. Surplus arguments are refused, unless the function names no argument.
 */
export function defineMethods<Self, Entry extends (...args: never[]) => unknown>(
  prototype: Self,
  table: Readonly<Record<string, Entry>>,
  run: (self: Self, entry: Entry, where: string, args: unknown[]) => unknown,
): void {
  for (const [name, entry] of Object.entries(table)) {
    const where = `${name}()`;
    Object.defineProperty(prototype, name, {
      value(this: Self, ...args: unknown[]) {
        checkArity(entry.length - 2 || Infinity, args, where);
        return run(this, entry, where, args);
      },
    });
  }
}
