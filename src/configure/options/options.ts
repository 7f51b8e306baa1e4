import type { Steps } from '../../budget.js';
import { readEach } from '../../compiler/read-values.js';
import { type Domain, intersect, rangeIndex, sizeOf, subtract, valuesOf } from '../../domain/ranges.js';
import { LimitError, show } from '../../errors.js';
import type { Variable } from '../../ir/nodes.js';
import type { Decidable } from '../../kernel/branching/brancher.js';
import { MAX_LISTED } from '../../limits.js';
import type { Values } from '../../solve/results.js';
import type { Fact } from '../choices.js';
import { hasSolution } from '../explain.js';
import { impliedBound, type ModelCache } from '../solver/model-cache.js';
import { type Findings, findPossibleValues } from './possible-values.js';

/** The options of the named variables, as `options()` shows them. */
export function* findOptions(
  cache: ModelCache,
  choices: readonly Fact[],
  names: readonly string[],
  asRanges: boolean,
): Steps<Values> {
  if (names.length === 0) return {};
  const shared = yield* cache.shared();
  const { declarations } = shared.solver;
  const findingsOf = (yield* hasSolution(cache, choices))
    ? yield* findPossibleValues(cache, shared, choices, names)
    : (): Findings => ({ possible: [] });

  const present = (member: Decidable, variable: Variable): unknown => {
    const { possible, dispensable = [] } = findingsOf(member);
    if (member.kind === 'bool') return valuesOf(possible).map(Boolean);
    if (variable.names) {
      const { names } = variable;
      const codes = cache.variables.codesOf(variable, declarations);
      const isPossible = marksAt(possible, codes);
      if (member.kind === 'int') return names.filter((_, i) => isPossible[i]);
      const isDispensable = marksAt(dispensable, codes);
      const [included, excluded, open]: string[][] = [[], [], []];
      for (let i = 0; i < names.length; i++)
        (!isPossible[i] ? excluded : isDispensable[i] ? open : included).push(names[i]);
      return { included, excluded, open };
    }
    if (member.kind === 'int') return possible;
    const spell = (elements: Domain): unknown => (asRanges ? elements : listed(elements, variable.name));
    return {
      included: spell(subtract(possible, dispensable)),
      excluded: spell(subtract(variable.domain ?? impliedBound(shared, member), possible)),
      open: spell(intersect(possible, dispensable)),
    };
  };
  return readEach(declarations, present, names);
}

/** For each code, 1 if the domain has it. Codes mostly ascend, and then this is linear. */
function marksAt(domain: Domain, codes: readonly number[]): Uint8Array {
  const marks = new Uint8Array(codes.length);
  for (let i = 0, at = 0; i < codes.length; i++) {
    const code = codes[i];
    if (i > 0 && code !== codes[i - 1] + 1) at = rangeIndex(domain, code);
    while (at < domain.length && domain[at][1] < code) at++;
    if (at < domain.length && domain[at][0] <= code) marks[i] = 1;
  }
  return marks;
}

function listed(elements: Domain, name: string): number[] {
  if (sizeOf(elements) <= MAX_LISTED) return valuesOf(elements);
  throw new LimitError(
    `the options of ${show(name)} hold a list of ${sizeOf(elements)} elements, and at most ${MAX_LISTED} are ` +
      "given one by one; pass the option sets: 'ranges'",
  );
}
