import type { Budget, Steps } from '../../budget.js';
import type { Brancher, Decidable } from '../../kernel/branching/brancher.js';
import { OrderedBrancher } from '../../kernel/branching/ordered-brancher.js';
import type { Engine } from '../../kernel/core/engine.js';
import { propagateInSteps } from '../../kernel/core/fixpoint.js';
import { type IntView, not } from '../../kernel/core/literals.js';
import {
  boundsOfSum,
  intTerm,
  negated,
  postEqual,
  sumVariable,
  type Term,
} from '../../kernel/post/linear.js';
import { thresholds } from '../../thresholds.js';
import { QuestionGuide } from '../guides/question-guide.js';
import { evaluateSum, type Incumbent, type Sum } from '../incumbent.js';
import { type Assumption, TreeSearch } from '../tree-search.js';
import { CoreRaiser } from './core-raiser.js';

/** Cores and bisection take turns of so many failures, which double; those of cores only while they help. */
const CORE_TURNS_PER_BISECTION_TURN = 3;
const GROWTH_WHEN_IDLE = 1.25;

/**
 * Minimises a cost from below, by cores, and then from both sides, by bisection. The cost must be the negation of
 * the incumbent's gain in every solution. It uses up the engine.
 */
export class CoreSearch {
  private readonly search: TreeSearch;
  /** With positive weights. */
  private readonly cost: Sum;
  private readonly gain: Sum;
  private readonly branchers: readonly Brancher[];
  private failuresLeft = Infinity;

  /** `variables` are the incumbent's, in this engine. `fallbacks` decide what the cost leaves open. */
  constructor(
    private readonly k: Engine,
    cost: Sum,
    private readonly variables: readonly Decidable[],
    fallbacks: readonly Brancher[],
    private readonly incumbent: Incumbent,
    budget: Budget,
  ) {
    // This refuses a sum that could be rounded.
    boundsOfSum(k, cost.terms);
    this.cost = withPositiveWeights(cost);
    this.gain = { terms: negated(cost.terms), offset: 0 - cost.offset };
    this.branchers = [cheapestFirst(k, this.cost.terms), ...fallbacks];
    this.search = new TreeSearch(k, { learning: true, budget });
  }

  /** Ends when the incumbent is settled. It yields after each solution that it gives the incumbent. */
  *run(): Steps<void> {
    const { k, cost, incumbent } = this;
    if (yield* propagateInSteps(k)) incumbent.limit(0 - evaluateSum(k, cost));
    if (!(yield* this.solve([]))) return incumbent.limit(-Infinity);
    this.search.toRoot();

    const raiser = new CoreRaiser(this.search, cost.terms);
    let total: IntView | undefined;
    let coreTurn = thresholds.failuresPerCoreTurn;
    for (let turn = coreTurn / CORE_TURNS_PER_BISECTION_TURN; !incumbent.isSettled(); turn *= 2) {
      const hasRisen = yield* this.raise(raiser, coreTurn);
      if (incumbent.isSettled()) return;
      total ??= sumVariable(k, cost.terms, cost.offset);
      coreTurn *= hasRisen ? 2 : GROWTH_WHEN_IDLE;
      if (hasRisen) postEqual(k, [...raiser.terms(), intTerm(-1, total)], 0 - cost.offset);
      yield* this.bisect(total, turn);
    }
  }

  /** Tells whether the cores raised the least value of the sum. */
  private *raise(raiser: CoreRaiser, failures: number): Steps<boolean> {
    const { k, cost, incumbent } = this;
    const least = (): number => evaluateSum(k, { terms: raiser.terms(), offset: cost.offset });
    const before = least();
    for (this.failuresLeft = failures; ;) {
      yield* propagateInSteps(k);
      let proven = least();
      incumbent.limit(0 - proven);
      if (!this.goesOn()) return proven > before;
      yield* raiser.round(
        (assumptions) => this.solve(assumptions),
        (amount) => incumbent.limit(0 - (proven += amount)),
      );
    }
  }

  private *bisect(total: IntView, failures: number): Steps<void> {
    const { incumbent } = this;
    for (this.failuresLeft = failures; this.goesOn();) {
      const gain = incumbent.bound - Math.floor((incumbent.bound - incumbent.required) / 2);
      const isSolved = yield* this.solve([{ view: total ^ 1, value: gain }]);
      if (isSolved === false) incumbent.limit(gain - 1);
    }
    this.search.toRoot();
  }

  private goesOn(): boolean {
    return this.failuresLeft > 0 && !this.incumbent.isSettled();
  }

  /** Undefined once the turn's failures are spent. A refutation counts as one. */
  private *solve(assumptions: readonly Assumption[]): Steps<boolean | undefined> {
    if (this.failuresLeft <= 0) return undefined;
    const { search } = this;
    const learner = search.learner!;
    const before = learner.conflictCount;
    const guide = new QuestionGuide(learner.activity, this.branchers);
    const isSolved = yield* search.solve(assumptions, guide, this.failuresLeft);
    this.failuresLeft -= learner.conflictCount - before + (isSolved ? 0 : 1);
    if (isSolved && this.incumbent.offer(this.k, this.variables, this.gain)) yield;
    return isSolved;
  }
}

function withPositiveWeights(sum: Sum): Sum {
  let { offset } = sum;
  const terms = sum.terms.map(({ item, weight }): Term => {
    if (weight > 0) return { item, weight };
    if (item >= 0) offset += weight;
    return { item: item < 0 ? item ^ 1 : not(item), weight: -weight };
  });
  return { terms, offset };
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
