import type { VariableStrategy } from '../../strategies.js';
import { newCells } from '../core/build.js';
import type { Engine } from '../core/engine.js';
import { BEYOND } from '../propagators/extreme.js';
import { cardOf } from '../variables/set-layout.js';
import { seek, Status } from '../variables/set-reading.js';
import type { Brancher, Choice, Decidable } from './brancher.js';
import { randomAt } from './random.js';
import { chooseElement, chooseLiteral, chooseValue, type ValueOrder } from './value-order.js';
import { isDecided, meritOf } from './variable-order.js';

/** Offsets of the brancher's cells. */
const enum Cell {
  /** The first variable that may be undecided. */
  Cursor,
  /** If that is a set: its first element that may be, plus `BEYOND`. */
  Element,
  /** How many random choices lie on the path, which makes the tree the same in every clone. */
  Draws,
  Count,
}

/** Branches on some variables, picking one and a value for it by fixed strategies. */
export class OrderedBrancher implements Brancher {
  private readonly cells: number;
  private readonly isRandom: boolean;

  constructor(
    k: Engine,
    private readonly variables: readonly Decidable[],
    private readonly strategy: VariableStrategy,
    /** One order for all the variables, or one each. */
    private readonly order: ValueOrder | readonly ValueOrder[],
    private readonly seed = 0,
  ) {
    this.cells = newCells(k, Cell.Count);
    this.isRandom = strategy === 'random' || order === 'random';
    if (strategy === 'smallestCard' || strategy === 'largestCard')
      for (const { id } of variables) cardOf(k, id);
  }

  hasWork(k: Engine): boolean {
    const { variables, cells } = this;
    const start = k.cell(cells + Cell.Cursor) | 0;
    let cursor = start;
    let element = (k.cell(cells + Cell.Element) - BEYOND) | 0;
    for (; cursor < variables.length; cursor++, element = -BEYOND) {
      const variable = variables[cursor];
      if (variable.kind !== 'set') {
        if (!isDecided(k, variable)) break;
      } else if ((element = seek(k, variable.id, Status.Open, element)) < Infinity) break;
    }
    if (cursor > start) k.setCell(cells + Cell.Cursor, cursor);
    if (start < variables.length) k.setCell(cells + Cell.Element, element + BEYOND);
    return cursor < variables.length;
  }

  choose(k: Engine, choice: Choice, inBulk: boolean): boolean {
    const { cells } = this;
    const cursor = k.cell(cells + Cell.Cursor) | 0;
    const draws = k.cell(cells + Cell.Draws) | 0;
    const index = this.strategy === 'leftmost' ? cursor : this.pick(k, cursor, draws);
    const variable = this.variables[index];
    const order = typeof this.order === 'string' ? this.order : this.order[index];
    const random = this.isRandom ? randomAt(this.seed, draws + 1) : 0;
    const from = index === cursor ? (k.cell(cells + Cell.Element) - BEYOND) | 0 : -BEYOND;
    const isChosen =
      variable.kind === 'set'
        ? chooseElement(k, variable.id, from, order, random, choice, inBulk)
        : variable.kind === 'int'
          ? chooseValue(k, variable, order, random, choice)
          : chooseLiteral(variable.id, order, random, choice);
    if (isChosen && this.isRandom) k.setCell(cells + Cell.Draws, draws + 2);
    return isChosen;
  }

  private pick(k: Engine, cursor: number, draws: number): number {
    const { variables, strategy } = this;
    const open: number[] = [];
    let best = cursor;
    let bestMerit = Infinity;
    k.fuel -= variables.length - cursor;
    for (let index = cursor; index < variables.length; index++) {
      if (isDecided(k, variables[index])) continue;
      if (strategy === 'random') open.push(index);
      const merit = meritOf(k, variables[index], strategy);
      if (merit >= bestMerit) continue;
      best = index;
      bestMerit = merit;
    }
    return strategy === 'random' ? open[Math.floor(randomAt(this.seed, draws) * open.length)] : best;
  }
}
