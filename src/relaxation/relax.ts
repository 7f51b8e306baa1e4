import type { Steps } from '../budget.js';
import type { Engine } from '../kernel/core/engine.js';
import type { IntView } from '../kernel/core/literals.js';
import { addCuts } from './cuts/cut-rounds.js';
import { presolve } from './program/presolve.js';
import { highOf, lowOf, type Program } from './program/program.js';
import { Relaxation } from './relaxation.js';
import { Status } from './simplex/dual-simplex.js';
import { settle } from './turns.js';

/** A program is simplified again when pruning has fixed this share of its columns. */
const WORTH_PRESOLVING = 0.2;
/** Cuts slow every node down, so they stay only if they close this share of the gap. */
const WORTH_CUTTING = 0.1;

/**
 * Simplifies a program, solves it and prunes by it, for as long as each helps the other. Undefined if that shows
 * that the engine has no solution.
 */
export function* relax(
  engine: Engine,
  original: Program,
  objective?: IntView,
): Steps<Relaxation | undefined> {
  for (let program = original; yield* settle(engine);) {
    program = yield* presolve(engine, program, objective);
    if (!(yield* settle(engine))) break;
    const relaxation = new Relaxation(engine, program, objective);
    yield* relaxation.solve(() => relaxation.prune());
    if (!relaxation.prune() || !(yield* settle(engine))) break;
    if (!hasShrunk(relaxation)) return relaxation;
  }
  return undefined;
}

function hasShrunk({ engine, program: { items } }: Relaxation): boolean {
  const fixed = items.filter((item) => lowOf(engine, item) === highOf(engine, item));
  return fixed.length > WORTH_PRESOLVING * items.length;
}

/** Like `relax`, for a relaxation that it gave, with the cuts that pay. */
export function* withCuts(relaxation: Relaxation): Steps<Relaxation | undefined> {
  const { engine, program, objective } = relaxation;
  if ((yield* relaxation.solve()) !== Status.Optimal) return relaxation;
  const { cost, cutoff } = relaxation;
  const cuts = yield* addCuts(relaxation);
  const isWorthIt = relaxation.cost - cost >= WORTH_CUTTING * (cutoff + 1 - cost);
  if (!relaxation.prune() || !(yield* settle(engine))) return undefined;
  if (!hasShrunk(relaxation) && (isWorthIt || cuts.length === 0)) return relaxation;
  return yield* relax(
    engine,
    isWorthIt ? { ...program, rows: program.rows.concat(cuts) } : program,
    objective,
  );
}
