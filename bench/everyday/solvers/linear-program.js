import { listOf } from '../support.js';

const textOf = (terms) =>
  terms.map(([factor, name]) => `${factor < 0 ? '-' : '+'} ${Math.abs(factor)} ${name}`).join('\n ');

/** The terms of a plain sum of variables. */
export const ones = (names) => names.map((name) => [1, name]);

/** A mixed-integer program to minimise, written in the LP file format. A term is `[factor, variable]`. */
export class LinearProgram {
  #objective = [];
  #rows = [];
  #binaries = [];
  #integers = [];

  /** A new variable from 0 up, with its factor in the objective. */
  continuous(cost = 0) {
    const name = `x${this.#objective.length}`;
    this.#objective.push([cost, name]);
    return name;
  }

  integer(cost) {
    this.#integers.push(this.continuous(cost));
    return this.#integers.at(-1);
  }

  binary(cost) {
    this.#binaries.push(this.continuous(cost));
    return this.#binaries.at(-1);
  }

  /** `relation` is `<=`, `=` or `>=`. */
  add(terms, relation, bound) {
    this.#rows.push(`${textOf(terms)} ${relation} ${bound}`);
  }

  /** Binaries `isIn[item][group]` that put each item in one group, and `groupOf(valueOf)` to read them. */
  assignment(itemCount, groupCount, costOf = () => 0) {
    const isIn = listOf(itemCount, (item) => listOf(groupCount, (group) => this.binary(costOf(item, group))));
    for (const row of isIn) this.add(ones(row), '=', 1);
    return { isIn, groupOf: (valueOf) => isIn.map((row) => row.findIndex(valueOf)) };
  }

  toString() {
    return [
      'Minimize',
      textOf(this.#objective),
      'Subject To',
      ...this.#rows,
      'Binary',
      ...this.#binaries,
      'General',
      ...this.#integers,
      'End',
    ].join('\n');
  }
}
