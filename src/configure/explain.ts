import type { Steps } from '../compiler/compile.js';
import { printNode } from '../ir/print.js';
import { type Literal, not } from '../kernel/core/literals.js';
import type { Fact } from './choices.js';
import { literalOf, literalsOf } from './solver/facts.js';
import type { Prover } from './solver/prover.js';
import type { Workshop } from './solver/workshop.js';

export interface Reasons {
  choices: Fact[];
  rules: string[];
}

export function* hasSolution(workshop: Workshop, choices: readonly Fact[]): Steps<boolean> {
  const { prover, witnesses } = yield* workshop.shared();
  const literals = literalsOf(prover, choices);
  if (witnesses.agreeingWith(literals).length > 0) return true;
  if (!(yield* prover.solve(literals))) return false;
  witnesses.add(prover.solution!);
  return true;
}

/**
 * Minimal choices and rules from which `fact` follows or, without one, that have no solution. Undefined if there
 * are none. The choices are cut down first, under all the rules, so that no choice is blamed for what the rules
 * alone imply; they stay minimal as rules are dropped.
 */
export function* explain(workshop: Workshop, all: readonly Fact[], fact?: Fact): Steps<Reasons | undefined> {
  const denial = (prover: Prover): Literal[] => (fact ? [not(literalOf(prover, fact))] : []);
  const { prover: shared } = yield* workshop.shared();
  const blamed = yield* minimalCore(shared, literalsOf(shared, all), denial(shared));
  if (!blamed) return undefined;
  const choices = blamed.map((index) => all[index]);

  const { prover, rules } = yield* workshop.guarded();
  const given = [...literalsOf(prover, choices), ...denial(prover)];
  const cited = (yield* minimalCore(prover, prover.compiled.guards, given))!;
  const lookUp = workshop.catalogue.lookUp.bind(workshop.catalogue);
  return { choices, rules: cited.map((i) => rules[i].label ?? printNode(rules[i].condition, lookUp)) };
}

/** The ascending indices of some `literals` that have no solution with `given`, while any fewer of them have. */
function* minimalCore(
  prover: Prover,
  literals: readonly Literal[],
  given: readonly Literal[],
): Steps<number[] | undefined> {
  const inCore = (indices: number[]): number[] => {
    const core = prover.core();
    return indices.filter((index) => core.has(literals[index]));
  };
  // With `given` last, the core follows the shortest chains of propagation from it.
  if (yield* prover.solve(literals.concat(given))) return undefined;
  const needed: number[] = [];
  for (let untried = inCore([...literals.keys()]); untried.length > 0;) {
    const index = untried.pop()!;
    const others = untried.concat(needed).map((other) => literals[other]);
    if (yield* prover.solve(given.concat(others))) needed.push(index);
    else untried = inCore(untried);
  }
  return needed.reverse();
}
