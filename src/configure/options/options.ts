import type { Steps } from '../../budget.js';
import { readEach } from '../../compiler/read-values.js';
import { contains, type Domain, intersect, sizeOf, subtract, valuesOf } from '../../domain/ranges.js';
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
    const isPossible = (name: string): boolean => contains(possible, declarations.codeOf(name));
    if (member.kind === 'bool') return valuesOf(possible).map(Boolean);
    if (member.kind === 'int') return variable.names?.filter(isPossible) ?? possible;
    if (variable.names) {
      const [included, excluded, open]: string[][] = [[], [], []];
      for (const name of variable.names) {
        const code = declarations.codeOf(name);
        (!contains(possible, code) ? excluded : contains(dispensable, code) ? open : included).push(name);
      }
      return { included, excluded, open };
    }
    const spell = (elements: Domain): unknown => (asRanges ? elements : listed(elements, variable.name));
    return {
      included: spell(subtract(possible, dispensable)),
      excluded: spell(subtract(variable.domain ?? impliedBound(shared, member), possible)),
      open: spell(intersect(possible, dispensable)),
    };
  };
  return readEach(declarations, present, names);
}

function listed(elements: Domain, name: string): number[] {
  if (sizeOf(elements) <= MAX_LISTED) return valuesOf(elements);
  throw new LimitError(
    `the options of ${show(name)} hold a list of ${sizeOf(elements)} elements, and at most ${MAX_LISTED} are ` +
      "given one by one; pass the option sets: 'ranges'",
  );
}
