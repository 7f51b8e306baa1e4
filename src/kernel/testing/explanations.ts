import { type Domain, subtract } from '../../domain/ranges.js';
import type { Dice } from '../../ir/testing/random-model.js';
import type { Handle } from '../alice/handles.js';
import { type Engine, ROOT_ENTRY } from '../core/engine.js';
import { propagateFully } from '../core/fixpoint.js';
import {
  atomOf,
  holdsView,
  type Literal,
  literalAt,
  lowestBit,
  negate,
  negateIf,
  not,
  packView,
  unpackView,
  withoutLowestBit,
} from '../core/literals.js';
import { END } from '../core/premises.js';
import { Reason } from '../core/trail.js';
import { enableLearning, explainConflict, explainEntry } from '../learning/explain.js';
import { boundEntry } from '../learning/history.js';
import { upperOf } from '../post/set-algebra.js';
import { equalsLiteral } from '../variables/ints.js';
import { cardOf, memberLiteral } from '../variables/set-layout.js';
import { excludeAll, includeAll } from '../variables/set-writing.js';
import type { Universe, Value } from './variables.js';

/** A literal, or a lower bound on a packed view. */
interface Fact {
  readonly target: number;
  readonly value: number;
}

/** Facts that no solution may have all of. */
type Nogood = readonly Fact[];

const holds = (engine: Engine, { target, value }: Fact): boolean =>
  !holdsView(target) ? engine.isTrue(target) : engine.min(unpackView(target)) >= value;
const opposite = ({ target, value }: Fact): Fact =>
  !holdsView(target)
    ? { target: not(target), value }
    : { target: packView(negate(unpackView(target))), value: 1 - value };

function literalsOf(word: number, mask: number): Fact[] {
  const facts: Fact[] = [];
  for (let rest = mask | 0; rest !== 0; rest = withoutLowestBit(rest))
    facts.push({ target: literalAt(word, lowestBit(rest)), value: 0 });
  return facts;
}

/** Reads a list of premises, and checks that each held before trail entry `before`. */
function readPremises(engine: Engine, list: number, before: number): Fact[] {
  const { targets, values, next } = engine.premises;
  const facts: Fact[] = [];
  for (let at = list; at !== END; at = next[at]) {
    facts.push(
      ...(!holdsView(targets[at])
        ? literalsOf(targets[at], values[at])
        : [{ target: targets[at], value: values[at] }]),
    );
  }
  for (const fact of facts) {
    const entry = !holdsView(fact.target)
      ? engine.atomEntries[atomOf(fact.target)]
      : boundEntry(engine, unpackView(fact.target), fact.value);
    if (!holds(engine, fact) || (entry !== ROOT_ENTRY && entry >= before))
      throw new Error('a premise did not hold in time');
  }
  return facts;
}

function nogoodsOfTrail(engine: Engine): Nogood[] {
  const { trail } = engine;
  const nogoods: Nogood[] =
    engine.failed && engine.conflictReason !== Reason.None
      ? [readPremises(engine, explainConflict(engine), trail.size)]
      : [];
  for (let entry = 0; entry < trail.size; entry++) {
    if (trail.reasons[entry] === Reason.None) continue;
    const target = trail.targets[entry];
    // A bound must be explained both in full and when only its first step is needed.
    const bounds = [trail.newBounds[entry], trail.oldBounds[entry] + 1].map((value) => ({ target, value }));
    for (const fact of !holdsView(target) ? literalsOf(target, trail.changes[entry]) : bounds) {
      engine.because();
      nogoods.push([
        ...readPremises(
          engine,
          explainEntry(engine, entry, !holdsView(target) ? fact.target : fact.value),
          entry,
        ),
        opposite(fact),
      ]);
    }
  }
  return nogoods;
}

function decideAtRandom(engine: Engine, handle: Handle, universe: Universe, dice: Dice): void {
  const sign = dice.int(0, 1);
  const value = dice.pick([0, 1, 2, ...universe.integers, ...universe.cells.flat()]);
  if (handle.kind !== 'boolvar' && dice.chance(handle.kind === 'setvar' ? 20 : 60)) {
    const view = negateIf(sign === 1, handle.kind === 'setvar' ? cardOf(engine, handle.id) : handle.id);
    const bound = sign ? 0 - value : value;
    if (!settle(engine) || bound <= engine.min(view) || bound > engine.max(view)) return;
    engine.openLevel();
    engine.setMin(view, bound, Reason.None);
    return;
  }
  const literal = literalOf(engine, handle, value);
  if (!settle(engine) || !engine.isOpen(literal)) return;
  engine.openLevel();
  engine.set(sign ? not(literal) : literal, Reason.None);
}

function literalOf(engine: Engine, handle: Handle, value: number): Literal {
  if (handle.kind === 'boolvar') return handle.id;
  return handle.kind === 'setvar'
    ? memberLiteral(engine, handle.id, value)
    : equalsLiteral(engine, handle.id, value);
}

class Creeping extends Error {}

/** Propagates, but gives up on bounds that creep through a wide domain. */
const settle = (engine: Engine): boolean =>
  propagateFully(engine, {
    check() {
      throw new Creeping();
    },
  });

/**
 * Makes random decisions under learning, and checks every explanation: its premises held earlier, and no
 * solution has them without the conclusion. Returns how many it checked.
 */
export function checkExplanations(
  engine: Engine,
  handles: readonly Handle[],
  solutions: readonly (readonly Value[])[],
  universe: Universe,
  dice: Dice,
): number {
  enableLearning(engine);
  const nogoods: Nogood[] = [];
  for (let dive = 0; dive < (universe.isWide ? 6 : 25) && settle(engine); dive++) {
    try {
      for (let tries = 0; tries < 12 && settle(engine); tries++)
        decideAtRandom(engine, dice.pick(handles), universe, dice);
      if (engine.level > 0) nogoods.push(...nogoodsOfTrail(engine));
    } catch (error) {
      if (!(error instanceof Creeping)) throw error;
    }
    engine.backtrack(0);
  }
  settle(engine);
  for (const solution of solutions) {
    const solved = engine.clone();
    solved.reserve();
    handles.forEach((handle, i) => fix(solved, handle, solution[i]));
    if (!propagateFully(solved)) throw new Error(`the solution ${JSON.stringify(solution)} was lost`);
    // Since every inner variable follows from the given ones, each nogood must have a fact that is plainly false.
    const broken = nogoods.find((nogood) => !nogood.some((fact) => holds(solved, opposite(fact))));
    if (broken)
      throw new Error(`${JSON.stringify(broken)} rules out the solution ${JSON.stringify(solution)}`);
  }
  return nogoods.length;
}

function fix(engine: Engine, handle: Handle, value: Value): void {
  if (handle.kind === 'boolvar') engine.set(value ? handle.id : not(handle.id));
  else if (handle.kind === 'intvar')
    void (engine.setMin(handle.id, value as number) && engine.setMax(handle.id, value as number));
  else {
    includeAll(engine, handle.id, value as Domain);
    excludeAll(engine, handle.id, subtract(upperOf(engine, handle.id), value as Domain));
  }
}
