import type { ValueStrategy, VariableStrategy } from '../../../strategies.js';
import { OrderedBrancher } from '../../branching/ordered-brancher.js';
import { Call } from '../call.js';
import type { SetVar } from '../handles.js';
import type { Space } from '../space.js';

/** Pick the leftmost undetermined set. */
export const FSB_NONE = 'FSB_NONE';
/** Pick the set whose least cardinality is lowest. */
export const FSB_MIN_CARD = 'FSB_MIN_CARD';
/** Pick the set whose greatest cardinality is highest. */
export const FSB_MAX_CARD = 'FSB_MAX_CARD';
/** Pick the set with the fewest unknown elements. */
export const FSB_MIN_UNKNOWN = 'FSB_MIN_UNKNOWN';
/** Pick the set with the most unknown elements. */
export const FSB_MAX_UNKNOWN = 'FSB_MAX_UNKNOWN';
/** Pick the set with the smallest unknown element. */
export const FSB_MIN_UNKNOWN_ELEM = 'FSB_MIN_UNKNOWN_ELEM';
/** Pick an undetermined set at random. */
export const FSB_RANDOM_VAR = 'FSB_RANDOM_VAR';

/** Branch on the smallest unknown element. */
export const FSB_MIN = 'FSB_MIN';
/** Branch on the largest unknown element. */
export const FSB_MAX = 'FSB_MAX';
/** Branch on an unknown element picked at random. */
export const FSB_RANDOM_VAL = 'FSB_RANDOM_VAL';

/** How a branching picks its set. */
export type VariableSelection =
  | typeof FSB_NONE
  | typeof FSB_MIN_CARD
  | typeof FSB_MAX_CARD
  | typeof FSB_MIN_UNKNOWN
  | typeof FSB_MAX_UNKNOWN
  | typeof FSB_MIN_UNKNOWN_ELEM
  | typeof FSB_RANDOM_VAR;
/** How a branching picks its element. */
export type ValueSelection = typeof FSB_MIN | typeof FSB_MAX | typeof FSB_RANDOM_VAL;

const VARIABLES: Record<VariableSelection, VariableStrategy> = {
  FSB_NONE: 'leftmost',
  FSB_MIN_CARD: 'smallestCard',
  FSB_MAX_CARD: 'largestCard',
  FSB_MIN_UNKNOWN: 'fewestValues',
  FSB_MAX_UNKNOWN: 'mostValues',
  FSB_MIN_UNKNOWN_ELEM: 'smallestValue',
  FSB_RANDOM_VAR: 'random',
};
const VALUES: Record<ValueSelection, ValueStrategy> = {
  FSB_MIN: 'smallest',
  FSB_MAX: 'largest',
  FSB_RANDOM_VAL: 'random',
};

function branch(
  call: Call,
  sets: readonly SetVar[],
  variable: VariableSelection,
  value: ValueSelection,
  seed: number,
): void {
  const variables = call.sets(sets).map((id) => ({ kind: 'set' as const, id }));
  const settings = [
    call.option(variable, VARIABLES),
    call.option(value, VALUES),
    call.integer(seed),
  ] as const;
  call.branch((engine) => new OrderedBrancher(engine, variables, ...settings));
}

/** Adds a branching that first includes an element, then excludes it. The leftmost set wins a tie. */
export function setvarbranch(
  space: Space,
  sets: readonly SetVar[],
  variable: VariableSelection,
  value: ValueSelection,
): void {
  branch(new Call(space, 'FS.setvarbranch()'), sets, variable, value, 0);
}

/** As `setvarbranch`, with a seed that fixes the random choices, in clones too. */
export function randomBranch(
  space: Space,
  sets: readonly SetVar[],
  variable: VariableSelection,
  value: ValueSelection,
  seed: number,
): void {
  branch(new Call(space, 'FS.randomBranch()'), sets, variable, value, seed);
}
