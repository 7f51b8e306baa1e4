import { type Bit, type Literal, literalOf, not, variableOf } from '../formula/formula.js';
import type { Assignment } from './assignment.js';

/** Open variables that the open constraints connect. Its solutions do not depend on any other variable. */
export interface Component {
  /** Ascending. */
  readonly variables: number[];
  readonly rows: number[];
  /** Whether a clause of two literals is among its constraints. */
  hasPairs: boolean;
  /** The variable to branch on. It is hidden only if all are. */
  branch: number;
}

/** How many characters are turned into a string at once. */
const CHUNK = 8_192;

/** Splits what an assignment leaves open into components. */
export class ComponentFinder {
  /** By variable and by row, the number of the component in which it was last seen. */
  private readonly variableMarks: Float64Array;
  private readonly rowMarks: Float64Array;
  private readonly queue: Int32Array;
  private mark = 0;

  /** A variable is branched on for its priority plus the number of its open constraints. */
  constructor(
    private readonly assignment: Assignment,
    private readonly priorities: Float64Array,
  ) {
    this.variableMarks = new Float64Array(priorities.length);
    this.rowMarks = new Float64Array(assignment.need.length);
    this.queue = new Int32Array(priorities.length);
  }

  /** The components among these ascending variables. Those that nothing constrains are added to `free`. */
  split(variables: readonly number[], free: number[]): Component[] {
    const { assignment, variableMarks } = this;
    const firstMark = this.mark + 1;
    const components: Component[] = [];
    for (const variable of variables) {
      if (!assignment.isOpen(literalOf(variable))) continue;
      if (variableMarks[variable] < firstMark) {
        const component = this.explore(variable, firstMark + components.length);
        if (!component) {
          variableMarks[variable] = 0;
          free.push(variable);
          continue;
        }
        components.push(component);
      }
      components[variableMarks[variable] - firstMark].variables.push(variable);
    }
    this.mark += components.length + 1;
    assignment.work += variables.length;
    return components;
  }

  /** A text that two components share only if they have the same variables under the same constraints. */
  keyOf({ variables, rows }: Component): string {
    const { need } = this.assignment;
    const codes: number[] = [];
    // Runs of variables, as the gap before each and its length.
    for (let i = 0, previous = 0; i < variables.length;) {
      const start = i;
      while (++i < variables.length && variables[i] === variables[i - 1] + 1);
      pushNumber(codes, variables[start] - previous);
      pushNumber(codes, i - start);
      previous = variables[i - 1];
    }
    codes.push(0);
    for (const row of rows) {
      if (this.isUntouched(row)) continue;
      pushNumber(codes, row);
      pushNumber(codes, need[row]);
    }
    if (codes.length <= CHUNK) return String.fromCharCode.apply(null, codes);
    let key = '';
    for (let i = 0; i < codes.length; i += CHUNK) key += String.fromCharCode(...codes.slice(i, i + CHUNK));
    return key;
  }

  /** Such a row is part of every component that has its variables, so a key need not name it. */
  private isUntouched(row: number): boolean {
    const { need, slack, totals } = this.assignment;
    return need[row] + slack[row] === totals[row];
  }

  /** Marks all that is connected to a variable. Undefined if that is nothing. */
  private explore(start: number, mark: number): Component | undefined {
    const { assignment, variableMarks, rowMarks, queue, priorities } = this;
    const { implications, occurrences, rows, need, isTrue } = assignment;
    const openRows: number[] = [];
    let hasPairs = false;
    let branch = start;
    let bestScore = -Infinity;
    let work = 0;
    let size = 0;
    queue[size++] = start;
    variableMarks[start] = mark;
    for (let head = 0; head < size; head++) {
      const variable = queue[head];
      // The lists of a variable's two literals lie side by side.
      const literal = literalOf(variable);
      let degree = 0;
      const lastPair = implications.starts[literal + 2];
      for (let i = implications.starts[literal]; i < lastPair; i++) {
        const implied = implications.items[i];
        if (isTrue[implied]) continue;
        degree++;
        const other = variableOf(implied);
        if (variableMarks[other] === mark) continue;
        variableMarks[other] = mark;
        queue[size++] = other;
      }
      hasPairs ||= degree > 0;
      const lastRow = occurrences.starts[literal + 2];
      for (let i = occurrences.starts[literal]; i < lastRow; i++) {
        const row = occurrences.items[i];
        if (need[row] <= 0) continue;
        degree++;
        if (rowMarks[row] === mark) continue;
        rowMarks[row] = mark;
        openRows.push(row);
        for (let j = rows.starts[row]; j < rows.starts[row + 1]; j++) {
          const other = variableOf(rows.items[j]);
          if (variableMarks[other] === mark || !assignment.isOpen(rows.items[j])) continue;
          variableMarks[other] = mark;
          queue[size++] = other;
        }
        work += rows.starts[row + 1] - rows.starts[row];
      }
      work += 4 + lastPair - implications.starts[literal] + lastRow - occurrences.starts[literal];
      if (priorities[variable] + degree <= bestScore) continue;
      bestScore = priorities[variable] + degree;
      branch = variable;
    }
    assignment.work += work;
    return hasPairs || openRows.length > 0 ? { variables: [], rows: openRows, hasPairs, branch } : undefined;
  }
}

/** Seven bits to a character, with the eighth set on all but the last, so that strings take a byte for each. */
function pushNumber(codes: number[], value: number): void {
  for (; value >= 128; value = Math.floor(value / 128)) codes.push(128 + (value % 128));
  codes.push(value);
}

/** If all that a component says is how many of some literals are true: those, and the bounds. */
export function asGroup(
  assignment: Assignment,
  { variables, rows, hasPairs }: Component,
): { literals: Literal[]; least: number; most: number } | undefined {
  if (hasPairs || rows.length > 2) return undefined;
  const { starts, items, weights } = assignment.rows;
  const group = { literals: [] as Literal[], least: 0, most: variables.length };
  for (const row of rows) {
    const need = assignment.need[row];
    const literals: Literal[] = [];
    let weight = 0;
    for (let i = starts[row]; i < starts[row + 1]; i++) {
      if (!assignment.isOpen(items[i])) continue;
      weight ||= Math.min(weights[i], need);
      if (Math.min(weights[i], need) !== weight) return undefined;
      literals.push(items[i]);
    }
    if (literals.length < variables.length) return undefined;
    literals.sort((a, b) => a - b);
    const least = Math.ceil(need / weight);
    if (row === rows[0]) Object.assign(group, { literals, least });
    else if (literals.every((literal, i) => literal === not(group.literals[i]))) group.most -= least;
    else return undefined;
  }
  return group;
}

/** The highest open digit in the open rows of a digit. From the top down, sums leave few different remainders. */
export function leadingDigit(assignment: Assignment, bits: readonly Bit[], digit: number): number {
  const { occurrences, rows, need } = assignment;
  let leader = digit;
  for (let i = occurrences.starts[literalOf(digit)]; i < occurrences.starts[literalOf(digit + 1)]; i++) {
    const row = occurrences.items[i];
    for (let j = rows.starts[row]; j < rows.starts[row + 1] && need[row] > 0; j++) {
      const other = variableOf(rows.items[j]);
      const isHigher = bits[other].placeValue > bits[leader].placeValue;
      if (isHigher && bits[other].isHidden === bits[digit].isHidden && assignment.isOpen(rows.items[j]))
        leader = other;
    }
  }
  return leader === digit ? digit : leadingDigit(assignment, bits, leader);
}
