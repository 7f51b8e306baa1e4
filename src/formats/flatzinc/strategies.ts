import type { ValueStrategy, VariableStrategy } from '../../ir/nodes.js';

// A strategy is written under the first name that it has here; its later names are near equivalents.
const VARIABLE_STRATEGIES = new Map<string, VariableStrategy>([
  ['input_order', 'leftmost'],
  ['first_fail', 'fewestValues'],
  ['anti_first_fail', 'mostValues'],
  ['smallest', 'smallestValue'],
  ['largest', 'largestValue'],
  ['occurrence', 'mostConstrained'],
  ['max_regret', 'largestRegret'],
  ['dom_w_deg', 'fewestValuesPerFailure'],
  ['most_constrained', 'fewestValues'],
]);

const VALUE_STRATEGIES = new Map<string, ValueStrategy>([
  ['indomain_min', 'smallest'],
  ['indomain_max', 'largest'],
  ['indomain_median', 'median'],
  ['indomain_middle', 'middle'],
  ['indomain_random', 'random'],
  ['indomain_split', 'lowerHalf'],
  ['indomain_reverse_split', 'upperHalf'],
  ['outdomain_min', 'excludeSmallest'],
  ['outdomain_max', 'excludeLargest'],
  ['indomain', 'smallest'],
  ['indomain_interval', 'lowerHalf'],
  ['indomain_split_random', 'random'],
  ['outdomain_median', 'median'],
  ['outdomain_random', 'random'],
]);

const NEAREST_FOR_SETS: Partial<Record<ValueStrategy, ValueStrategy>> = {
  middle: 'median',
  lowerHalf: 'smallest',
  upperHalf: 'largest',
};

/** The strategy that a name is read as, and the name that means exactly that. */
export interface Reading<Strategy> {
  readonly strategy: Strategy;
  readonly name: string;
}

export function variableStrategy(name = ''): Reading<VariableStrategy> {
  const strategy = VARIABLE_STRATEGIES.get(name) ?? 'leftmost';
  return { strategy, name: nameOf(VARIABLE_STRATEGIES, strategy) };
}

export function valueStrategy(forSets: boolean, name = ''): Reading<ValueStrategy> {
  const wanted = VALUE_STRATEGIES.get(name) ?? 'smallest';
  const strategy = (forSets && NEAREST_FOR_SETS[wanted]) || wanted;
  return { strategy, name: name === 'indomain' ? name : nameOf(VALUE_STRATEGIES, strategy) };
}

function nameOf<Strategy>(names: Map<string, Strategy>, wanted: Strategy): string {
  return ([...names].find(([, strategy]) => strategy === wanted) ?? [...names][0])[0];
}

/** The two strategies as a search annotation spells them. One that FlatZinc lacks becomes the default. */
export function strategyNames(variable: VariableStrategy, value: ValueStrategy): string {
  return `${nameOf(VARIABLE_STRATEGIES, variable)}, ${nameOf(VALUE_STRATEGIES, value)}`;
}
