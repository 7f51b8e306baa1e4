import { type Domain, subtract } from '../../domain/ranges.js';
import type { Dice } from '../../ir/testing/random-model.js';
import type { Handle } from '../alice/handles.js';
import { type Engine, ROOT_ENTRY } from '../core/engine.js';
import { propagateFully } from '../core/fixpoint.js';
import { atomOf, literalAt, lowestBit, not, withoutLowestBit } from '../core/literals.js';
import { END } from '../core/premises.js';
import { Reason } from '../core/trail.js';
import { enableLearning, explainConflict, explainEntry } from '../learning/explain.js';
import { boundEntry } from '../learning/history.js';
import { upperOf } from '../post/set-algebra.js';
import { equalsLiteral } from '../variables/ints.js';
import { cardOf, memberLiteral } from '../variables/set-layout.js';
import { excludeAll, includeAll } from '../variables/set-writing.js';
import type { Universe, Value } from './variables.js';

/** A literal, or a lower bound on the view `~target`. */
interface Fact {
  readonly target: number;
  readonly value: number;
}

/** Facts that no solution may have all of. */
type Nogood = readonly Fact[];

const holds = (k: Engine, { target, value }: Fact): boolean =>
  target >= 0 ? k.isTrue(target) : k.min(~target) >= value;
const negate = ({ target, value }: Fact): Fact =>
  target >= 0 ? { target: not(target), value } : { target: target ^ 1, value: 1 - value };

function literalsOf(word: number, mask: number): Fact[] {
  const facts: Fact[] = [];
  for (let rest = mask | 0; rest !== 0; rest = withoutLowestBit(rest))
    facts.push({ target: literalAt(word, lowestBit(rest)), value: 0 });
  return facts;
}

/** Reads a list of premises, and checks that each held before trail entry `before`. */
function readPremises(k: Engine, list: number, before: number): Fact[] {
  const { targets, values, next } = k.premises;
  const facts: Fact[] = [];
  for (let at = list; at !== END; at = next[at]) {
    facts.push(
      ...(targets[at] >= 0
        ? literalsOf(targets[at], values[at])
        : [{ target: targets[at], value: values[at] }]),
    );
  }
  for (const fact of facts) {
    const entry =
      fact.target >= 0 ? k.atomEntries[atomOf(fact.target)] : boundEntry(k, ~fact.target, fact.value);
    if (!holds(k, fact) || (entry !== ROOT_ENTRY && entry >= before))
      throw new Error('a premise did not hold in time');
  }
  return facts;
}

function nogoodsOfTrail(k: Engine): Nogood[] {
  const { trail } = k;
  const nogoods: Nogood[] =
    k.failed && k.conflictReason !== Reason.None ? [readPremises(k, explainConflict(k), trail.size)] : [];
  for (let entry = 0; entry < trail.size; entry++) {
    if (trail.reasons[entry] === Reason.None) continue;
    const target = trail.targets[entry];
    // A bound must be explained both in full and when only its first step is needed.
    const bounds = [trail.newBounds[entry], trail.oldBounds[entry] + 1].map((value) => ({ target, value }));
    for (const fact of target >= 0 ? literalsOf(target, trail.changes[entry]) : bounds) {
      k.because();
      nogoods.push([
        ...readPremises(k, explainEntry(k, entry, target >= 0 ? fact.target : fact.value), entry),
        negate(fact),
      ]);
    }
  }
  return nogoods;
}

function decideAtRandom(k: Engine, handle: Handle, universe: Universe, dice: Dice): void {
  const sign = dice.int(0, 1);
  const value = dice.pick([0, 1, 2, ...universe.integers, ...universe.cells.flat()]);
  const view = handle.kind === 'setvar' ? cardOf(k, handle.id) : handle.id;
  const isBound = handle.kind !== 'boolvar' && dice.chance(handle.kind === 'setvar' ? 20 : 60);
  const literal = isBound
    ? 0
    : handle.kind === 'boolvar'
      ? handle.id
      : (handle.kind === 'setvar' ? memberLiteral : equalsLiteral)(k, handle.id, value);
  if (!settle(k)) return;
  const bound = sign ? 0 - value : value;
  if (isBound ? bound <= k.min(view ^ sign) || bound > k.max(view ^ sign) : !k.isOpen(literal)) return;
  k.openLevel();
  if (isBound) k.setMin(view ^ sign, bound, Reason.None);
  else k.set(sign ? not(literal) : literal, Reason.None);
}

class Creeping extends Error {}

/** Propagates, but gives up on bounds that creep through a wide domain. */
const settle = (k: Engine): boolean =>
  propagateFully(k, {
    check() {
      throw new Creeping();
    },
  });

/**
 * Makes random decisions under learning, and checks every explanation: its premises held earlier, and no
 * solution has them without the conclusion. Returns how many it checked.
 */
export function checkExplanations(
  k: Engine,
  handles: readonly Handle[],
  solutions: readonly (readonly Value[])[],
  universe: Universe,
  dice: Dice,
): number {
  enableLearning(k);
  const nogoods: Nogood[] = [];
  for (let dive = 0; dive < (universe.isWide ? 6 : 25) && settle(k); dive++) {
    try {
      for (let tries = 0; tries < 12 && settle(k); tries++)
        decideAtRandom(k, dice.pick(handles), universe, dice);
      if (k.level > 0) nogoods.push(...nogoodsOfTrail(k));
    } catch (error) {
      if (!(error instanceof Creeping)) throw error;
    }
    k.backtrack(0);
  }
  settle(k);
  for (const solution of solutions) {
    const solved = k.clone();
    solved.reserve();
    handles.forEach((handle, i) => fix(solved, handle, solution[i]));
    if (!propagateFully(solved)) throw new Error(`the solution ${JSON.stringify(solution)} was lost`);
    // Since every inner variable follows from the given ones, each nogood must have a fact that is plainly false.
    const broken = nogoods.find((nogood) => !nogood.some((fact) => holds(solved, negate(fact))));
    if (broken)
      throw new Error(`${JSON.stringify(broken)} rules out the solution ${JSON.stringify(solution)}`);
  }
  return nogoods.length;
}

function fix(k: Engine, handle: Handle, value: Value): void {
  if (handle.kind === 'boolvar') k.set(value ? handle.id : not(handle.id));
  else if (handle.kind === 'intvar')
    void (k.setMin(handle.id, value as number) && k.setMax(handle.id, value as number));
  else {
    includeAll(k, handle.id, value as Domain);
    excludeAll(k, handle.id, subtract(upperOf(k, handle.id), value as Domain));
  }
}
