import type { Steps } from '../../budget.js';
import type { Values } from '../../solve/results.js';
import type { Fact } from '../choices.js';
import type { ModelCache } from '../solver/model-cache.js';
import { findOptions } from './options.js';

/** The options of each named variable, as if its own choices were retracted. */
export function* findAlternatives(
  cache: ModelCache,
  choices: readonly Fact[],
  names: readonly string[],
  asRanges: boolean,
): Steps<Values> {
  const chosen = new Set(choices.map(({ variable }) => variable));
  const untouched = names.filter((name) => !chosen.has(name));
  const found = new Map(Object.entries(yield* findOptions(cache, choices, untouched, asRanges)));
  for (const name of new Set(names)) {
    if (!chosen.has(name)) continue;
    const others = choices.filter(({ variable }) => variable !== name);
    found.set(name, (yield* findOptions(cache, others, [name], asRanges))[name]);
  }
  return Object.fromEntries(names.map((name) => [name, found.get(name)]));
}
