import { Budget, type Steps } from '../budget.js';
import type { Decidable } from '../kernel/branching/brancher.js';
import { addClause } from '../kernel/core/build.js';
import { not } from '../kernel/core/literals.js';
import { literalTerm } from '../kernel/post/linear.js';
import { CoreSearch } from '../search/cores/core-search.js';
import { Incumbent } from '../search/incumbent.js';
import { defaultBrancher } from '../solve/plan.js';
import type { Fact } from './choices.js';
import { hasSolution } from './explain.js';
import { literalsOf } from './solver/facts.js';
import type { ModelCache } from './solver/model-cache.js';

/** Lists the minimal sets of choices whose loss leaves a solution, smallest first. */
export class Repairs {
  /** The repairs so far, as indices of choices. */
  private readonly found: number[][] = [];

  constructor(
    private readonly cache: ModelCache,
    private readonly choices: readonly Fact[],
  ) {}

  /** A solution that breaks the fewest choices while keeping one of each earlier repair breaks a minimal set. */
  *next(): Steps<Fact[] | undefined> {
    const { cache, choices, found } = this;
    if (found.length === 0 && (yield* hasSolution(cache, choices))) return undefined;
    const fork = yield* cache.fork([]);
    const { k: engine, declarations } = fork;
    const literals = literalsOf({ engine, declarations }, choices);
    for (const repair of found) {
      addClause(
        engine,
        repair.map((index) => literals[index]),
      );
    }
    const loss = { terms: literals.map((literal) => literalTerm(1, not(literal))), offset: 0 };
    const kept = literals.map((id): Decidable => ({ kind: 'bool', id }));
    const incumbent = new Incumbent(kept);
    // No repair is smaller than the one before it.
    incumbent.limit(0 - (found.at(-1)?.length ?? 1));
    const members = [...declarations.byName.values()].flatMap(({ members }) => members);
    const fallbacks = [defaultBrancher(engine, members, fork, 0, true)];
    yield* new CoreSearch(engine, loss, kept, fallbacks, incumbent, new Budget()).run();
    const { best } = incumbent;
    if (!best) return undefined;
    const broken = [...choices.keys()].filter((index) => !best.values[index]);
    found.push(broken);
    return broken.map((index) => choices[index]);
  }
}
