import type { Budget, Steps } from '../budget.js';
import type { IntNode, Objective } from '../ir/nodes.js';
import type { Fact } from './choices.js';
import type { Workshop } from './solver/workshop.js';

/** The best value of an expression, among the solutions in which it has one. */
function* optimise(
  workshop: Workshop,
  choices: readonly Fact[],
  objective: Objective,
  budget: Budget,
): Steps<number | undefined> {
  const session = workshop.session(choices, { ...workshop.ir, objective }, {}, { enumerate: false }, budget);
  while (session.step() !== 'exhausted') yield;
  return session.objective;
}

export function* findRange(
  workshop: Workshop,
  choices: readonly Fact[],
  value: IntNode,
  budget: Budget,
): Steps<[number, number] | undefined> {
  const min = yield* optimise(workshop, choices, { direction: 'minimize', value }, budget);
  if (min === undefined) return undefined;
  const max = yield* optimise(workshop, choices, { direction: 'maximize', value }, budget);
  return [min, max!];
}
