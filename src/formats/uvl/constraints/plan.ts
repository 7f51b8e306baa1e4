// A constraint holds for every combination of the copies that it speaks of. Writing each combination out would be
// exponential, so the copies of a feature are gone through in the smallest part that holds all its mentions.

import type { Declaration } from '../syntax/syntax-types.js';
import { countBindings, scopesAbove } from '../tree/copies.js';
import type { Condition, Quantity, Text } from './meaning-types.js';

type Scopes = readonly Declaration[];

export interface Plan {
  readonly condition: Condition;
  /** The plans of a connective's operands. */
  readonly parts: readonly Plan[];
  /** The features whose copies this part goes through. */
  readonly bound: Scopes;
  /** The features whose copies a part further out goes through, and on which this one depends. */
  readonly free: Scopes;
  /**
   * In a comparison, the selections of features whose copies matter to nothing but their own attributes.
   * However many copies there are, only two cases differ: selected and not.
   */
  readonly cases: readonly Plan[];
  /** Whether it or a part of it goes through copies. */
  readonly isQuantified: boolean;
  /** Roughly how many nodes it makes. */
  readonly cost: number;
}

/** A place where an atom depends on copies. `holder` is set if all that matters is whether it is selected. */
interface Mention {
  readonly scopes: Scopes;
  readonly holder?: Declaration;
}

type Part = Condition | Quantity | Text;
type Counts = Map<Declaration, number>;

const isConnective = ({ op }: Condition): boolean =>
  op !== 'selected' && op !== 'compare' && op !== 'sameText';

function sizeOf(part: Part): number {
  if ('args' in part) return (part.args as readonly Part[]).reduce((size, arg) => size + sizeOf(arg), 1);
  if (!('items' in part)) return 1;
  const inner = part.items.map(({ feature }) => countBindings(feature.scopes.slice(part.scopes.length)));
  return inner.reduce((size, count) => size + count, 1);
}

/** Each holder is listed once. */
function mentionsIn(atom: Condition): Mention[] {
  const mentions = new Map<unknown, Mention>();
  const parts: Part[] = [atom];
  for (const part of parts) {
    if ('args' in part) for (const arg of part.args) parts.push(arg);
    else if (part.op === 'value') mentions.set(part, { scopes: part.feature.scopes });
    else if ('feature' in part)
      mentions.set(part.feature, { scopes: scopesAbove(part.feature), holder: part.feature });
    else if ('scopes' in part) mentions.set(part, { scopes: part.scopes });
  }
  return [...mentions.values()];
}

function tally(counts: Counts, scope: Declaration, more = 1): void {
  counts.set(scope, (counts.get(scope) ?? 0) + more);
}

function countMentions(condition: Condition, counts: Counts): Counts {
  if (isConnective(condition)) for (const arg of operandsOf(condition)) countMentions(arg, counts);
  else for (const { scopes } of mentionsIn(condition)) for (const scope of scopes) tally(counts, scope);
  return counts;
}

const operandsOf = (connective: Condition): readonly Condition[] =>
  (connective as { args: readonly Condition[] }).args;

function planOf(condition: Condition, parts: Plan[], bound: Scopes, free: Scopes, cases: Plan[]): Plan {
  const size = isConnective(condition) ? parts.length + 1 : sizeOf(condition);
  const repeats = countBindings(free) * countBindings(bound) * 2 ** cases.length;
  const cost = [...parts, ...cases].reduce((total, part) => total + part.cost, repeats * size);
  const isQuantified = bound.length > 0 || cases.length > 0 || parts.some((part) => part.isQuantified);
  return { condition, parts, bound, free, cases, isQuantified, cost };
}

/** Undefined for a constraint that speaks of no copies. */
export function planConstraint(constraint: Condition): Plan | undefined {
  const totals = countMentions(constraint, new Map());

  /** Adds to `outer` the mentions of the scopes that stay free. */
  function plan(condition: Condition, outer: Counts): Plan {
    const counts: Counts = new Map();
    const parts = isConnective(condition) ? operandsOf(condition).map((arg) => plan(arg, counts)) : [];
    const cases: Plan[] = [];
    if (!isConnective(condition)) {
      for (const { scopes, holder } of mentionsIn(condition)) {
        const own =
          holder && condition.op !== 'selected' ? scopes.filter((scope) => totals.get(scope) === 1) : [];
        const shared = scopes.filter((scope) => !own.includes(scope));
        if (own.length > 0) cases.push(planOf({ op: 'selected', feature: holder! }, [], own, shared, []));
        for (const scope of shared) tally(counts, scope);
      }
    }
    const bound = [...counts.keys()].filter((scope) => counts.get(scope) === totals.get(scope));
    const free = [...counts.keys()].filter((scope) => counts.get(scope) !== totals.get(scope));
    for (const scope of free) tally(outer, scope, counts.get(scope));
    return planOf(condition, parts, bound, free, cases);
  }

  return totals.size > 0 ? plan(constraint, new Map()) : undefined;
}
