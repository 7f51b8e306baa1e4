import { sizeOf } from '../domain/ranges.js';
import { newInt } from '../kernel/core/build.js';
import type { Engine } from '../kernel/core/engine.js';
import type { IntView, SetId } from '../kernel/core/literals.js';
import { postPairBound, type SetOperation } from '../kernel/post/counting.js';
import { postPairSize, upperOfOperation } from '../kernel/post/set-algebra.js';
import { hasCard } from '../kernel/variables/set-layout.js';

interface SizeRule {
  /** The rule pays once all the sets of one of these groups have a cardinality that something uses. */
  readonly triggers: readonly (readonly SetId[])[];
  readonly post: () => void;
}

interface PairSize {
  readonly size: IntView;
  readonly most: number;
  readonly operation: SetOperation;
  readonly pair: readonly [SetId, SetId];
}

/** Postings that wait for the whole model, because the best form depends on what else uses their variables. */
export class Deferred {
  private rules: SizeRule[] = [];
  private pairSizes: PairSize[] = [];

  constructor(private readonly k: Engine) {}

  sizeRule(triggers: SizeRule['triggers'], post: () => void): void {
    this.rules.push({ triggers, post });
  }

  /** |a ∘ b|. If it only ever gets bounds, as in |a ∩ b| ≤ 1, the variable drops out of the propagation. */
  pairSize(operation: SetOperation, pair: readonly [SetId, SetId]): IntView {
    const most = sizeOf(upperOfOperation(this.k, operation, pair));
    const size = newInt(this.k, 0, most);
    this.pairSizes.push({ size, most, operation, pair });
    return size;
  }

  post(observed?: IntView): void {
    const { k } = this;
    // Last first: a rule for a result asks for the cardinalities of its operands, which were made before it.
    for (const { triggers, post } of this.rules.splice(0).reverse()) {
      if (triggers.some((sets) => sets.every((set) => hasCard(k, set)))) post();
    }
    for (const { size, most, operation, pair } of this.pairSizes.splice(0)) {
      const isRead = [size, size ^ 1].some((view) => {
        const { subscribers, thresholds } = k.net.bounds[view];
        return view === observed || subscribers.length + thresholds.length > 0;
      });
      if (isRead) for (const atLeast of [false, true]) postPairBound(k, operation, pair, size, atLeast);
      else postPairSize(k, operation, pair, k.min(size), k.max(size) < most ? k.max(size) : Infinity);
    }
  }
}
