import type { Steps } from '../budget.js';
import type { Fact } from '../configure/choices.js';
import { findOptions } from '../configure/options/options.js';
import { ModelCache } from '../configure/solver/model-cache.js';
import type { Member, ModelMembers } from '../counting/parts.js';
import { type Domain, fromValues, sizeOf, subtract, unite } from '../domain/ranges.js';
import type { Element } from '../ir/nodes.js';
import type { Call, Question } from './call.js';
import { factOf, indexOf } from './facts.js';
import { findRedundant } from './redundant-rules.js';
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

function* audit(call: Call): Steps<unknown> {
  return { ...(yield* findFacts(call)), redundant: yield* findRedundant(call) };
}

export const AUDIT: Question<unknown> = { name: 'audit', options: [], begin: (call) => [audit(call)] };
