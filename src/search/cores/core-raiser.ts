import type { Steps } from '../../budget.js';
import { addClause } from '../../kernel/core/build.js';
import type { Engine } from '../../kernel/core/engine.js';
import { type Literal, not } from '../../kernel/core/literals.js';
import { postAtMost, sumVariable, type Term } from '../../kernel/post/linear.js';
import { atMost } from '../../kernel/variables/bound-literals.js';
import { leastOf } from '../incumbent.js';
import type { TreeSearch } from '../tree-search.js';

const isOpen = (k: Engine, item: number): boolean => (item < 0 ? !k.isFixed(~item) : k.isOpen(item));

/** Terms that cannot all be at their least together. */
interface Core {
  readonly items: readonly number[];
  /** The literal for each being at its least. */
  readonly literals: readonly Literal[];
  /** The sum of those least values. */
  readonly least: number;
  readonly weight: number;
}

/** Cores of a sum with many different weights are sought among the heaviest terms first. */
const STRATUM_RATIO = 4;

/**
 * Rewrites a sum with positive weights so that its lower bound rises. It assumes every term at its least; the terms
 * of a refutation give up part of their weight to a new variable for their total, which is known to be larger.
 * The value of the sum never changes. This bounds a price over many separate decisions, which search cannot.
 */
export class CoreRaiser {
  private readonly weights = new Map<number, number>();
  private stratum = 0;

  constructor(
    private readonly search: TreeSearch,
    terms: readonly Term[],
  ) {
    for (const { item, weight } of terms) {
      this.addWeight(item, weight);
      this.stratum = Math.max(this.stratum, weight);
    }
  }

  terms(): Term[] {
    return Array.from(this.weights, ([item, weight]) => ({ item, weight }));
  }

  /**
   * Finds cores until the remaining terms of the stratum can all be at their least, and rewrites the sum.
   * Ends early if `solve`, which asks the search, gives up. Each core raises the least value at once, by an amount
   * that `onRise` is told. Starts and ends at the root.
   */
  *round(
    solve: (assumptions: readonly Literal[]) => Steps<boolean | undefined>,
    onRise: (amount: number) => void,
  ): Steps<void> {
    const { search, weights } = this;
    const { k } = search;
    let assumed = this.terms()
      .filter(({ item, weight }) => weight * STRATUM_RATIO > this.stratum && isOpen(k, item))
      .sort((a, b) => b.weight - a.weight)
      .map(({ item }) => {
        const least = leastOf(k, item);
        return { item, least, literal: item < 0 ? atMost(k, ~item, least) : not(item) };
      });
    const cores: Core[] = [];
    for (;;) {
      const isSolved = yield* solve(assumed.map(({ literal }) => literal));
      if (isSolved !== false || k.failed) break;
      const core = search.core();
      const members = assumed.filter(({ literal }) => core.has(literal));
      const items = members.map(({ item }) => item);
      const weight = items.reduce((lightest, item) => Math.min(lightest, weights.get(item)!), Infinity);
      cores.push({
        items,
        literals: members.map(({ literal }) => literal),
        weight,
        least: members.reduce((sum, m) => sum + m.least, 0),
      });
      onRise(weight);
      for (const item of items) this.addWeight(item, -weight);
      assumed = assumed.filter(({ item }) => (weights.get(item) ?? 0) * STRATUM_RATIO > this.stratum);
      k.fuel -= assumed.length >> 2;
    }
    search.toRoot();
    for (const core of cores) this.absorb(core);
    if (cores.length === 0) this.stratum /= STRATUM_RATIO;
  }

  private absorb({ items, literals, least, weight }: Core): void {
    const { k } = this.search;
    addClause(k, literals.map(not));
    if (items.length === 1) return this.addWeight(items[0], weight);
    const total = sumVariable(
      k,
      items.map((item) => ({ item, weight: 1 })),
    );
    postAtMost(k, [{ item: ~total, weight: -1 }], -1 - least);
    this.addWeight(~total, weight);
  }

  private addWeight(item: number, change: number): void {
    const weight = (this.weights.get(item) ?? 0) + change;
    if (weight === 0) this.weights.delete(item);
    else this.weights.set(item, weight);
  }
}
