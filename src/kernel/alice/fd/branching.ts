import type { ValueStrategy, VariableStrategy } from '../../../strategies.js';
import { OrderedBrancher } from '../../branching/ordered-brancher.js';
import { Call } from '../call.js';
import type { BoolVar, IntVar } from '../handles.js';
import type { Space } from '../space.js';

/** Pick the leftmost undetermined integer. */
export const B_NONE = 'B_NONE';
/** Pick the integer with the fewest propagators. */
export const B_DEGREE_MIN = 'B_DEGREE_MIN';
/** Pick the integer with the most propagators. */
export const B_DEGREE_MAX = 'B_DEGREE_MAX';
/** Pick the integer with the fewest values. */
export const B_SIZE_MIN = 'B_SIZE_MIN';
/** Pick the integer with the most values. */
export const B_SIZE_MAX = 'B_SIZE_MAX';
/** Pick the integer with the smallest minimum. */
export const B_MIN_MIN = 'B_MIN_MIN';
/** Pick the integer with the largest minimum. */
export const B_MIN_MAX = 'B_MIN_MAX';
/** Pick the integer with the smallest maximum. */
export const B_MAX_MIN = 'B_MAX_MIN';
/** Pick the integer with the largest maximum. */
export const B_MAX_MAX = 'B_MAX_MAX';

/** Try the smallest value first. */
export const B_MIN = 'B_MIN';
/** Try the median value first. */
export const B_MED = 'B_MED';
/** Try the largest value first. */
export const B_MAX = 'B_MAX';
/** Try the lower half first. */
export const B_SPLIT_MIN = 'B_SPLIT_MIN';
/** Try the upper half first. */
export const B_SPLIT_MAX = 'B_SPLIT_MAX';

/** How a branching picks its integer. */
export type VariableSelection =
  | typeof B_NONE
  | typeof B_DEGREE_MIN
  | typeof B_DEGREE_MAX
  | typeof B_SIZE_MIN
  | typeof B_SIZE_MAX
  | typeof B_MIN_MIN
  | typeof B_MIN_MAX
  | typeof B_MAX_MIN
  | typeof B_MAX_MAX;
/** How a branching splits the values. */
export type ValueSelection =
  typeof B_MIN | typeof B_MED | typeof B_MAX | typeof B_SPLIT_MIN | typeof B_SPLIT_MAX;

const VARIABLES: Record<VariableSelection, VariableStrategy> = {
  B_NONE: 'leftmost',
  B_DEGREE_MIN: 'leastConstrained',
  B_DEGREE_MAX: 'mostConstrained',
  B_SIZE_MIN: 'fewestValues',
  B_SIZE_MAX: 'mostValues',
  B_MIN_MIN: 'smallestValue',
  B_MIN_MAX: 'largestMin',
  B_MAX_MIN: 'smallestMax',
  B_MAX_MAX: 'largestValue',
};
const VALUES: Record<ValueSelection, ValueStrategy> = {
  B_MIN: 'smallest',
  B_MED: 'median',
  B_MAX: 'largest',
  B_SPLIT_MIN: 'lowerHalf',
  B_SPLIT_MAX: 'upperHalf',
};

/** Adds a branching on integers, or on Booleans as 0 and 1. The leftmost wins a tie. */
export function branch(
  space: Space,
  xs: readonly (IntVar | BoolVar)[],
  variable: VariableSelection,
  value: ValueSelection,
): void {
  const call = new Call(space, 'FD.branch()');
  const variables = call.list(xs, (x) => ({ kind: 'int' as const, id: call.intOrBool(x) }));
  const settings = [call.option(variable, VARIABLES), call.option(value, VALUES)] as const;
  call.branch((engine) => new OrderedBrancher(engine, variables, ...settings));
}
