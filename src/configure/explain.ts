import type { Steps } from '../budget.js';
import { printNode } from '../ir/print.js';
import { type Literal, not } from '../kernel/core/literals.js';
import type { Fact } from './choices.js';
import { literalOf, literalsOf } from './solver/facts.js';
import type { Solver } from './solver/solver.js';
import type { ModelCache } from './solver/model-cache.js';

export interface Reasons {
  choices: Fact[];
  rules: string[];
}

export function* hasSolution(cache: ModelCache, choices: readonly Fact[]): Steps<boolean> {
  const { solver, witnesses } = yield* cache.shared();
  const literals = literalsOf(solver, choices);
  if (witnesses.agreeingWith(literals).length > 0) return true;
  if (!(yield* solver.solve(literals))) return false;
  witnesses.add(solver.solution!);
  return true;
}

/**
 * Minimal choices and rules from which `fact` follows or, without one, that have no solution. Undefined if there
 * are none. The choices are cut down first, under all the rules, so that no choice is blamed for what the rules
 * alone imply; they stay minimal as rules are dropped.
 */
export function* explain(cache: ModelCache, all: readonly Fact[], fact?: Fact): Steps<Reasons | undefined> {
  const denial = (solver: Solver): Literal[] => (fact ? [not(literalOf(solver, fact))] : []);
  const { solver: shared } = yield* cache.shared();
  const blamed = yield* minimalCore(shared, literalsOf(shared, all), denial(shared));
  if (!blamed) return undefined;
  const choices = blamed.map((index) => all[index]);

  const { solver, rules } = yield* cache.guarded();
  const given = [...literalsOf(solver, choices), ...denial(solver)];
  const cited = (yield* minimalCore(solver, solver.guards, given))!;
  const lookUp = cache.variables.lookUp.bind(cache.variables);
  return { choices, rules: cited.map((i) => rules[i].label ?? printNode(rules[i].condition, lookUp)) };
}

/** The ascending indices of some `literals` that have no solution with `given`, while any fewer of them have. */
function* minimalCore(
  solver: Solver,
  literals: readonly Literal[],
  given: readonly Literal[],
): Steps<number[] | undefined> {
  const inCore = (indices: number[]): number[] => {
    const core = solver.core();
    return indices.filter((index) => core.has(literals[index]));
  };
  // With `given` last, the core follows the shortest chains of propagation from it.
  if (yield* solver.solve(literals.concat(given))) return undefined;
  const needed: number[] = [];
  for (let untried = inCore([...literals.keys()]); untried.length > 0;) {
    const index = untried.pop()!;
    const others = untried.concat(needed).map((other) => literals[other]);
    if (yield* solver.solve(given.concat(others))) needed.push(index);
    else untried = inCore(untried);
  }
  return needed.reverse();
}
