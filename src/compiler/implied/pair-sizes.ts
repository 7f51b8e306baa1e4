import type { Steps } from '../../budget.js';
import { sizeOf } from '../../domain/ranges.js';
import { forEachInSteps, newInt } from '../../kernel/core/build.js';
import type { Engine } from '../../kernel/core/engine.js';
import { type IntView, negate, packView, type SetId, TRUE, unpackView } from '../../kernel/core/literals.js';
import { postPairBound, type SetOperation } from '../../kernel/post/counting.js';
import { andLiteral } from '../../kernel/post/logic.js';
import { postPairSize, upperOfOperation } from '../../kernel/post/set-algebra.js';
import { cardOf, hasCard } from '../../kernel/variables/set-layout.js';
import type { Affine } from '../affine.js';
import type { Guarded, StatedBounds } from './stated-bounds.js';

/** size = |a ∘ b|. */
interface PairSize {
  readonly operation: SetOperation;
  readonly pair: readonly [SetId, SetId];
  /** The greatest size there could be, if the count is yet to be posted. */
  readonly ceiling?: number;
}

/** How many elements two sets have in common. */
export interface Overlap {
  readonly pair: readonly [SetId, SetId];
  readonly least: Guarded<number>;
  readonly most: Guarded<number>;
}

const NO_LEAST: Guarded<number> = { value: 0, guard: TRUE };

/** The sizes of operations on two sets. One that only ever gets bounds, as in |a ∩ b| ≤ 1, drops out of the propagation. */
export class PairSizes {
  private readonly sizes = new Map<IntView, PairSize>();
  private readonly known = new Map<string, IntView>();

  constructor(private readonly engine: Engine) {}

  /** |a ∘ b|, for sets that `canCountPair` accepts. */
  count(operation: SetOperation, a: SetId, b: SetId): IntView {
    const key = `${operation} ${a} ${b}`;
    let size = this.known.get(key);
    if (size === undefined) {
      const ceiling = sizeOf(upperOfOperation(this.engine, operation, [a, b]));
      size = newInt(this.engine, 0, ceiling);
      this.sizes.set(size, { operation, pair: [a, b], ceiling });
      this.known.set(key, size);
    }
    return size;
  }

  /** Notes that `size`, which it returns, has been posted as |a ∘ b|. */
  note(size: IntView, operation: SetOperation, a: SetId, b: SetId): IntView {
    this.sizes.set(size, { operation, pair: [a, b] });
    return size;
  }

  /** Rewrites |a| + |b| − 2|a ∩ b| as |a △ b|, and so on: one count in place of three, and it prunes more. */
  merge(sum: Affine): Affine {
    const { engine, sizes } = this;
    if (sum.terms.length < 3 || !sum.terms.some(({ item }) => sizes.has(unpackView(item)))) return sum;
    const weights = new Map(sum.terms.map(({ weight, item }) => [item, weight]));
    for (const { weight, item } of sum.terms) {
      const size = sizes.get(unpackView(item));
      if (size?.operation !== 'intersection' || size.ceiling === undefined) continue;
      if (!size.pair.every((set) => hasCard(engine, set))) continue;
      const cards = size.pair.map((set) => packView(cardOf(engine, set)));
      const [first, second] = cards.map((card) => weights.get(card));
      if (!first || first !== second || cards[0] === cards[1] || (weight !== -first && weight !== -2 * first))
        continue;
      for (const merged of [item, ...cards]) weights.delete(merged);
      const merged = packView(this.count(weight === -first ? 'union' : 'symmetricDifference', ...size.pair));
      const total = first + (weights.get(merged) ?? 0);
      if (total === 0) weights.delete(merged);
      else weights.set(merged, total);
    }
    return { terms: Array.from(weights, ([item, weight]) => ({ weight, item })), offset: sum.offset };
  }

  /** The pairs whose common elements the model limits. */
  *overlaps(stated: StatedBounds): Iterable<Overlap> {
    const { engine } = this;
    for (const [size, { operation, pair, ceiling = Infinity }] of this.sizes) {
      engine.charge(10);
      if (pair[0] === pair[1] || operation === 'difference') continue;
      if (operation === 'intersection') {
        const most = stated.max(size);
        if (most.value >= 0 && most.value < ceiling) yield { pair, least: stated.min(size), most };
      } else if (pair.every((set) => hasCard(engine, set))) {
        // |a| + |b| counts a common element once more than the union does, and twice more than the difference.
        const least = stated.min(size);
        const [a, b] = pair.map((set) => stated.max(cardOf(engine, set)));
        const value = Math.floor((a.value + b.value - least.value) / (operation === 'union' ? 1 : 2));
        if (value < 0 || value >= Math.min(a.value, b.value)) continue;
        yield {
          pair,
          least: NO_LEAST,
          most: { value, guard: andLiteral(engine, [least.guard, a.guard, b.guard]) },
        };
      }
    }
  }

  *post(observed?: IntView): Steps<void> {
    const { engine } = this;
    const isRead = (view: IntView): boolean => {
      const { subscribers, thresholds } = engine.net.bounds[view];
      return view === observed || subscribers.length + thresholds.length > 0;
    };
    yield* forEachInSteps(engine, this.sizes, ([size, { operation, pair, ceiling }]) => {
      if (ceiling === undefined) return;
      if (isRead(size) || isRead(negate(size))) {
        for (const atLeast of [false, true]) postPairBound(engine, operation, pair, size, atLeast);
      } else
        postPairSize(
          engine,
          operation,
          pair,
          engine.min(size),
          engine.max(size) < ceiling ? engine.max(size) : Infinity,
        );
    });
    this.sizes.clear();
    this.known.clear();
  }
}
