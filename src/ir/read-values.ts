// Reads values that are given in the shape of a solution.

import { checkDomain } from '../domain/check.js';
import { ALL_INTEGERS, type Domain, UNIVERSE, fromValues } from '../domain/ranges.js';
import type { Value } from './evaluate.js';
import { expectInteger, expectList, expectString, refuse } from './expect.js';
import type { Variable } from './nodes.js';

type Codes = ReadonlyMap<string, number>;

/** No name has this code, so a name that the model does not know lies outside every domain. */
const UNKNOWN_NAME = 0;

/** The values or elements that a variable is declared with; a name stands for its code. */
export function declaredDomain({ kind, domain, names }: Variable, codes: Codes): Domain {
  if (names) return fromValues(names.map((name) => codes.get(name) as number));
  return domain ?? (kind === 'set' ? UNIVERSE : ALL_INTEGERS);
}

/** What is given for each member of a variable, row by row. With `allowsGaps`, a whole row may be left out. */
export function givenMembers(
  { shape = [] }: Variable,
  given: unknown,
  where: string,
  allowsGaps = false,
): unknown[] {
  let members = [given];
  for (const length of shape) {
    members = members.flatMap((row) => {
      if (allowsGaps && (row === undefined || row === null)) return Array.from({ length });
      return Array.isArray(row) && row.length === length
        ? [...row]
        : refuse(where, `an array of ${length}`, row);
    });
  }
  return members;
}

/** The value of one member. It must be of the right kind, but may lie outside the declared domain. */
export function readValue({ kind, names }: Variable, given: unknown, codes: Codes, where: string): Value {
  const code = (item: unknown): number =>
    names ? (codes.get(expectString(item, where)) ?? UNKNOWN_NAME) : expectInteger(item, where);
  if (kind === 'bool') return typeof given === 'boolean' ? given : refuse(where, 'true or false', given);
  if (kind !== 'set') return code(given);
  const isRanges = !names && Array.isArray(given) && Array.isArray(given[0]);
  return isRanges ? checkDomain(given, Infinity, where) : fromValues(expectList(given, where, code));
}
