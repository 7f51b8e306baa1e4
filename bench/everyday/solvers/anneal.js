const STEPS_PER_TEMPERATURE = 512;
/** Quantiles of the exponential distribution, so that a step takes no logarithm. */
const EXPONENTIAL = Float64Array.from({ length: 8192 }, (_, i) => -Math.log((i + 0.5) / 8192));

/** A quick seeded source of integers from 0 to `limit` - 1. */
function randomBelow(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1) | 1;
  return (limit) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return ((state >>> 1) * 2 ** -31 * limit) | 0;
  };
}

/**
 * Simulated annealing that cools geometrically from `tuning.hot` to `tuning.cold` within the time limit.
 * `walk(data, below, tuning)` gives the state of one problem:
 * - `values`, a typed array, and `solutionOf(values)`, which puts a copy in the form of the Setwise model;
 * - `step(allowance)`, which makes a random move if it adds at most that much energy, and tells whether it did;
 * - `cost()`, the present objective, or Infinity while a rule is broken;
 * - optionally `floor`, a cost that nothing can beat, at which to stop.
 */
export function anneal({ walk, tuning }, data, { timeLimit, seed, onCost }) {
  const start = performance.now();
  const below = randomBelow(seed);
  const { values, solutionOf, step, cost, floor = -Infinity } = walk(data, below, tuning);
  const best = values.slice();
  let objective = Infinity;

  function keepIfBest() {
    const present = cost();
    if (present >= objective) return;
    objective = present;
    best.set(values);
    onCost(objective);
  }

  keepIfBest();
  for (let spent = 0; spent < 1 && objective > floor; spent = (performance.now() - start) / timeLimit) {
    const temperature = tuning.hot * (tuning.cold / tuning.hot) ** spent;
    for (let i = 0; i < STEPS_PER_TEMPERATURE; i++) {
      if (step(temperature * EXPONENTIAL[below(EXPONENTIAL.length)])) keepIfBest();
    }
  }
  return objective === Infinity
    ? {}
    : { solution: solutionOf([...best]), objective, isOptimal: objective <= floor };
}
