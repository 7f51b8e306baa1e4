import type { Item } from '../program/program.js';

export const enum Direction {
  Down,
  Up,
}

/** The mean of some losses. */
export class Losses {
  count = 0;
  private total = 0;

  constructor(private readonly overall?: Losses) {}

  /** That of all the items, while there is none of its own. */
  mean(): number {
    return this.count > 0 ? this.total / this.count : (this.overall?.mean() ?? 1);
  }

  add(loss: number): void {
    this.count++;
    this.total += loss;
    this.overall?.add(loss);
  }
}

/** For each item and direction, how much the bound has dropped for each unit that a branch moved the item. */
export class PseudoCosts {
  private readonly overall = new Losses();
  private readonly byItem = new Map<Item, readonly [Losses, Losses]>();

  /** By `Direction`. */
  of(item: Item): readonly [Losses, Losses] {
    let losses = this.byItem.get(item);
    if (!losses) this.byItem.set(item, (losses = [new Losses(this.overall), new Losses(this.overall)]));
    return losses;
  }
}
