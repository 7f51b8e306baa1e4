import { Clause } from '../core/clause-store.js';
import type { Engine, FailureListener } from '../core/engine.js';
import {
  atomOf,
  bitOfLiteral,
  complement,
  holdsView,
  type Literal,
  literalAt,
  negate,
  packView,
  unpackView,
  wordOf,
} from '../core/literals.js';
import { Reason } from '../core/trail.js';
import { isStretch } from '../variables/blocks.js';
import { knownValues } from '../variables/ints.js';
import type { Decidable } from './brancher.js';

/** The constraints on a variable: its propagators, and a count of the clauses and implications. */
interface Constraints {
  readonly propagators: Set<number>;
  readonly count: number;
}

interface Weight {
  value: number;
}

export function constraintsOn(engine: Engine, { kind, id }: Decidable): Constraints {
  const { words, bounds, sets } = engine.net;
  const propagators = new Set<number>();
  let implications = 0;
  const collect = (subscribers: readonly number[] = []): void =>
    subscribers.forEach((propagator, i) => i % 2 === 0 && propagators.add(propagator));
  const visitSlot = (slot: number): void => {
    for (const side of [slot, isStretch(slot) ? packView(negate(unpackView(slot))) : complement(slot)]) {
      if (isStretch(side)) {
        collect(bounds[unpackView(side)].subscribers);
        continue;
      }
      [words[side].subscribers, ...words[side].singles].forEach((subscribers) => collect(subscribers));
      implications += words[side].implied.length;
    }
  };
  if (kind === 'bool') {
    for (const word of [wordOf(id), complement(wordOf(id))]) collect(words[word].singles[bitOfLiteral(id)]);
    return { propagators, count: propagators.size + engine.clauses.watchCount(id) };
  }
  if (kind === 'int') visitSlot(packView(id));
  const set = kind === 'set' ? id : knownValues(engine, id);
  if (set !== undefined) sets[set].slots.forEach(visitSlot);
  // The one that ties an integer to its set of values is no constraint.
  const ties = kind === 'int' && set !== undefined ? 1 : 0;
  return { propagators, count: propagators.size + implications - ties };
}

/**
 * The weighted degree of each variable that is asked about: the number of its constraints, plus the failures that
 * they have caused since. Backtracking does not take those back, so the search turns to where it keeps failing.
 */
export class WeightedDegrees implements FailureListener {
  private readonly weights = new Map<Decidable, Weight>();
  private readonly byPropagator = new Map<number, Weight[]>();
  private readonly byAtom = new Map<number, Weight[]>();

  /** The weights are those of one search, so they are kept on its engine. */
  static of(engine: Engine): WeightedDegrees {
    return (engine.failureListener ??= new WeightedDegrees()) as WeightedDegrees;
  }

  weightOf(engine: Engine, variable: Decidable): number {
    return (this.weights.get(variable) ?? this.follow(engine, variable)).value;
  }

  onFailure(engine: Engine, propagator: number | undefined): void {
    const blamed =
      propagator !== undefined
        ? this.byPropagator.get(propagator)
        : new Set(failedClause(engine).flatMap((literal) => this.byAtom.get(atomOf(literal)) ?? []));
    for (const weight of blamed ?? []) weight.value++;
  }

  private follow(engine: Engine, variable: Decidable): Weight {
    const { propagators, count } = constraintsOn(engine, variable);
    const weight = { value: Math.max(1, count) };
    const enter = (table: Map<number, Weight[]>, key: number): void => {
      if (!table.has(key)) table.set(key, []);
      table.get(key)!.push(weight);
    };
    for (const propagator of propagators) enter(this.byPropagator, propagator);
    for (const literal of literalsOf(engine, variable)) enter(this.byAtom, atomOf(literal));
    this.weights.set(variable, weight);
    return weight;
  }
}

/** The literals through which clauses speak of a variable. */
function literalsOf(engine: Engine, { kind, id }: Decidable): Literal[] {
  if (kind === 'bool') return [id];
  const { bounds, sets } = engine.net;
  const set = kind === 'set' ? id : knownValues(engine, id);
  const words = set === undefined ? [] : sets[set].slots.filter((slot) => !isStretch(slot));
  const members = words.flatMap((word) => Array.from({ length: 32 }, (_, bit) => literalAt(word, bit)));
  return kind === 'set' ? members : [...members, ...bounds[id].literals, ...bounds[negate(id)].literals];
}

/** The literals of the clause, or the implication, that has just failed. */
function failedClause(engine: Engine): Literal[] {
  const { conflictTarget, conflictReason, conflictHint } = engine;
  if (conflictReason === Reason.Clause) {
    return [
      ...engine.clauses.arena.subarray(conflictHint + Clause.Literals, engine.clauses.after(conflictHint)),
    ];
  }
  const literals = holdsView(conflictTarget) ? [] : [conflictTarget];
  if (conflictReason === Reason.Literal) literals.push(conflictHint);
  if (conflictReason === Reason.SameBit) literals.push(literalAt(conflictHint, bitOfLiteral(conflictTarget)));
  return literals;
}
