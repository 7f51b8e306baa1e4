import type { Budget, Steps } from '../budget.js';
import type { Circuit } from './counter/circuit.js';
import { countFormula } from './counter/counter.js';
import { simplify } from './counter/simplify.js';
import type { Literal } from './formula/formula.js';
import type { Meaning } from './formula/tabulate.js';
import { translate } from './formula/translate.js';
import type { Member, Part } from './parts.js';

/** The solutions of a part, and how to read its members from them. */
export interface CountedPart {
  readonly circuit: Circuit;
  /** How many variables the circuit's formula has. */
  readonly variableCount: number;
  readonly meanings: ReadonlyMap<Member, Meaning>;
  /** The circuit's literal for one in a meaning. */
  readonly imageOf: (literal: Literal) => Literal;
}

/** Counts a part by its components, unless it is too large for that. */
export function* countPart(part: Part, keepsTrace: boolean, budget: Budget): Steps<CountedPart | undefined> {
  const translation = yield* translate(part, budget);
  if (!translation) return undefined;
  const { formula, imageOf } = yield* simplify(translation.formula, budget);
  const circuit = yield* countFormula(formula, keepsTrace, budget);
  return (
    circuit && { circuit, variableCount: formula.variables.length, meanings: translation.meanings, imageOf }
  );
}
