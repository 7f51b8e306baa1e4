import type { Budget } from '../../budget.js';
import {
  type Bit,
  FALSE,
  type Inequality,
  keyOf,
  type Literal,
  literalOf,
  normalised,
  not,
  type Term,
  totalWeight,
  TRUE,
  variableOf,
} from './formula.js';

/** Thrown for what has no formula of a reasonable size. Its solutions are then listed by search. */
export class TooLarge extends Error {}

/** Refuses a magnitude at which sums and differences of weights could stop being exact. */
export function expectExact(magnitude: number): void {
  if (magnitude > 2 ** 51) throw new TooLarge();
}

/** How many variables, and inputs of gates, one formula may have. */
const MAX_SIZE = 5_000_000;
const FUEL_PER_INPUT = 10;

const SHOWN: Bit = { isHidden: false, placeValue: 0 };
const HIDDEN: Bit = { isHidden: true, placeValue: 0 };

/** A conjunction of literals, or an inequality. */
export type Gate = readonly Literal[] | Inequality;

export const isInequality = (gate: Gate | undefined): gate is Inequality => !!gate && 'bound' in gate;

/** Boolean functions of some inputs. Constants are folded away, and equal gates are one. */
export class Gates {
  readonly variables: Bit[] = [SHOWN];
  /** By variable. An input has none. */
  readonly definitions: (Gate | undefined)[] = [undefined];
  private readonly known = new Map<string, Literal>();
  private size = 0;

  constructor(readonly budget: Budget) {}

  /** Accounts for something of this size that is about to be made. */
  reserve(size: number): void {
    this.size += size;
    if (this.size > MAX_SIZE) throw new TooLarge();
    this.budget.charge(size * FUEL_PER_INPUT);
  }

  input(isHidden: boolean, placeValue = 0): Literal {
    return this.add(placeValue ? { isHidden, placeValue } : isHidden ? HIDDEN : SHOWN, undefined);
  }

  and(literals: readonly Literal[]): Literal {
    this.reserve(literals.length);
    const inputs: Literal[] = [];
    for (const literal of [...literals].sort((a, b) => a - b)) {
      const previous = inputs.at(-1) ?? TRUE;
      if (literal === not(previous)) return FALSE;
      if (literal !== previous) inputs.push(literal);
    }
    return inputs.length > 1 ? this.gate(inputs.join(), inputs, inputs) : (inputs[0] ?? TRUE);
  }

  or(literals: readonly Literal[]): Literal {
    return not(this.and(literals.map(not)));
  }

  implies(premise: Literal, conclusion: Literal): Literal {
    return not(this.and([premise, not(conclusion)]));
  }

  iff(a: Literal, b: Literal): Literal {
    return this.and([this.implies(a, b), this.implies(b, a)]);
  }

  /** Whether an odd number are true. Halving keeps the gates shallow. */
  xor(literals: readonly Literal[]): Literal {
    if (literals.length < 2) return literals[0] ?? FALSE;
    const half = literals.length >> 1;
    return not(this.iff(this.xor(literals.slice(0, half)), this.xor(literals.slice(half))));
  }

  atLeast(weighted: readonly Term[], least: number): Literal {
    this.reserve(weighted.length);
    const inequality = normalised(weighted, least);
    const { terms, bound } = inequality;
    const slack = totalWeight(terms) - bound;
    if (slack < 0) return FALSE;
    const inputs = terms.map((term) => term[0]);
    if (terms.every((term) => term[1] > slack)) return this.and(inputs);
    return bound === 1 ? this.or(inputs) : this.gate(keyOf(inequality), inequality, inputs);
  }

  atMostOne(literals: readonly Literal[]): Literal {
    const terms = literals.map((literal): Term => [literal, -1]);
    return this.atLeast(terms, -1);
  }

  private gate(key: string, gate: Gate, inputs: readonly Literal[]): Literal {
    let literal = this.known.get(key);
    if (literal === undefined) {
      const isHidden = inputs.some((input) => this.variables[variableOf(input)].isHidden);
      literal = this.add(isHidden ? HIDDEN : SHOWN, gate);
      this.known.set(key, literal);
    }
    return literal;
  }

  private add(bit: Bit, gate: Gate | undefined): Literal {
    this.definitions.push(gate);
    return literalOf(this.variables.push(bit) - 1);
  }
}
