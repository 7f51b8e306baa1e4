import { Bounds, Supersets } from '../../ir/analysis/bounds.js';
import { type Step, changesOf, descendsFrom } from './history.js';
import { type State, lookUp } from './state.js';

/** The index last made for each line of models; the next model in line only adds to it. */
const indices = new WeakMap<State['loaded'], readonly [Step, Supersets]>();

function supersetsOf(state: State): Supersets {
  const [step, earlier] = indices.get(state.loaded) ?? [];
  const since = step && descendsFrom(state.step, step) ? step.depth + 1 : 0;
  let supersets = earlier ?? new Supersets();
  for (const { constraints = [], partsAhead, isWhole } of changesOf(state.step, since)) {
    if (isWhole) supersets = new Supersets();
    for (const { condition } of constraints) supersets.add(condition, partsAhead);
  }
  indices.set(state.loaded, [state.step, supersets]);
  return supersets;
}

/** The bounds in a model that is being built. A name's code is its place in `names`, which grows as they are met. */
export function boundsIn(state: State): { bounds: Bounds; names: readonly string[] } {
  const names: string[] = [];
  const codes = new Map<string, number>();
  const code = (name: string): number => {
    if (!codes.has(name)) codes.set(name, names.push(name) - 1);
    return codes.get(name) as number;
  };
  return {
    bounds: new Bounds(
      (name) => lookUp(state, name)?.variable,
      code,
      () => supersetsOf(state),
    ),
    names,
  };
}
