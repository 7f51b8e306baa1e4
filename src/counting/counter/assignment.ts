import type { Budget } from '../../budget.js';
import { type Formula, type Literal, not, totalWeight, TRUE, variableOf } from '../formula/formula.js';

const STEPS_PER_FUEL = 3;

/** Lists of numbers, laid end to end. List `i` is `items[starts[i]]` up to before `items[starts[i + 1]]`. */
export class Lists {
  readonly starts: Int32Array;
  readonly items: Int32Array;
  readonly weights: Float64Array;

  /** `fill` is called twice, to measure and to write. */
  constructor(count: number, fill: (add: (list: number, item: number, weight: number) => void) => void) {
    const starts = (this.starts = new Int32Array(count + 1));
    fill((list) => starts[list + 1]++);
    for (let list = 0; list < count; list++) starts[list + 1] += starts[list];
    const items = (this.items = new Int32Array(starts[count]));
    const weights = (this.weights = new Float64Array(starts[count]));
    const next = starts.slice();
    fill((list, item, weight) => {
      items[next[list]] = item;
      weights[next[list]++] = weight;
    });
  }
}

/** A partial assignment to a formula's variables, which propagates and can be undone. */
export class Assignment {
  readonly isTrue: Uint8Array;
  /** The true literals, oldest first, up to `size`. */
  readonly trail: Int32Array;
  size = 0;
  /** Steps taken since they were last charged. */
  work = 0;
  /** By literal, what clauses of two literals make of it. The other inequalities are the rows. */
  readonly implications: Lists;
  /** By row, its literals, the heaviest first. */
  readonly rows: Lists;
  /** By literal, the rows that have it. */
  readonly occurrences: Lists;
  /** By row, the weight of all its literals. */
  readonly totals: Float64Array;
  /** By row, the weight that has yet to become true. The row is open while this is positive. */
  readonly need: Float64Array;
  /** By row, the weight that may yet become false. */
  readonly slack: Float64Array;
  /** How much of the trail is reflected in `need` and `slack`. */
  private propagated = 0;

  constructor({ variables, inequalities }: Formula) {
    const pairs = inequalities.filter(({ terms, bound }) => terms.length === 2 && bound === 1);
    const rows = inequalities.filter(({ terms, bound }) => terms.length !== 2 || bound !== 1);
    this.isTrue = new Uint8Array(2 * variables.length);
    this.trail = new Int32Array(variables.length);
    this.implications = new Lists(2 * variables.length, (add) => {
      for (const { terms } of pairs) {
        add(not(terms[0][0]), terms[1][0], 1);
        add(not(terms[1][0]), terms[0][0], 1);
      }
    });
    this.rows = new Lists(rows.length, (add) =>
      rows.forEach(({ terms }, row) => terms.forEach((term) => add(row, term[0], term[1]))),
    );
    this.occurrences = new Lists(2 * variables.length, (add) =>
      rows.forEach(({ terms }, row) => terms.forEach((term) => add(term[0], row, term[1]))),
    );
    this.need = Float64Array.from(rows, ({ bound }) => bound);
    this.totals = Float64Array.from(rows, ({ terms }) => totalWeight(terms));
    this.slack = this.totals.map((total, row) => total - this.need[row]);
  }

  /** Sets what the formula forces by itself. False if that is a contradiction. */
  start(): boolean {
    if (this.slack.some((slack) => slack < 0)) return false;
    for (let row = 0; row < this.slack.length; row++) this.force(row);
    return this.assume(TRUE);
  }

  chargeTo(budget: Budget): void {
    const fuel = Math.ceil(this.work / STEPS_PER_FUEL);
    this.work = 0;
    budget.charge(fuel);
  }

  isOpen(literal: Literal): boolean {
    return (this.isTrue[literal] | this.isTrue[not(literal)]) === 0;
  }

  /** Sets a literal and all that follows. After a contradiction it gives false, and the caller must undo. */
  assume(literal: Literal): boolean {
    if (!this.set(literal)) return false;
    while (this.propagated < this.size) if (!this.propagate(this.trail[this.propagated++])) return false;
    return true;
  }

  /** Goes back to when the trail had this size. */
  undo(size: number): void {
    const { trail, isTrue, need, slack } = this;
    const { starts, items, weights } = this.occurrences;
    for (let at = this.size - 1; at >= size; at--) {
      const literal = trail[at];
      isTrue[literal] = 0;
      if (at >= this.propagated) continue;
      for (let i = starts[literal]; i < starts[literal + 1]; i++) need[items[i]] += weights[i];
      const opposite = not(literal);
      for (let i = starts[opposite]; i < starts[opposite + 1]; i++) slack[items[i]] += weights[i];
    }
    this.size = this.propagated = size;
  }

  private set(literal: Literal): boolean {
    if (this.isOpen(literal)) {
      this.isTrue[literal] = 1;
      this.trail[this.size++] = literal;
    }
    return this.isTrue[literal] === 1;
  }

  private propagate(literal: Literal): boolean {
    const { need, slack, implications } = this;
    const { starts, items, weights } = this.occurrences;
    const opposite = not(literal);
    let isConsistent = true;
    for (let i = starts[literal]; i < starts[literal + 1]; i++) need[items[i]] -= weights[i];
    for (let i = starts[opposite]; i < starts[opposite + 1]; i++) {
      const row = items[i];
      slack[row] -= weights[i];
      if (slack[row] < 0) isConsistent = false;
      else if (need[row] > 0) this.force(row);
    }
    const [first, end] = [implications.starts[literal], implications.starts[literal + 1]];
    for (let i = first; i < end && isConsistent; i++) isConsistent = this.set(implications.items[i]);
    const positive = 2 * variableOf(literal);
    this.work += 1 + end - first + starts[positive + 2] - starts[positive];
    return isConsistent;
  }

  /** Sets the open literals that a row cannot do without. */
  private force(row: number): void {
    const { starts, items, weights } = this.rows;
    const slack = this.slack[row];
    let i = starts[row];
    for (; i < starts[row + 1] && weights[i] > slack; i++) this.set(items[i]);
    this.work += i - starts[row];
  }
}
