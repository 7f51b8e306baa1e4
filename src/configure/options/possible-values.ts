import type { Steps } from '../../budget.js';
import { type Domain, subtract } from '../../domain/ranges.js';
import type { Decidable } from '../../kernel/branching/brancher.js';
import { ALL_BITS, maskOf, not, type Word, wordOf } from '../../kernel/core/literals.js';
import { lowerOf, upperOf } from '../../kernel/post/set-algebra.js';
import { domainOf, knownValues, valueSet } from '../../kernel/variables/ints.js';
import { isNarrow } from '../../kernel/variables/set-layout.js';
import type { Fact } from '../choices.js';
import { conditionOf, isSpelled, literalsOf } from '../solver/facts.js';
import type { SharedSolver, ModelCache } from '../solver/model-cache.js';
import { addBits } from '../witnesses/wanted-literals.js';
import { Candidates } from './candidates.js';
import { elementsAmong } from './elements-among.js';
import { Reachability } from './reachability.js';
import { safeAssumptions } from './safe-assumptions.js';
import { swappedRows } from './swapped-rows.js';
import { WideProber } from './wide.js';

/** What the solutions show of one variable. A Boolean's values are 0 and 1. */
export interface Findings {
  /** The values that some solution has; for a set, the elements that are in it in some solution. */
  readonly possible: Domain;
  /** For a set, the possible elements that some solution goes without, and perhaps some impossible ones. */
  readonly dispensable?: Domain;
}

/** The findings on each member of the named variables, under choices that have a solution. */
export function* findPossibleValues(
  cache: ModelCache,
  shared: SharedSolver,
  choices: readonly Fact[],
  names: readonly string[],
): Steps<(member: Decidable) => Findings> {
  const { ir, variables } = cache;
  const { solver } = shared;
  const { engine } = solver;
  const literals = literalsOf(solver, choices);
  const goals = new Map<Word, number>();
  const questions: Candidates[] = [];

  /** Sets the goals for a member, and returns how to read its findings from the bits that were reached. */
  const plan = (name: string, index: number, member: Decidable): ((reached: Int32Array) => Findings) => {
    const { kind, id } = member;
    const candidates = (isOut: boolean, candidates: Domain): Candidates =>
      questions[questions.push(new Candidates(name, index, member, isOut, candidates)) - 1];
    if (kind === 'bool') {
      for (const literal of [id, not(id)]) addBits(goals, wordOf(literal), maskOf(id));
      return (reached) => ({
        possible: [[reached[wordOf(not(id))] & maskOf(id) ? 0 : 1, reached[wordOf(id)] & maskOf(id) ? 1 : 0]],
      });
    }
    if (kind === 'set' && isNarrow(engine, id)) {
      for (const side of [0, 1])
        for (const word of engine.net.sets[id].slots) addBits(goals, word ^ side, ALL_BITS);
      return (reached) => ({
        possible: elementsAmong(engine, id, reached, 0),
        dispensable: elementsAmong(engine, id, reached, 1),
      });
    }
    if (kind === 'set' || knownValues(engine, id) === undefined) solver.toRoot();
    if (kind === 'set') {
      const upper = upperOf(engine, id);
      const [ins, outs] = [candidates(false, upper), candidates(true, subtract(upper, lowerOf(engine, id)))];
      return () => ({ possible: ins.possible(), dispensable: outs.possible() });
    }
    if (!isSpelled(engine, id, variables.lookUp(name)!)) {
      const values = candidates(false, domainOf(engine, id));
      return () => ({ possible: values.possible() });
    }
    const values = valueSet(engine, id);
    for (const word of engine.net.sets[values].slots) addBits(goals, word, ALL_BITS);
    return (reached) => ({ possible: elementsAmong(engine, values, reached, 0) });
  };

  const readers = new Map<Decidable, ReturnType<typeof plan>>();
  for (const name of names) {
    for (const [index, member] of solver.declarations.membersOf({ name }).entries()) {
      readers.set(member, plan(name, index, member));
      if (readers.size % 1024 === 0) yield;
    }
  }
  const neighbours = yield* swappedRows(cache, solver, names);
  const sought = new Set(names);
  for (const { name } of questions) sought.delete(name);
  const safeFor = yield* safeAssumptions(cache, shared, choices, sought);
  const reached = yield* new Reachability(shared, literals, goals, safeFor, neighbours).run();
  if (questions.length > 0) {
    const chosen = choices.map((choice) => ({ condition: conditionOf(variables, choice) }));
    const constraints = ir.constraints.concat(chosen);
    yield* new WideProber({ ...ir, constraints }, solver, literals, questions).run();
  }
  return (member) => readers.get(member)!(reached);
}
