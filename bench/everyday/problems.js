import { ADVICE } from './advice.js';
import { HELD_OUT } from './held-out/index.js';
import { largeProblems, SATISFACTION, TUNED } from './tuned/index.js';

export const GROUPS = {
  tuned: TUNED,
  'held-out': HELD_OUT,
  satisfaction: SATISFACTION,
  large: largeProblems(),
  advice: ADVICE,
};
export const PROBLEMS = Object.values(GROUPS).flat();

/** A problem's annealer (`walk` and `tuning`) and, if it has one, its `linear` model. */
export function peersOf(problem) {
  const folder = HELD_OUT.includes(problem) ? 'held-out' : 'tuned';
  const [kind] = problem.name.split('-');
  return import(`./${folder}/peers/${kind}.js`);
}
