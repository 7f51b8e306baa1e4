import { type Domain, contains, intersect, rangeIndex } from '../domain/ranges.js';
import { show } from '../errors.js';
import type { Value } from './evaluate.js';
import { expectFields, fail } from './expect.js';
import type { IR, Variable } from './nodes.js';
import { declaredDomain, givenMembers, readValue } from './read-values.js';
import { nameCodes } from './structure.js';

/** For each variable, the value that is suggested for each of its members, row by row, if one is. */
export type Hint = ReadonlyMap<string, readonly (Value | undefined)[]>;

function nearestIn(domain: Domain, value: number): number | undefined {
  if (contains(domain, value)) return value;
  const index = rangeIndex(domain, value);
  const below = domain[index - 1]?.[1];
  const above = domain[index]?.[0];
  if (below === undefined || above === undefined) return below ?? above;
  return value - below <= above - value ? below : above;
}

function fitted({ kind }: Variable, value: Value, domain: Domain): Value | undefined {
  if (typeof value === 'boolean') return value;
  if (typeof value !== 'number') return intersect(value, domain);
  if (kind === 'int') return nearestIn(domain, value);
  return contains(domain, value) ? value : undefined;
}

/**
 * Checks values for some of the variables, in the shape of a solution. What it returns lies within the declared
 * domains: an integer moves to the nearest value, and an element or a choice's name that does not belong is dropped.
 */
export function readHint(ir: IR, hint: unknown, where: string): Hint {
  const given = new Map(Object.entries(expectFields(hint, where)));
  if (Symbol.iterator in (hint as object) || hint instanceof Promise) {
    fail(where, 'expected a plain object with a value for each name, as a solution is');
  }
  const declared = new Set(ir.variables.map(({ name }) => name));
  for (const name of given.keys()) {
    if (!declared.has(name)) fail(where, `${show(name)} is not declared; use one of ${show([...declared])}`);
  }

  const codes = nameCodes(ir);
  const valuesOf = (variable: Variable): (Value | undefined)[] => {
    const place = `${where} of ${show(variable.name)}`;
    const domain = declaredDomain(variable, codes);
    // JSON writes `null` for a gap in an array.
    return givenMembers(variable, given.get(variable.name), place, true).map((member) =>
      member === undefined || member === null
        ? undefined
        : fitted(variable, readValue(variable, member, codes, place), domain),
    );
  };
  return new Map(ir.variables.map((variable) => [variable.name, valuesOf(variable)]));
}
