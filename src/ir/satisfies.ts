import { checkDomain } from '../domain/check.js';
import { ALL_INTEGERS, type Domain, UNIVERSE, fromValues, isSubset } from '../domain/ranges.js';
import { show } from '../errors.js';
import { type Value, evaluate } from './evaluate.js';
import { expectFields, expectInteger, expectList, expectString, refuse } from './expect.js';
import type { IR, Node, Reference } from './nodes.js';
import { rootsOf } from './roots.js';
import { nameCodes } from './structure.js';

/**
 * Whether values by variable name, shaped as a solution is, lie within the declared domains and meet every
 * constraint. A set may be an array or a domain. A missing or misshapen value is a `ModelError`.
 */
export function satisfies(ir: IR, solution: unknown): boolean {
  const given = expectFields(solution, 'isSolution()');
  const codes = nameCodes(ir);
  const values = new Map<string, Value[]>();
  let withinDomains = true;

  for (const { name, kind, shape = [], domain, names } of ir.variables) {
    const where = `isSolution() of ${show(name)}`;
    // No name has the code 0, so an unknown name lies outside every domain.
    const code = (item: unknown): number =>
      names ? (codes.get(expectString(item, where)) ?? 0) : expectInteger(item, where);
    const allowed = names
      ? fromValues(names.map(code))
      : (domain ?? (kind === 'set' ? UNIVERSE : ALL_INTEGERS));
    const within = (set: Domain): Domain => {
      withinDomains &&= isSubset(set, allowed);
      return set;
    };
    const read = (value: unknown): Value => {
      if (kind === 'bool') return typeof value === 'boolean' ? value : refuse(where, 'true or false', value);
      if (kind !== 'set') return within(fromValues([code(value)]))[0][0];
      const isRanges = !names && Array.isArray(value) && Array.isArray(value[0]);
      return within(
        isRanges ? checkDomain(value, Infinity, where) : fromValues(expectList(value, where, code)),
      );
    };

    let members = [Object.hasOwn(given, name) ? given[name] : undefined];
    for (const length of shape) {
      members = members.flatMap((row) =>
        Array.isArray(row) && row.length === length ? [...row] : refuse(where, `an array of ${length}`, row),
      );
    }
    values.set(name, members.map(read));
  }

  const lookup = ({ name, index = 0 }: Reference): Value => (values.get(name) as Value[])[index];
  const memo = new Map<Node, Value | undefined>();
  // A condition must be true, and the objective must have a value.
  return (
    withinDomains && rootsOf(ir).every((root) => (evaluate(root, lookup, codes, memo) ?? false) !== false)
  );
}
