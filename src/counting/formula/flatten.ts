import type { Steps } from '../../budget.js';
import {
  clauseOf,
  type Formula,
  type Inequality,
  isNegated,
  type Literal,
  literalOf,
  normalised,
  not,
  type Term,
  totalWeight,
  variableOf,
} from './formula.js';
import { expectExact, type Gates, isInequality } from './gates.js';

type Clauses = readonly (readonly Literal[])[];

/** A disjunction is multiplied out up to this many clauses, or while only one of its sides has several. */
const MAX_PRODUCT = 64;
/** A nested gate whose clauses have more literals than this keeps its variable. */
const MAX_NESTED_LITERALS = 2_000;

/**
 * The formula that says that the `required` literals hold, with one solution for each fitting assignment of the
 * inputs. A gate that stays a variable ties its inputs together even where its value no longer matters, so small
 * ones are multiplied out.
 */
export function* flatten(gates: Gates, required: readonly Literal[]): Steps<Formula> {
  const flattener = new Flattener(gates);
  const pending = new Set(required);
  for (const literal of pending) {
    const gate = gates.definitions[variableOf(literal)];
    if (gate && !isInequality(gate) && !isNegated(literal)) for (const input of gate) pending.add(input);
    else for (const clause of flattener.clausesOf(literal)) flattener.addClause(clause);
    if (gates.budget.isPauseDue()) yield;
  }
  // A gate's inputs come before it.
  for (let variable = gates.variables.length - 1; variable > 0; variable--) {
    flattener.define(variable);
    if (gates.budget.isPauseDue()) yield;
  }
  return { variables: gates.variables, inequalities: flattener.inequalities };
}

class Flattener {
  readonly inequalities: Inequality[] = [];
  private readonly used = new Set<number>();
  private readonly nested = new Map<Literal, Clauses>();

  constructor(private readonly gates: Gates) {}

  clausesOf(literal: Literal): Clauses {
    const gate = this.gates.definitions[variableOf(literal)];
    if (!gate || isInequality(gate)) return [[literal]];
    if (!isNegated(literal)) return gate.flatMap((input) => this.nestedClausesOf(input));
    const common: Literal[] = [];
    let product: Clauses = [[]];
    for (const input of gate) {
      const factor = this.nestedClausesOf(not(input));
      if (factor.length === 1) common.push(...factor[0]);
      else if (product.length > 1 && product.length * factor.length > MAX_PRODUCT) common.push(not(input));
      else product = product.flatMap((clause) => factor.map((other) => clause.concat(other)));
    }
    this.gates.reserve(product.length * common.length);
    return product.map((clause) => clause.concat(common));
  }

  /** One inequality among the literals takes in the others, and so needs no variable. */
  addClause(clause: readonly Literal[]): void {
    const inner = clause.find((literal) => isInequality(this.gates.definitions[variableOf(literal)]));
    if (inner === undefined) return this.add(clauseOf(clause));
    const escapes = clause.filter((literal) => literal !== inner);
    this.addUnless(inner, escapes);
  }

  /** Ties a gate's variable to its inputs, or fixes it if nothing uses it. */
  define(variable: number): void {
    const gate = this.gates.definitions[variable];
    const output = literalOf(variable);
    if (!gate) return;
    if (!this.used.has(variable)) {
      this.inequalities.push(clauseOf([output]));
    } else if (isInequality(gate)) {
      this.addUnless(output, [not(output)]);
      this.addUnless(not(output), [output]);
    } else {
      for (const input of gate) this.add(clauseOf([not(output), input]));
      this.add(clauseOf([output, ...gate.map(not)]));
    }
  }

  private nestedClausesOf(literal: Literal): Clauses {
    if (!this.gates.definitions[variableOf(literal)]) return [[literal]];
    let clauses = this.nested.get(literal);
    if (!clauses) {
      clauses = this.clausesOf(literal);
      if (clauses.reduce((size, { length }) => size + length, 0) > MAX_NESTED_LITERALS) clauses = [[literal]];
      this.nested.set(literal, clauses);
    }
    return clauses;
  }

  /** Adds what the literal of an inequality says, unless one of `escapes` is true. */
  private addUnless(literal: Literal, escapes: readonly Literal[]): void {
    let { terms, bound } = this.gates.definitions[variableOf(literal)] as Inequality;
    if (isNegated(literal)) {
      bound = totalWeight(terms) - bound + 1;
      terms = terms.map(([input, weight]) => [not(input), weight]);
    }
    expectExact(bound * (escapes.length + 1) + totalWeight(terms));
    this.add({ terms: terms.concat(escapes.map((escape): Term => [escape, bound])), bound });
  }

  private add({ terms, bound }: Inequality): void {
    this.gates.reserve(terms.length);
    const inequality = normalised(terms, bound);
    for (const term of inequality.terms) this.used.add(variableOf(term[0]));
    if (inequality.bound > 0) this.inequalities.push(inequality);
  }
}
