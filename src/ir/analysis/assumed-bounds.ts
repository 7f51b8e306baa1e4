import { ALL_INTEGERS, type Range, UNIVERSE } from '../../domain/ranges.js';
import { LimitError, show } from '../../errors.js';
import type { BoolNode, IntNode, IR, Variable } from '../nodes.js';
import { objectivesOf } from '../objectives.js';
import { memberCount } from '../structure.js';
import { impliedRanges } from './implied-ranges.js';
import { ANY_INTEGER, liesWithin } from './intervals.js';
import { rangeOfDomain } from './range-of.js';

/** The integers, or the set elements, that the solver can look at. */
export const reachOf = (kind: Variable['kind']): Range => (kind === 'set' ? UNIVERSE : ALL_INTEGERS)[0];

const isUnbounded = ({ unbounded, domain }: Variable): boolean => unbounded === true && !domain;

/**
 * The unbounded variables that a solution might take beyond the solver's reach. While there is one, a finished
 * search proves nothing. Given the `best` objective so far, only better solutions count.
 */
export function assumedBounds(ir: IR, best?: number): Variable[] {
  const unbounded = ir.variables.filter(isUnbounded);
  if (unbounded.length === 0) return [];
  const conditions = ir.constraints.map(({ condition }) => condition);
  if (best !== undefined) conditions.push(betterThan(ir, best));
  const declared = new Map(ir.variables.map((variable) => [variable.name, declaredRange(variable)]));
  const rangeOf = impliedRanges(conditions, ({ name }) => declared.get(name)!);
  if (!rangeOf) return [];
  return unbounded.filter((variable) => {
    const ranges = Array.from({ length: memberCount(variable) }, (_, index) =>
      rangeOf({ name: variable.name, index }),
    );
    return !ranges.every((range) => liesWithin(range, reachOf(variable.kind)));
  });
}

/** Says what was assumed, and how to do without. */
export function describeAssumption(variables: readonly Variable[]): string {
  const [{ name, kind }] = variables;
  const others = variables.length > 1 ? ` (and ${variables.length - 1} more)` : '';
  const values = kind === 'set' ? 'elements' : 'values';
  return `${show(name)}${others} may have ${values} beyond ±${reachOf(kind)[1]}, where Setwise does not look. Give it narrower bounds`;
}

/** For an answer about all solutions, which cannot be given in part. */
export function expectBounded(ir: IR, where: string): void {
  const assumed = assumedBounds(ir);
  if (assumed.length > 0) throw new LimitError(`${where}: ${describeAssumption(assumed)}`);
}

function declaredRange(variable: Variable): Range {
  if (variable.domain) return rangeOfDomain(variable.domain);
  return isUnbounded(variable) ? ANY_INTEGER : reachOf(variable.kind);
}

/** With tie-breakers, a solution can be better though its first objective is the same. */
function betterThan(ir: IR, best: number): BoolNode {
  const [{ direction, value }, ...tieBreakers] = objectivesOf(ir);
  const limit: IntNode = { op: 'int', value: best };
  return {
    op: tieBreakers.length > 0 ? 'le' : 'lt',
    args: direction === 'minimize' ? [value, limit] : [limit, value],
  };
}
