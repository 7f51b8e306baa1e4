import { newCells, onMin, onSomeBits, onTrue } from '../core/build.js';
import type { Engine } from '../core/engine.js';
import {
  bitOfLiteral,
  complement,
  holdsView,
  type IntView,
  type Literal,
  lowestBit,
  maskOf,
  negate,
  not,
  packView,
  unpackView,
  withoutLowestBit,
  type Word,
  wordOf,
} from '../core/literals.js';
import { type BoundStep, Propagator } from '../core/propagator.js';
import { EMPTY_LIST, trimmed } from '../core/short-lists.js';
import { minThen, wasTrue } from '../learning/history.js';

/** `weight` times a literal (as 0 or 1), or times an integer as a packed view. */
export interface Term {
  readonly weight: number;
  readonly item: number;
}

/** What one event can change: an integer, or the literals that share a word. */
class Group {
  mask = 0;
  /** A word's weights, by bit. */
  weights: number[] = EMPTY_LIST;

  constructor(
    /** A word, or a packed view. */
    readonly target: number,
    /** How much its heaviest term could rise at the root. */
    readonly span: number,
    /** An integer's weight. */
    readonly weight: number,
  ) {}

  weigh(bits: number): number {
    let total = 0;
    for (let rest = bits & this.mask; rest !== 0; rest = withoutLowestBit(rest))
      total += this.weights[lowestBit(rest)];
    return total;
  }

  heavierThan(limit: number, among: number): number {
    let heavy = 0;
    for (let rest = among & this.mask; rest !== 0; rest = withoutLowestBit(rest)) {
      if (this.weights[lowestBit(rest)] > limit) heavy |= rest & -rest;
    }
    return heavy;
  }
}

const VIOLATED = -1;

/** guard → Σ terms ≤ bound, with positive weights and no variable twice. Bounds consistent, O(1) an event. */
export class Linear extends Propagator {
  /** Both by descending span, so that pruning can stop early and explanations can spare the light terms. */
  readonly terms: readonly Term[];
  private readonly groups: readonly Group[];
  private readonly rootMins: number[];
  /** The cell that holds the bound less the least value of the sum. */
  private slack = 0;

  constructor(
    engine: Engine,
    terms: readonly Term[],
    readonly bound: number,
    readonly guard: Literal,
  ) {
    super();
    const span = ({ weight, item }: Term): number =>
      !holdsView(item)
        ? weight
        : weight * (engine.rootMax(unpackView(item)) - engine.rootMin(unpackView(item)));
    this.terms = trimmed(terms).sort((a, b) => {
      engine.charge(1);
      return span(b) - span(a);
    });
    this.rootMins = this.terms.map(({ item }) => (!holdsView(item) ? 0 : engine.rootMin(unpackView(item))));
    const groups: Group[] = [];
    const byWord = new Map<Word, Group>();
    for (const term of this.terms) {
      engine.charge(2);
      const { weight, item } = term;
      let group = byWord.get(wordOf(item));
      if (holdsView(item) || !group)
        groups.push((group = new Group(holdsView(item) ? item : wordOf(item), span(term), weight)));
      if (holdsView(item)) continue;
      byWord.set(wordOf(item), group);
      group.mask |= maskOf(item);
      if (group.weights === EMPTY_LIST) group.weights = [];
      while (group.weights.length <= bitOfLiteral(item)) group.weights.push(0);
      group.weights[bitOfLiteral(item)] = weight;
    }
    for (const group of byWord.values()) group.weights = trimmed(group.weights);
    this.groups = trimmed(groups);
  }

  attach(engine: Engine): void {
    this.slack = newCells(engine);
    this.groups.forEach(({ target, mask }, index) => {
      if (!holdsView(target)) onSomeBits(engine, target, mask, this.id, index);
      else onMin(engine, unpackView(target), this.id, index);
    });
    onTrue(engine, this.guard, this.id);
  }

  override start(engine: Engine): void {
    let slack = this.bound;
    for (const { weight, item } of this.terms)
      slack -= weight * (holdsView(item) ? engine.min(unpackView(item)) : +engine.isTrue(item));
    engine.setCell(this.slack, slack);
    engine.fuel -= this.terms.length >> 2;
  }

  override notify(engine: Engine, index: number, change: number): boolean {
    const group = this.groups[index];
    const slack =
      engine.cell(this.slack) - (!holdsView(group.target) ? group.weigh(change | 0) : group.weight * change);
    engine.setCell(this.slack, slack);
    if (slack < 0 && engine.starting.length === 0) return engine.set(not(this.guard), this.id, VIOLATED);
    if (slack < this.groups[0].span) engine.queue.push(this.id);
    return true;
  }

  propagate(engine: Engine): boolean {
    const { groups, guard } = this;
    const slack = engine.cell(this.slack);
    if (slack < 0) return engine.set(not(guard), this.id, VIOLATED);
    if (!engine.isTrue(guard)) return true;
    let i = 0;
    for (; i < groups.length && groups[i].span > slack; i++) {
      const group = groups[i];
      const { target } = group;
      if (holdsView(target))
        engine.setMax(
          unpackView(target),
          engine.min(unpackView(target)) + Math.floor(slack / group.weight),
          this.id,
          i,
        );
      else engine.setBits(complement(target), group.heavierThan(slack, engine.openBits(target)), this.id, i);
    }
    engine.fuel -= i >> 3;
    return true;
  }

  override stepsFrom(engine: Engine, from: IntView, index: number, value: number): BoundStep[] {
    const { groups } = this;
    const steps: BoundStep[] = [];
    if (!engine.isTrue(this.guard)) return steps;
    const fromWeight = groups[index].weight;
    const slack = engine.cell(this.slack);
    const slackThen = slack - fromWeight * (value - engine.min(from));
    for (let i = 0; i < groups.length && groups[i].span > slackThen; i++) {
      const { target, weight } = groups[i];
      if (i === index || !holdsView(target)) continue;
      const other = unpackView(target);
      const offset = 0 - slack - fromWeight * engine.min(from) - weight * engine.min(other);
      const cite = (): void => this.citeAllBut(engine, from, other);
      steps.push({ from, fromWeight, to: negate(other), toWeight: weight, offset, cite });
    }
    return steps;
  }

  private citeAllBut(engine: Engine, x: IntView, y: IntView): void {
    const { premises } = engine;
    premises.literal(this.guard);
    for (const { item } of this.terms) {
      if (!holdsView(item)) {
        if (engine.isTrue(item)) premises.literal(item);
      } else if (item !== packView(x) && item !== packView(y)) premises.min(unpackView(item));
    }
  }

  override explain(engine: Engine, hint: number, fact: number): void {
    const { terms, rootMins } = this;
    const target = hint === VIOLATED ? NaN : this.groups[hint].target;
    const pruned = !holdsView(target) ? not(fact) : target;
    // How far the sum would pass the bound, were the fact false. That much of the premises can be spared.
    let spare = -1 - this.bound;
    for (let i = 0; i < terms.length; i++) {
      const { weight, item } = terms[i];
      spare += weight * (item !== pruned ? valueThen(engine, item) : holdsView(item) ? 1 - fact : 1);
    }
    if (hint !== VIOLATED) engine.premises.literal(this.guard);
    for (let i = terms.length - 1; i >= 0; i--) {
      const { weight, item } = terms[i];
      if (item === pruned) continue;
      const rise = valueThen(engine, item) - rootMins[i];
      if (weight * rise <= spare) spare -= weight * rise;
      else if (!holdsView(item)) engine.premises.literal(item);
      else {
        const given = Math.floor(spare / weight);
        spare -= given * weight;
        engine.premises.atLeast(unpackView(item), rootMins[i] + rise - given);
      }
    }
    engine.fuel -= terms.length >> 2;
  }
}

const valueThen = (engine: Engine, item: number): number =>
  holdsView(item) ? minThen(engine, unpackView(item)) : wasTrue(engine, item) ? 1 : 0;
