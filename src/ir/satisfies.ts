import { type Domain, contains, isSubset } from '../domain/ranges.js';
import { show } from '../errors.js';
import { type Value, evaluator } from './evaluate.js';
import { expectFields } from './expect.js';
import type { IR, Node, Reference, Variable } from './nodes.js';
import { declaredDomain, givenMembers, readValue } from './read-values.js';
import { rootsOf } from './roots.js';
import { nameCodes } from './structure.js';

/** A value for every variable of a model. */
export interface Assignment {
  /** The variables that have a value outside their declared domain. */
  readonly outOfBounds: readonly Variable[];
  valueOf(node: Node): Value | undefined;
}

export const liesIn = (domain: Domain, value: Value): boolean =>
  typeof value === 'boolean' ||
  (typeof value === 'number' ? contains(domain, value) : isSubset(value, domain));

/** Reads values by variable name, shaped as a solution is. A missing or misshapen value is a `ModelError`. */
export function readAssignment(ir: IR, solution: unknown, where: string): Assignment {
  const given = expectFields(solution, where);
  const codes = nameCodes(ir);
  const values = new Map<string, Value[]>();
  const outOfBounds: Variable[] = [];
  for (const variable of ir.variables) {
    const { name } = variable;
    const place = `${where} of ${show(name)}`;
    const members = givenMembers(variable, Object.hasOwn(given, name) ? given[name] : undefined, place);
    const read = members.map((member) => readValue(variable, member, codes, place));
    const domain = declaredDomain(variable, codes);
    if (!read.every((value) => liesIn(domain, value))) outOfBounds.push(variable);
    values.set(name, read);
  }
  const lookup = ({ name, index = 0 }: Reference): Value => (values.get(name) as Value[])[index];
  return { outOfBounds, valueOf: evaluator(lookup, codes) };
}

/** Whether values lie within the declared domains, meet every constraint, and give every objective a value. */
export function satisfies(ir: IR, solution: unknown): boolean {
  const { outOfBounds, valueOf } = readAssignment(ir, solution, 'isSolution()');
  return outOfBounds.length === 0 && rootsOf(ir).every((root) => (valueOf(root) ?? false) !== false);
}
