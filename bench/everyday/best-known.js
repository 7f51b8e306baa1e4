import { readFileSync, writeFileSync } from 'node:fs';
import { benchFile } from '../solvers/process.js';

const FILE = benchFile('everyday/best-known.json');
const keyOf = ({ name, original = name }) => original;

/** The lowest cost that any solver has found for each problem, and which solver proved it optimal, if one did. */
export class BestKnown {
  #entries = JSON.parse(readFileSync(FILE, 'utf8'));
  hasChanged = false;

  /** `{ cost, provedBy }`, or `undefined` if the problem has never been solved. */
  of(problem) {
    return this.#entries[keyOf(problem)];
  }

  /** Takes a checked outcome into account, and throws if it contradicts a proof. */
  offer(problem, solver, { cost, isOptimal }) {
    if (cost === undefined) return;
    const best = this.of(problem) ?? { cost: Infinity };
    if (best.provedBy && cost < best.cost) {
      throw new Error(
        `${problem.name}: ${solver} found ${cost}, but ${best.provedBy} proved ${best.cost} optimal.`,
      );
    }
    if (isOptimal && cost > best.cost) {
      throw new Error(`${problem.name}: ${solver} calls ${cost} optimal, but ${best.cost} is known.`);
    }
    if (cost < best.cost || (isOptimal && !best.provedBy)) {
      this.#entries[keyOf(problem)] = isOptimal ? { cost, provedBy: solver } : { cost };
      this.hasChanged = true;
    }
  }

  save() {
    const sorted = Object.entries(this.#entries).sort(([a], [b]) => a.localeCompare(b));
    writeFileSync(FILE, `${JSON.stringify(Object.fromEntries(sorted), undefined, 2)}\n`);
  }
}
