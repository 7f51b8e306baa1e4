import type { VariableStrategy } from '../../strategies.js';
import { newCells } from '../core/build.js';
import type { Engine } from '../core/engine.js';
import { BEYOND } from '../propagators/extreme.js';
import { cardOf, isNarrow } from '../variables/set-layout.js';
import { seek, Status } from '../variables/set-reading.js';
import type { Brancher, Choice, Decidable } from './brancher.js';
import { randomAt } from './random.js';
import { chooseElement, chooseLiteral, chooseValue, type ValueOrder } from './value-order.js';
import { isDecided, meritOf } from './variable-order.js';
import { WordBrancher } from './word-brancher.js';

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

/** An `OrderedBrancher`, or a quicker one that makes the same choices. */
export function brancherFor(
  engine: Engine,
  variables: readonly Decidable[],
  strategy: VariableStrategy,
  order: ValueOrder | readonly ValueOrder[],
  seed = 0,
): Brancher {
  const isByWords = ({ kind, id }: Decidable, index: number): boolean =>
    kind === 'set' &&
    isNarrow(engine, id) &&
    (typeof order === 'string' ? order : order[index]) === 'smallest';
  if (strategy !== 'leftmost' || !variables.every(isByWords))
    return new OrderedBrancher(engine, variables, strategy, order, seed);
  return new WordBrancher(
    engine,
    variables.flatMap(({ id }) => engine.net.sets[id].slots),
  );
}

/** Branches on some variables, picking one and a value for it by fixed strategies. */
export class OrderedBrancher implements Brancher {
  private readonly cells: number;
  private readonly isRandom: boolean;

  constructor(
    engine: Engine,
    private readonly variables: readonly Decidable[],
    private readonly strategy: VariableStrategy,
    /** One order for all the variables, or one each. */
    private readonly order: ValueOrder | readonly ValueOrder[],
    private readonly seed = 0,
  ) {
    this.cells = newCells(engine, Cell.Count);
    this.isRandom = strategy === 'random' || order === 'random';
    if (strategy === 'smallestCard' || strategy === 'largestCard')
      for (const { id } of variables) cardOf(engine, id);
  }

  hasWork(engine: Engine): boolean {
    const { variables, cells } = this;
    const start = engine.cell(cells + Cell.Cursor) | 0;
    let cursor = start;
    let element = (engine.cell(cells + Cell.Element) - BEYOND) | 0;
    for (; cursor < variables.length; cursor++, element = -BEYOND) {
      const variable = variables[cursor];
      if (variable.kind !== 'set') {
        if (!isDecided(engine, variable)) break;
      } else if ((element = seek(engine, variable.id, Status.Open, element)) < Infinity) break;
    }
    if (cursor > start) engine.setCell(cells + Cell.Cursor, cursor);
    if (start < variables.length) engine.setCell(cells + Cell.Element, element + BEYOND);
    return cursor < variables.length;
  }

  choose(engine: Engine, choice: Choice, inBulk: boolean): boolean {
    const { cells } = this;
    const cursor = engine.cell(cells + Cell.Cursor) | 0;
    const draws = engine.cell(cells + Cell.Draws) | 0;
    const index = this.strategy === 'leftmost' ? cursor : this.pick(engine, cursor, draws);
    const variable = this.variables[index];
    const order = typeof this.order === 'string' ? this.order : this.order[index];
    const random = this.isRandom ? randomAt(this.seed, draws + 1) : 0;
    const from = index === cursor ? (engine.cell(cells + Cell.Element) - BEYOND) | 0 : -BEYOND;
    const isChosen =
      variable.kind === 'set'
        ? chooseElement(engine, variable.id, from, order, random, choice, inBulk)
        : variable.kind === 'int'
          ? chooseValue(engine, variable, order, random, choice)
          : chooseLiteral(variable.id, order, random, choice);
    if (isChosen && this.isRandom) engine.setCell(cells + Cell.Draws, draws + 2);
    return isChosen;
  }

  private pick(engine: Engine, cursor: number, draws: number): number {
    const { variables, strategy } = this;
    const open: number[] = [];
    let best = cursor;
    let bestMerit = Infinity;
    engine.fuel -= variables.length - cursor;
    for (let index = cursor; index < variables.length; index++) {
      if (isDecided(engine, variables[index])) continue;
      if (strategy === 'random') open.push(index);
      const merit = meritOf(engine, variables[index], strategy);
      if (merit >= bestMerit) continue;
      best = index;
      bestMerit = merit;
    }
    return strategy === 'random' ? open[Math.floor(randomAt(this.seed, draws) * open.length)] : best;
  }
}
