import type { Steps } from '../../budget.js';
import { forEachInSteps } from '../../kernel/core/build.js';
import type { Engine } from '../../kernel/core/engine.js';
import { atomOf, holdsView, type IntView, type Literal, type SetId } from '../../kernel/core/literals.js';
import { negated } from '../../kernel/post/linear.js';
import type { Term } from '../../kernel/propagators/linear.js';
import { hasCard } from '../../kernel/variables/set-layout.js';
import { type Inequality, isWeighted, postCountAwareSums } from './count-aware-sums.js';
import { Differences } from './differences.js';
import { Disjointness } from './disjointness.js';
import { Distinctness } from './distinctness.js';
import { Packings } from './packings.js';
import { PairSizes } from './pair-sizes.js';
import { StatedBounds } from './stated-bounds.js';

interface SizeRule {
  /** The rule pays once all the sets of one of these groups have a cardinality that something uses. */
  readonly triggers: readonly (readonly SetId[])[];
  readonly post: () => void;
}

/** Postings that wait for the whole model, because the best form depends on what else is said of their variables. */
export class Deferred {
  readonly stated: StatedBounds;
  readonly pairSizes: PairSizes;
  readonly differences: Differences;
  readonly disjointness: Disjointness;
  readonly distinctness: Distinctness;
  readonly packings: Packings;
  /** By atom: how much of the noted sums it accounts for. Search does well to decide heavy atoms first. */
  readonly shareOfSums = new Map<number, number>();
  private readonly sizeRules: SizeRule[] = [];
  private readonly inequalities: Inequality[] = [];

  constructor(
    private readonly engine: Engine,
    hasSwitches: boolean,
  ) {
    this.stated = new StatedBounds(engine);
    this.pairSizes = new PairSizes(engine);
    this.differences = new Differences(engine, hasSwitches);
    this.disjointness = new Disjointness(engine, this, hasSwitches);
    this.distinctness = new Distinctness(engine, this.stated, hasSwitches);
    this.packings = new Packings(engine, this.stated);
  }

  sizeRule(triggers: SizeRule['triggers'], post: () => void): void {
    this.sizeRules.push({ triggers, post });
  }

  /** Notes that guard → Σ terms ≤ bound has been posted. */
  noteInequality(terms: readonly Term[], bound: number, guard: Literal): void {
    this.noteShares(terms);
    this.noteBound({ terms, bound, guard });
  }

  /** Notes that guard → Σ terms = value has been posted. */
  noteEquation(terms: readonly Term[], value: number, guard: Literal): void {
    this.noteInequality(terms, value, guard);
    this.noteBound({ terms: negated(terms), bound: 0 - value, guard });
  }

  private noteBound(inequality: Inequality): void {
    const { terms, bound, guard } = inequality;
    if (terms.length === 1) this.stated.noteAtMost(terms[0], bound, guard);
    else if (isWeighted(terms)) this.inequalities.push(inequality);
  }

  private noteShares(terms: readonly Term[]): void {
    if (terms.length < 3) return;
    const { shareOfSums } = this;
    const total = terms.reduce((sum, { weight }) => sum + Math.abs(weight), 0);
    for (const { weight, item } of terms) {
      this.engine.charge(2);
      if (!holdsView(item))
        shareOfSums.set(atomOf(item), (shareOfSums.get(atomOf(item)) ?? 0) + Math.abs(weight) / total);
    }
  }

  /** Posts all that waited. `observed` is an integer that the caller will read. */
  *post(observed?: IntView): Steps<void> {
    const { engine } = this;
    if (engine.failed) return;
    for (const overlap of this.pairSizes.overlaps(this.stated)) {
      if (overlap.most.value === 0) this.disjointness.add(overlap.pair, overlap.most.guard);
      else this.packings.noteOverlap(overlap);
    }
    yield* this.differences.post();
    yield* this.disjointness.post();
    // Last first: a rule for a result asks for the cardinalities of its operands, which were made before it.
    yield* forEachInSteps(engine, this.sizeRules.splice(0).reverse(), ({ triggers, post }) => {
      if (triggers.some((sets) => sets.every((set) => hasCard(engine, set)))) post();
    });
    yield* this.pairSizes.post(observed);
    yield* this.distinctness.post();
    yield* this.packings.post();
    yield* postCountAwareSums(engine, this.inequalities.splice(0), this.stated);
  }
}
