import type { Steps } from '../../compiler/compile.js';
import type { Decidable } from '../../kernel/branching/brancher.js';
import { OrderedBrancher } from '../../kernel/branching/ordered-brancher.js';
import type { Engine } from '../../kernel/core/engine.js';
import { type IntView, not } from '../../kernel/core/literals.js';
import { boundsOfSum, intTerm, postEqual, sumVariable, type Term } from '../../kernel/post/linear.js';
import { type Prover, settle } from '../solver/prover.js';
import { CoreRaiser, leastOf } from './cores.js';
import type { Cost } from './cost.js';

/** Cores and bisection take turns of so many failures, which double; those of cores only while they help. */
const FIRST_CORE_TURN = 300;
const FIRST_BISECTION_TURN = 100;
const GROWTH_WHEN_IDLE = 1.25;

/**
 * The least value of a cost in a fork, which it uses up; undefined if there is no solution. `onBetter` is called
 * while the engine holds each solution that is the best so far.
 */
export function* minimise(
  prover: Prover,
  cost: Cost,
  onBetter?: (value: number) => void,
): Steps<number | undefined> {
  const { k, effort } = prover;
  if (!(yield* settle(k))) return undefined;
  // This refuses a sum that could be rounded.
  boundsOfSum(k, cost.terms);
  let { offset } = cost;
  const terms = cost.terms.map(({ item, weight }): Term => {
    if (weight > 0) return { item, weight };
    if (item >= 0) offset += weight;
    return { item: item < 0 ? item ^ 1 : not(item), weight: -weight };
  });
  const valueOf = (sum: readonly Term[]): number =>
    sum.reduce((total, { item, weight }) => total + weight * leastOf(k, item), offset);
  let best = Infinity;
  const record = (): void => {
    const value = valueOf(terms);
    if (value >= best) return;
    best = value;
    onBetter?.(value);
  };

  prover.hints = [cheapestFirst(k, terms)];
  if (!(yield* prover.solve([]))) return undefined;
  record();
  prover.toRoot();

  const raiser = new CoreRaiser(prover, terms);
  let total: IntView | undefined;
  let { least } = cost;
  const goesOn = (): boolean => least < best && effort.failures < prover.failureLimit;
  for (let coreTurn = FIRST_CORE_TURN, turn = FIRST_BISECTION_TURN; least < best; turn *= 2) {
    const before = least;
    prover.failureLimit = effort.failures + coreTurn;
    for (;;) {
      yield* settle(k);
      least = Math.max(least, valueOf(raiser.terms()));
      if (!goesOn()) break;
      yield* raiser.round(record);
    }
    if (least === best) break;
    total ??= sumVariable(k, terms, offset);
    coreTurn *= least > before ? 2 : GROWTH_WHEN_IDLE;
    if (least > before) postEqual(k, [...raiser.terms(), intTerm(-1, total)], 0 - offset);
    prover.failureLimit = effort.failures + turn;
    while (goesOn()) {
      const middle = least + Math.floor((best - 1 - least) / 2);
      const isSolved = yield* prover.solve([{ view: total ^ 1, value: 0 - middle }]);
      if (isSolved) record();
      else if (isSolved === false) least = middle + 1;
    }
    prover.toRoot();
  }
  return best;
}

/** Makes the heaviest terms small first. */
function cheapestFirst(k: Engine, terms: readonly Term[]): OrderedBrancher {
  const items = [...terms].sort((a, b) => b.weight - a.weight).map(({ item }) => item);
  return new OrderedBrancher(
    k,
    items.map((item): Decidable => (item < 0 ? { kind: 'int', id: ~item & ~1 } : { kind: 'bool', id: item })),
    'leftmost',
    items.map((item) => (item < 0 && ~item & 1 ? 'downward' : 'upward')),
  );
}
