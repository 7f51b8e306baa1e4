import { crates } from './tuned/crates.js';
import { machines } from './tuned/machines.js';
import { seating } from './tuned/seating.js';

const inOrder = (model, family) =>
  model.require((vars) => vars[family].slice(1).map((next, i) => vars[family][i].lexLe(next)));

/** What one is tempted to add to a model of interchangeable sets. None of it changes the best cost. */
const CHANGES = {
  plain: {},
  ordered: { rewrite: inOrder },
  branched: { rewrite: (model, family) => model.branch(family) },
  classic: { options: { learning: false } },
};

const variantsOf = (problem, family) =>
  Object.entries(CHANGES).map(([change, { rewrite = (model) => model, options }]) => ({
    ...problem,
    name: `${problem.name} ${change}`,
    original: problem.name,
    options,
    build: (setwise) => rewrite(problem.build(setwise), family),
  }));

export const ADVICE = [
  ...variantsOf(seating(), 'tables'),
  ...variantsOf(crates(), 'crates'),
  ...variantsOf(machines(), 'tests'),
];
