import type { Steps } from '../compiler/compile.js';
import { addClause } from '../kernel/core/build.js';
import { not } from '../kernel/core/literals.js';
import { literalTerm } from '../kernel/post/linear.js';
import type { Fact } from './choices.js';
import { hasSolution } from './explain.js';
import { minimise } from './optimise/minimise.js';
import { literalsOf } from './solver/facts.js';
import type { Workshop } from './solver/workshop.js';

/** Lists the minimal sets of choices whose loss leaves a solution, smallest first. */
export class Repairs {
  /** The repairs so far, as indices of choices. */
  private readonly found: number[][] = [];

  constructor(
    private readonly workshop: Workshop,
    private readonly choices: readonly Fact[],
  ) {}

  /** A solution that breaks the fewest choices while keeping one of each earlier repair breaks a minimal set. */
  *next(): Steps<Fact[] | undefined> {
    const { workshop, choices, found } = this;
    if (found.length === 0 && (yield* hasSolution(workshop, choices))) return undefined;
    const prover = yield* workshop.fork([]);
    const { k } = prover;
    const literals = literalsOf(prover, choices);
    for (const repair of found) {
      addClause(
        k,
        repair.map((index) => literals[index]),
      );
    }
    const terms = literals.map((literal) => literalTerm(1, not(literal)));
    // No repair is smaller than the one before it.
    const least = found.at(-1)?.length ?? 1;
    let broken: number[] | undefined;
    yield* minimise(prover, { terms, offset: 0, least, most: choices.length }, () => {
      broken = [...literals.keys()].filter((index) => k.isFalse(literals[index]));
    });
    if (!broken) return undefined;
    found.push(broken);
    return broken.map((index) => choices[index]);
  }
}
