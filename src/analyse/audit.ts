import type { Steps } from '../budget.js';
import { compile } from '../compiler/compile.js';
import { type Fact, VariableNames } from '../configure/choices.js';
import { findOptions } from '../configure/options/options.js';
import { conditionOf } from '../configure/solver/facts.js';
import { mergeByLabel, ModelCache } from '../configure/solver/model-cache.js';
import { Solver } from '../configure/solver/solver.js';
import { objectivesAreDefined } from '../counting/conditions.js';
import type { Member, ModelMembers } from '../counting/parts.js';
import { type Domain, fromValues, sizeOf, subtract, unite } from '../domain/ranges.js';
import type { BoolNode, Constraint, Element } from '../ir/nodes.js';
import { printNode } from '../ir/print.js';
import { propagateInSteps } from '../kernel/core/fixpoint.js';
import type { Literal } from '../kernel/core/literals.js';
import type { Call, Question } from './call.js';
import { factOf, indexOf } from './facts.js';
import { expectListable, itemsOf, LEAVE_IT_OUT, shownMembers } from './show.js';

interface Facts {
  dead: Fact[];
  forced: Fact[];
}

function* findFacts({ ir, choices, analysis, budget, where }: Call): Steps<Facts> {
  const model = yield* analysis.members();
  const members = shownMembers(model);
  const cache = new ModelCache(ir);
  cache.budget.billTo(budget);
  const names = [...new Set(members.map(({ variable }) => variable.name))];
  const options = yield* findOptions(cache, choices, names, true);
  const facts: Facts = { dead: [], forced: [] };
  for (const member of members) {
    const { name, kind, domain, names: declaredNames } = member.variable;
    const own = [indexOf(member) ?? []]
      .flat()
      .reduce((family, at) => (family as unknown[])[at], options[name]);
    const [possible, certain] = readOptions(model, member, own);
    const declared = kind === 'bool' || domain || declaredNames ? member.domain : [];
    const found = { dead: subtract(declared, possible), forced: certain };
    for (const key of ['dead', 'forced'] as const) {
      expectListable(member, found[key], where, LEAVE_IT_OUT);
      for (const [item] of itemsOf(model, member, found[key])) facts[key].push(factOf(member, item));
    }
  }
  return facts;
}

/** The codes that some solution has and that all have, from what `options` says of a member. */
function readOptions(
  model: ModelMembers,
  { variable }: Member,
  options: unknown,
): [possible: Domain, certain: Domain] {
  const codesOf = (items: unknown): Domain =>
    variable.names || variable.kind === 'bool'
      ? fromValues((items as Element[]).map((item) => model.codes.get(item as string) ?? Number(item)))
      : (items as Domain);
  if (variable.kind !== 'set') {
    const possible = codesOf(options);
    return [possible, sizeOf(possible) === 1 ? possible : []];
  }
  const { included, open } = options as Record<string, unknown>;
  return [unite([codesOf(included), codesOf(open)]), codesOf(included)];
}

/** The rules that cannot be broken while all the others hold. */
function* findRedundant({ ir, choices, budget }: Call): Steps<string[]> {
  const variables = new VariableNames(ir.variables);
  const rules = mergeByLabel(ir.constraints);
  const denials = rules.map(({ condition }): BoolNode => ({ op: 'not', args: [condition] }));
  const given = [...objectivesAreDefined(ir), ...choices.map((choice) => conditionOf(variables, choice))];
  const constraints: Constraint[] = [...rules, ...[...denials, ...given].map((condition) => ({ condition }))];
  const compiled = yield* compile(
    { variables: ir.variables, constraints, branchings: [] },
    { guarded: true, budget },
  );
  yield* propagateInSteps(compiled.k);
  const solver = new Solver(compiled);
  const { guards } = compiled;
  const redundant: string[] = [];

  // By halves, so that each question shares nearly all its assumptions with the one before.
  function* examine(from: number, to: number, others: readonly Literal[]): Steps<void> {
    if (to - from > 1) {
      const middle = (from + to) >> 1;
      yield* examine(from, middle, others.concat(guards.slice(middle, to)));
      yield* examine(middle, to, others.concat(guards.slice(from, middle)));
    } else if (!(yield* solver.solve(others.concat(guards[rules.length + from])))) {
      redundant.push(rules[from].label ?? printNode(rules[from].condition, (name) => variables.lookUp(name)));
    }
  }
  if (rules.length > 0) yield* examine(0, rules.length, guards.slice(2 * rules.length));
  return redundant;
}

function* audit(call: Call): Steps<unknown> {
  return { ...(yield* findFacts(call)), redundant: yield* findRedundant(call) };
}

export const AUDIT: Question<unknown> = { name: 'audit', options: [], begin: (call) => [audit(call)] };
