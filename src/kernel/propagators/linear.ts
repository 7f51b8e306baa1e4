import { newCells, onMin, onSomeBits, onTrue } from '../core/build.js';
import type { Engine } from '../core/engine.js';
import {
  type Literal,
  lowestBit,
  maskOf,
  not,
  withoutLowestBit,
  type Word,
  wordOf,
} from '../core/literals.js';
import { Propagator } from '../core/propagator.js';
import { minThen, wasTrue } from '../learning/history.js';

/** `weight` times a literal (as 0 or 1), or times the integer `~item`. */
export interface Term {
  readonly weight: number;
  readonly item: number;
}

/** What one event can change: an integer, or the literals that share a word. */
class Group {
  mask = 0;
  /** A word's weights by bit, or the integer's one weight. */
  readonly weights: number[];

  constructor(
    /** A word, or `~view`. */
    readonly target: number,
    /** How much its heaviest term could rise at the root. */
    readonly span: number,
    weight: number,
  ) {
    this.weights = target < 0 ? [weight] : [];
  }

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
  private readonly terms: readonly Term[];
  private readonly groups: Group[] = [];
  private readonly rootMins: number[];
  /** The cell that holds the bound less the least value of the sum. */
  private slack = 0;

  constructor(
    k: Engine,
    terms: readonly Term[],
    private readonly bound: number,
    private readonly guard: Literal,
  ) {
    super();
    const span = ({ weight, item }: Term): number =>
      item >= 0 ? weight : weight * (k.rootMax(~item) - k.rootMin(~item));
    this.terms = [...terms].sort((a, b) => span(b) - span(a));
    this.rootMins = this.terms.map(({ item }) => (item >= 0 ? 0 : k.rootMin(~item)));
    const byWord = new Map<Word, Group>();
    for (const term of this.terms) {
      const { weight, item } = term;
      let group = byWord.get(wordOf(item));
      if (item < 0 || !group)
        this.groups.push((group = new Group(item < 0 ? item : wordOf(item), span(term), weight)));
      if (item < 0) continue;
      byWord.set(wordOf(item), group);
      group.mask |= maskOf(item);
      while (group.weights.length <= (item & 31)) group.weights.push(0);
      group.weights[item & 31] = weight;
    }
  }

  attach(k: Engine): void {
    this.slack = newCells(k);
    this.groups.forEach(({ target, mask }, index) => {
      if (target >= 0) onSomeBits(k, target, mask, this.id, index);
      else onMin(k, ~target, this.id, index);
    });
    onTrue(k, this.guard, this.id);
  }

  override start(k: Engine): void {
    let slack = this.bound;
    for (const { weight, item } of this.terms) slack -= weight * (item < 0 ? k.min(~item) : +k.isTrue(item));
    k.setCell(this.slack, slack);
  }

  override notify(k: Engine, index: number, change: number): boolean {
    const group = this.groups[index];
    const slack =
      k.cell(this.slack) - (group.target >= 0 ? group.weigh(change | 0) : group.weights[0] * change);
    k.setCell(this.slack, slack);
    if (slack < 0 && k.starting.length === 0) return k.set(not(this.guard), this.id, VIOLATED);
    if (slack < this.groups[0].span) k.queue.push(this.id);
    return true;
  }

  propagate(k: Engine): boolean {
    const { groups, guard } = this;
    const slack = k.cell(this.slack);
    if (slack < 0) return k.set(not(guard), this.id, VIOLATED);
    if (!k.isTrue(guard)) return true;
    let i = 0;
    for (; i < groups.length && groups[i].span > slack; i++) {
      const group = groups[i];
      const { target } = group;
      if (target < 0) k.setMax(~target, k.min(~target) + Math.floor(slack / group.weights[0]), this.id, i);
      else k.setBits(target ^ 1, group.heavierThan(slack, k.openBits(target)), this.id, i);
    }
    k.fuel -= i >> 3;
    return true;
  }

  override explain(k: Engine, hint: number, fact: number): void {
    const { terms, rootMins } = this;
    const target = hint === VIOLATED ? NaN : this.groups[hint].target;
    const pruned = target >= 0 ? not(fact) : target;
    // How far the sum would pass the bound, were the fact false. That much of the premises can be spared.
    let spare = -1 - this.bound;
    for (let i = 0; i < terms.length; i++) {
      const { weight, item } = terms[i];
      spare += weight * (item !== pruned ? valueThen(k, item) : item < 0 ? 1 - fact : 1);
    }
    if (hint !== VIOLATED) k.premises.literal(this.guard);
    for (let i = terms.length - 1; i >= 0; i--) {
      const { weight, item } = terms[i];
      if (item === pruned) continue;
      const rise = valueThen(k, item) - rootMins[i];
      if (weight * rise <= spare) spare -= weight * rise;
      else if (item >= 0) k.premises.literal(item);
      else {
        const given = Math.floor(spare / weight);
        spare -= given * weight;
        k.premises.atLeast(~item, rootMins[i] + rise - given);
      }
    }
    k.fuel -= terms.length >> 2;
  }
}

const valueThen = (k: Engine, item: number): number =>
  item < 0 ? minThen(k, ~item) : wasTrue(k, item) ? 1 : 0;
