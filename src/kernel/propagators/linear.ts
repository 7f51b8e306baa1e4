import { newCells, onMin, onTrue } from '../core/build.js';
import type { Engine } from '../core/engine.js';
import { type Literal, not } from '../core/literals.js';
import { Propagator } from '../core/propagator.js';
import { minThen, wasTrue } from '../learning/history.js';

/** `weight` times a literal (as 0 or 1), or times the integer `~item`. */
export interface Term {
  readonly weight: number;
  readonly item: number;
}

const VIOLATED = -1;

/** guard → Σ terms ≤ bound, with positive weights and no variable twice. Bounds consistent, O(1) an event. */
export class Linear extends Propagator {
  private readonly items: number[];
  private readonly weights: number[];
  /** How much each term could rise at the root; descending, so that pruning can stop early. */
  private readonly spans: number[];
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
    const sorted = [...terms].sort((a, b) => span(b) - span(a));
    this.items = sorted.map((term) => term.item);
    this.weights = sorted.map((term) => term.weight);
    this.spans = sorted.map(span);
    this.rootMins = sorted.map(({ item }) => (item >= 0 ? 0 : k.rootMin(~item)));
  }

  attach(k: Engine): void {
    this.slack = newCells(k);
    this.items.forEach((item, index) => {
      if (item >= 0) onTrue(k, item, this.id, index);
      else onMin(k, ~item, this.id, index);
    });
    onTrue(k, this.guard, this.id);
  }

  override start(k: Engine): void {
    let slack = this.bound;
    this.items.forEach((item, i) => (slack -= this.weights[i] * (item < 0 ? k.min(~item) : +k.isTrue(item))));
    k.setCell(this.slack, slack);
  }

  override notify(k: Engine, index: number, change: number): boolean {
    const slack = k.cell(this.slack) - this.weights[index] * (this.items[index] >= 0 ? 1 : change);
    k.setCell(this.slack, slack);
    if (slack < this.spans[0]) k.queue.push(this.id);
    return true;
  }

  propagate(k: Engine): boolean {
    const { items, weights, spans, guard } = this;
    const slack = k.cell(this.slack);
    if (slack < 0) return k.set(not(guard), this.id, VIOLATED);
    if (!k.isTrue(guard)) return true;
    let i = 0;
    for (; i < items.length && spans[i] > slack; i++) {
      const item = items[i];
      if (item < 0) k.setMax(~item, k.min(~item) + Math.floor(slack / weights[i]), this.id, i);
      else if (k.isOpen(item)) k.set(not(item), this.id, i);
    }
    k.fuel -= i >> 3;
    return true;
  }

  override explain(k: Engine, pruned: number, fact: number): void {
    const { items, weights, rootMins } = this;
    const valueThen = (item: number): number => (item < 0 ? minThen(k, ~item) : +wasTrue(k, item));
    // How far the sum would pass the bound, were the fact false. That much of the premises can be spared.
    let spare = -1 - this.bound;
    for (let i = 0; i < items.length; i++) {
      spare += weights[i] * (i !== pruned ? valueThen(items[i]) : items[i] < 0 ? 1 - fact : 1);
    }
    if (pruned !== VIOLATED) k.premises.literal(this.guard);
    for (let i = items.length - 1; i >= 0; i--) {
      if (i === pruned) continue;
      const rise = valueThen(items[i]) - rootMins[i];
      if (weights[i] * rise <= spare) spare -= weights[i] * rise;
      else if (items[i] >= 0) k.premises.literal(items[i]);
      else {
        const given = Math.floor(spare / weights[i]);
        spare -= given * weights[i];
        k.premises.atLeast(~items[i], rootMins[i] + rise - given);
      }
    }
  }
}
