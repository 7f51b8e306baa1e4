import type { Steps } from '../../budget.js';
import type { Engine } from '../../kernel/core/engine.js';
import { Outcome, propagate } from '../../kernel/core/fixpoint.js';
import {
  holdsView,
  type Literal,
  literalAt,
  lowestBit,
  not,
  packView,
  positiveLiteral,
  unpackView,
  variableOf,
  withoutLowestBit,
} from '../../kernel/core/literals.js';
import { Reason } from '../../kernel/core/trail.js';
import {
  hasUnitWeights,
  highOf,
  type Item,
  leastOf,
  lowOf,
  mostOf,
  type Program,
  type Row,
  sizeOf,
} from './program.js';

/** Trying the literals may take this much fuel, and add this many terms, for each term of the program. */
const FUEL_PER_TERM = 40;
const NEW_TERMS_PER_TERM = 3;
const FUEL_PER_TRY = 10_000;

/**
 * Adds what follows from each literal that the objective wants. The kernel knows that an unused bin holds nothing, but
 * the rows say only that its size is 0, so a hundredth of a bin would do for an item. The new rows say that each item
 * needs the whole bin, and that a share of the bin has that share of its room. The engine must be at its root's fixpoint.
 */
export function* tieToSwitches(engine: Engine, program: Program): Steps<Program> {
  const { items, gain, rows } = program;
  const size = sizeOf(program);
  const switches = new Switches(engine, program);
  let fuelLeft = FUEL_PER_TERM * size;
  engine.fuel -= size;
  for (const [i, column] of gain.columns.entries()) {
    if (holdsView(items[column])) continue;
    const { fuel } = engine;
    engine.fuel = FUEL_PER_TRY;
    switches.tie(column, gain.weights[i] > 0);
    const spent = FUEL_PER_TRY - engine.fuel + 10;
    engine.fuel = fuel - spent;
    if ((fuelLeft -= spent) < 0 || switches.size > NEW_TERMS_PER_TERM * size) break;
    if (engine.fuel < 0) yield;
  }
  return { ...program, rows: rows.concat(switches.rows) };
}

class Switches {
  readonly rows: Row[] = [];
  /** How many terms they have. */
  size = 0;
  private readonly columnsByItem: Map<Item, number>;
  private readonly rowsByColumn: Row[][];
  /** The program's box, but for what the literal being tried has fixed. */
  private readonly box: { lows: Float64Array; highs: Float64Array };

  constructor(
    private readonly engine: Engine,
    private readonly program: Program,
  ) {
    this.columnsByItem = new Map(program.items.map((item, column) => [item, column]));
    this.rowsByColumn = program.items.map(() => []);
    for (const row of program.rows) for (const column of row.columns) this.rowsByColumn[column].push(row);
    this.box = { lows: Float64Array.from(program.lows), highs: Float64Array.from(program.highs) };
  }

  tie(column: number, isOn: boolean): void {
    const { engine, program, box } = this;
    const literal: Literal = program.items[column];
    const fixed = this.fixedBy(isOn ? literal : not(literal));
    if (fixed.size < 3) return;
    // What a plain row with the literal says of a column needs no second row.
    const near = new Set(
      this.rowsByColumn[column].filter(hasUnitWeights).flatMap(({ columns }) => columns),
    ).add(column);
    const far = [...fixed.keys()].filter((other) => !near.has(other));
    engine.fuel -= 3 * near.size;
    for (const [other, value] of fixed) box.lows[other] = box.highs[other] = value;
    for (const other of far) {
      const [low, high] = [program.lows[other], program.highs[other]];
      this.tighten({ columns: [other], weights: [1], low, high }, column, isOn);
    }
    for (const row of new Set(far.flatMap((other) => this.rowsByColumn[other])))
      if (row.low !== row.high && row.columns.length > 2 && !row.columns.includes(column))
        this.tighten(row, column, isOn);
    for (const other of fixed.keys())
      [box.lows[other], box.highs[other]] = [program.lows[other], program.highs[other]];
  }

  /** The value of each column that the literal fixes. */
  private fixedBy(literal: Literal): Map<number, number> {
    const { engine } = this;
    const { trail } = engine;
    const fixed = new Map<number, number>();
    const note = (item: Item): void => {
      const column = this.columnsByItem.get(item);
      if (column !== undefined && lowOf(engine, item) === highOf(engine, item))
        fixed.set(column, lowOf(engine, item));
      engine.fuel -= 2;
    };
    engine.openLevel();
    engine.set(literal, Reason.None);
    const isConsistent = propagate(engine) !== Outcome.Failed;
    for (let entry = engine.levelStart(1); isConsistent && entry < trail.size; entry++) {
      const target = trail.targets[entry];
      if (holdsView(target)) note(packView(variableOf(unpackView(target))));
      else
        for (let rest = trail.changes[entry]; rest !== 0; rest = withoutLowestBit(rest))
          note(positiveLiteral(literalAt(target, lowestBit(rest))));
    }
    engine.backtrack(0);
    return fixed;
  }

  /** Where the box keeps the row clear of a side, the literal may as well fill the space between. */
  private tighten(row: Row, column: number, isOn: boolean): void {
    const columns = [...row.columns, column];
    const add = (space: number, side: number, isHigh: boolean): void => {
      if (space === 0 || !Number.isFinite(space)) return;
      const bound = isOn ? side : side - space;
      const weights = [...row.weights, isOn ? space : -space];
      this.rows.push({ columns, weights, low: isHigh ? -Infinity : bound, high: isHigh ? bound : Infinity });
      this.size += columns.length;
    };
    add(Math.max(0, row.high - mostOf(row, this.box)), row.high, true);
    add(Math.min(0, row.low - leastOf(row, this.box)), row.low, false);
    this.engine.fuel -= 10 + columns.length;
  }
}
