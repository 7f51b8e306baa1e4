import type { Steps } from '../../budget.js';
import type { Engine } from '../../kernel/core/engine.js';
import type { IntView } from '../../kernel/core/literals.js';
import { Reason } from '../../kernel/core/trail.js';
import type { Meter } from '../simplex/matrix.js';
import { commonDivisor, type LinearForm, MAX_MAGNITUDE, type Program, type Row, sizeOf } from './program.js';

/** Substituting may take this many steps for each term of the program. */
const STEPS_PER_TERM = 12;
const FUEL_PER_STEP = 2;

/** Σ weights · columns + constant, with the weights by column. */
interface Expression {
  readonly weights: Map<number, number>;
  constant: number;
}

/**
 * Rounds the sides of rows, and the ranges of integers, to the values that the equations leave them. Where each player
 * is in one of two teams, a − b = 2a − total, so the difference has the parity of the total.
 */
export function* roundToCongruences(engine: Engine, program: Program, objective?: IntView): Steps<Program> {
  const equations = program.rows.filter(({ low, high }) => low === high);
  const allowed = STEPS_PER_TERM * (sizeOf(program) + 100);
  const solved = new SolvedEquations(engine, program);
  const rounded: Row[] = [];
  const ranges = program.items.flatMap((_, column): Row | [] => {
    const [low, high] = [program.lows[column], program.highs[column]];
    return high - low > 1 ? { columns: [column], weights: [1], low, high } : [];
  });
  const inequalities = program.rows.filter(({ low, high, columns }) => low !== high && columns.length > 2);
  equations.sort((a, b) => a.columns.length - b.columns.length);
  for (const row of equations.length > 0 ? [...equations, ...ranges, ...inequalities] : []) {
    if (solved.steps > allowed) break;
    const expression = solved.substitute(row);
    const tighter = expression && round(row, expression);
    if (tighter) rounded.push(tighter);
    else if (expression && row.low === row.high) solved.add(expression, row.low);
    if (engine.fuel < 0) yield;
  }
  if (objective !== undefined) roundObjective(engine, objective, program, solved);
  return { ...program, rows: program.rows.concat(rounded) };
}

/** Raises the least gain of interest to one that there can be. */
function roundObjective(
  engine: Engine,
  objective: IntView,
  { gain }: Program,
  solved: SolvedEquations,
): void {
  const low = engine.min(objective) - gain.offset;
  const expression = Math.abs(low) <= MAX_MAGNITUDE ? solved.substitute(gain) : undefined;
  const tighter = expression && round({ ...gain, low, high: Infinity }, expression);
  if (tighter) engine.setMin(objective, tighter.low + gain.offset, Reason.None);
}

/** The row with sides that its expression can reach, if those are tighter. They may have crossed. */
function round(row: Row, { weights, constant }: Expression): Row | undefined {
  const divisor = commonDivisor(weights.values());
  const low = divisor === 0 ? constant : constant + divisor * Math.ceil((row.low - constant) / divisor);
  const high = divisor === 0 ? constant : constant + divisor * Math.floor((row.high - constant) / divisor);
  if (low <= row.low && high >= row.high) return undefined;
  return { ...row, low: Math.max(low, row.low), high: Math.min(high, row.high) };
}

/** Equations, each solved for a column of weight ±1, so that any whole values of the other columns will do. */
class SolvedEquations {
  steps = 0;
  /** By the column that it is solved for. An expression is free of the columns that were solved for before it. */
  private readonly solutions = new Map<number, Expression>();

  constructor(
    private readonly meter: Meter,
    private readonly program: Program,
  ) {}

  /** Takes in that `expression` = `value`, if it can be solved for a column. */
  add({ weights, constant }: Expression, value: number): void {
    const { lows, highs } = this.program;
    const divisor = commonDivisor(weights.values());
    let pivot = -1;
    for (const [column, weight] of weights) {
      if (Math.abs(weight) !== divisor) continue;
      if (pivot < 0 || highs[column] - lows[column] > highs[pivot] - lows[pivot]) pivot = column;
    }
    if (pivot < 0) return;
    const pivotWeight = weights.get(pivot)!;
    weights.delete(pivot);
    for (const [column, weight] of weights) weights.set(column, -weight / pivotWeight);
    this.solutions.set(pivot, { weights, constant: (value - constant) / pivotWeight });
  }

  /** The form in the columns that are free. Undefined if that would be inexact, or too much work. */
  substitute({ columns, weights: original }: LinearForm): Expression | undefined {
    const { solutions, meter } = this;
    const weights = new Map(columns.map((column, i) => [column, original[i]]));
    const expression = { weights, constant: 0 };
    const mostSteps = 20 * (columns.length + 1000);
    let steps = columns.length;
    let largest = 0;
    // A map's iterator also visits what is added on the way.
    for (const [column, factor] of weights) {
      const solution = solutions.get(column);
      if (!solution) continue;
      weights.delete(column);
      expression.constant += factor * solution.constant;
      largest = Math.max(largest, Math.abs(expression.constant));
      for (const [other, weight] of solution.weights) {
        const sum = (weights.get(other) ?? 0) + factor * weight;
        largest = Math.max(largest, Math.abs(sum));
        if (sum === 0) weights.delete(other);
        else weights.set(other, sum);
      }
      steps += solution.weights.size;
      if (largest > MAX_MAGNITUDE || steps > mostSteps) break;
    }
    this.steps += steps;
    meter.fuel -= FUEL_PER_STEP * steps;
    return largest > MAX_MAGNITUDE || steps > mostSteps ? undefined : expression;
  }
}
