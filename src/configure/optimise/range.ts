import type { Steps } from '../../compiler/compile.js';
import type { IntNode, Objective } from '../../ir/nodes.js';
import { atLeast } from '../../kernel/variables/bound-literals.js';
import type { Fact } from '../choices.js';
import { type Prover, settle } from '../solver/prover.js';
import type { Workshop } from '../solver/workshop.js';
import { costOf, negatedCost } from './cost.js';
import { minimise } from './minimise.js';
import { rebalance } from './rebalance.js';

/** The best value of an expression in a fork, among the solutions in which it has one. */
export function* optimise(
  prover: Prover,
  workshop: Workshop,
  { direction, value }: Objective,
  onBetter?: (value: number) => void,
): Steps<number | undefined> {
  const { lowering } = prover.compiled;
  if (prover.k.failed) return undefined;
  const [given, groups] = costOf(lowering, workshop.ir, value);
  const cost = direction === 'minimize' ? given : negatedCost(given);
  // A variable that nothing reads may be left unfixed, so the terms are given a reader before that is settled.
  const integers = cost.terms.filter(({ item }) => item < 0);
  for (const { item } of integers) atLeast(prover.k, ~item, prover.k.max(~item));
  lowering.finish();
  if (!(yield* settle(prover.k))) return undefined;
  const rebalanced = rebalance(prover.k, cost, groups.concat(yield* workshop.hierarchy()));
  const signed = (least: number): number => (direction === 'minimize' ? least + 0 : 0 - least);
  const least = yield* minimise(prover, { ...cost, ...rebalanced }, (better) => onBetter?.(signed(better)));
  return least === undefined ? least : signed(least);
}

export function* findRange(
  workshop: Workshop,
  choices: readonly Fact[],
  value: IntNode,
): Steps<[number, number] | undefined> {
  const min = yield* optimise(yield* workshop.fork(choices), workshop, { direction: 'minimize', value });
  if (min === undefined) return undefined;
  const max = yield* optimise(yield* workshop.fork(choices), workshop, { direction: 'maximize', value });
  return [min, max!];
}
