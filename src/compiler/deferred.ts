import { sizeOf } from '../domain/ranges.js';
import { newInt } from '../kernel/core/build.js';
import type { Engine } from '../kernel/core/engine.js';
import {
  atomOf,
  holdsView,
  type IntView,
  negate,
  packView,
  type SetId,
  unpackView,
} from '../kernel/core/literals.js';
import { postPairBound, type SetOperation } from '../kernel/post/counting.js';
import { negated, type Term } from '../kernel/post/linear.js';
import { postPairSize, upperOfOperation } from '../kernel/post/set-algebra.js';
import { cardOf, hasCard } from '../kernel/variables/set-layout.js';
import type { Affine } from './affine.js';
import { type Inequality, postCountAwareSums } from './count-aware-sums.js';
import { postPackingBounds } from './packings.js';

interface SizeRule {
  /** The rule pays once all the sets of one of these groups have a cardinality that something uses. */
  readonly triggers: readonly (readonly SetId[])[];
  readonly post: () => void;
}

interface PairSize {
  readonly most: number;
  readonly operation: SetOperation;
  readonly pair: readonly [SetId, SetId];
}

/** Postings that wait for the whole model, because the best form depends on what else uses their variables. */
export class Deferred {
  private readonly rules: SizeRule[] = [];
  private readonly pairSizes = new Map<IntView, PairSize>();

  /** By atom: how much of the noted sums it accounts for. Search does well to decide heavy atoms first. */
  readonly heft = new Map<number, number>();
  private readonly inequalities: Inequality[] = [];

  constructor(private readonly engine: Engine) {}

  sizeRule(triggers: SizeRule['triggers'], post: () => void): void {
    this.rules.push({ triggers, post });
  }

  /** Notes that Σ terms ≤ bound has been posted, or with `isEquation` Σ terms = bound. */
  noteSum(terms: readonly Term[], bound: number, isEquation = false): void {
    if (terms.length < 3) return;
    const total = terms.reduce((sum, { weight }) => sum + Math.abs(weight), 0);
    for (const { weight, item } of terms) {
      if (!holdsView(item))
        this.heft.set(atomOf(item), (this.heft.get(atomOf(item)) ?? 0) + Math.abs(weight) / total);
    }
    this.inequalities.push({ terms, bound });
    if (isEquation) this.inequalities.push({ terms: negated(terms), bound: 0 - bound });
  }

  /** |a ∘ b|. If it only ever gets bounds, as in |a ∩ b| ≤ 1, the variable drops out of the propagation. */
  pairSize(operation: SetOperation, pair: readonly [SetId, SetId]): IntView {
    const most = sizeOf(upperOfOperation(this.engine, operation, pair));
    const size = newInt(this.engine, 0, most);
    this.pairSizes.set(size, { most, operation, pair });
    return size;
  }

  /** Rewrites |a| + |b| − 2|a ∩ b| as |a △ b|, and so on: one count in place of three, and it prunes more. */
  mergeSizes(sum: Affine): Affine {
    if (!sum.terms.some(({ item }) => this.pairSizes.has(unpackView(item)))) return sum;
    const weights = new Map(sum.terms.map(({ weight, item }) => [item, weight]));
    for (const { weight, item } of sum.terms) {
      const { operation, pair } = this.pairSizes.get(unpackView(item)) ?? {};
      if (operation !== 'intersection' || !pair || pair[0] === pair[1]) continue;
      const cards = pair.map((set) => (hasCard(this.engine, set) ? packView(cardOf(this.engine, set)) : NaN));
      const [first, second] = cards.map((card) => weights.get(card));
      if (!first || first !== second || cards[0] === cards[1] || (weight !== -first && weight !== -2 * first))
        continue;
      for (const merged of [item, ...cards]) weights.delete(merged);
      weights.set(packView(this.pairSize(weight === -first ? 'union' : 'symmetricDifference', pair)), first);
    }
    return { terms: Array.from(weights, ([item, weight]) => ({ weight, item })), offset: sum.offset };
  }

  post(observed?: IntView): void {
    const { engine } = this;
    // Last first: a rule for a result asks for the cardinalities of its operands, which were made before it.
    for (const { triggers, post } of this.rules.splice(0).reverse()) {
      if (triggers.some((sets) => sets.every((set) => hasCard(engine, set)))) post();
    }
    const nearlyDisjoint: PairSize['pair'][] = [];
    for (const [size, { most, operation, pair }] of this.pairSizes) {
      if (operation === 'intersection' && engine.max(size) <= 1 && pair[0] !== pair[1])
        nearlyDisjoint.push(pair);
      const isRead = [size, negate(size)].some((view) => {
        const { subscribers, thresholds } = engine.net.bounds[view];
        return view === observed || subscribers.length + thresholds.length > 0;
      });
      if (isRead) for (const atLeast of [false, true]) postPairBound(engine, operation, pair, size, atLeast);
      else
        postPairSize(
          engine,
          operation,
          pair,
          engine.min(size),
          engine.max(size) < most ? engine.max(size) : Infinity,
        );
    }
    this.pairSizes.clear();
    postPackingBounds(engine, nearlyDisjoint);
    postCountAwareSums(engine, this.inequalities.splice(0));
  }
}
