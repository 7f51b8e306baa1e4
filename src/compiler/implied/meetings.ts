import type { Steps } from '../../budget.js';
import { contains, type Domain, sizeOf, unite } from '../../domain/ranges.js';
import type { BoolNode, IntNode, SetNode } from '../../ir/nodes.js';
import { forEachInSteps } from '../../kernel/core/build.js';
import type { Engine } from '../../kernel/core/engine.js';
import { type Literal, type SetId, TRUE } from '../../kernel/core/literals.js';
import { andLiteral } from '../../kernel/post/logic.js';
import { cardOf, hasCard } from '../../kernel/variables/set-layout.js';
import type { Relation } from '../constraints/constraint.js';
import { isRelation, postRelation } from '../constraints/index.js';
import type { Lowering } from '../lowering.js';
import { append } from '../multimap.js';
import { pairsOf, total } from './packing-bounds.js';
import { postDegrees } from './packings.js';
import type { Meeting, SetVariable } from './read-meeting.js';
import type { Guarded } from './stated-bounds.js';

interface Rule extends Meeting {
  readonly guard: Literal;
  /** The condition, if it is yet to be posted. */
  readonly waiting?: Relation;
}

/**
 * Rules on how often two elements meet. When every two meet at most once, no two sets share two elements, which
 * is far cheaper to enforce and is a packing. Other limits on every two bound the number of sets through each.
 */
export class Meetings {
  private readonly rulesByFamily = new Map<string, Rule[]>();

  constructor(private readonly lowering: Lowering) {}

  /** Notes guard → condition, and tells whether it will post that itself. */
  note(condition: BoolNode, meeting: Meeting, guard: Literal): boolean {
    const { engine, declarations } = this.lowering;
    const ids = meeting.rounds.map((round) => round.map((set) => declarations.idOf(set)).sort());
    engine.charge(20 * ids.flat().length);
    const waiting = meeting.most === 1 && isRelation(condition) ? condition : undefined;
    append(this.rulesByFamily, ids.map(String).sort().join(';'), { ...meeting, guard, waiting });
    return waiting !== undefined;
  }

  *post(): Steps<void> {
    const { lowering } = this;
    const { engine } = lowering;
    for (const rules of this.rulesByFamily.values()) {
      if (engine.failed) break;
      const sets = rules[0].rounds.flatMap((round) => lowering.sets(round));
      const uppers = sets.map((set) => lowering.deferred.stated.upper(set));
      const universe = {
        value: unite(uppers.map(({ value }) => value)),
        guard: andLiteral(
          engine,
          uppers.map(({ guard }) => guard),
        ),
      };
      const onEveryPair = (limitOf: (rule: Rule) => number): Guarded<number> | undefined =>
        loosestLimit(engine, rules, universe, limitOf);
      const most = onEveryPair((rule) => rule.most);
      const negatedLeast = onEveryPair((rule) => (rule.least > 0 ? -rule.least : Infinity));
      const isFlat = rules[0].rounds.every((round) => round.length === 1);

      if (most?.value === 1) yield* this.postPacking(rules[0].rounds, most.guard);
      else if (most && isFlat) this.postMostDegree(sets, universe.value, most);
      if (negatedLeast && most?.value !== 1)
        yield* this.postTightCovering(rules[0].rounds.flat(), universe.value, negatedLeast.guard);
      // A packing with a place for each pair has each pair once.
      const isFull =
        most?.value === 1 &&
        isFlat &&
        universe.guard === TRUE &&
        this.pairsWithin(sets) >= pairsOf(sizeOf(universe.value));
      if (negatedLeast && !isFull)
        this.postLeastDegree(sets, universe.value, { ...negatedLeast, value: -negatedLeast.value });

      yield* forEachInSteps(engine, rules, ({ waiting, guard, least, elements }) => {
        const isInside = elements.every((element) => contains(universe.value, element));
        const isPacked = most?.value === 1 && (most.guard === TRUE || most.guard === guard);
        const isImplied = isPacked && (least <= 0 || (isFull && isInside));
        if (waiting && !isImplied) postRelation(lowering, waiting, guard);
      });
    }
    this.rulesByFamily.clear();
  }

  /** The fewest pairs of elements that the sets hold between them. */
  private pairsWithin(sets: readonly SetId[]): number {
    const { engine } = this.lowering;
    return total(sets.map((set) => (hasCard(engine, set) ? pairsOf(engine.min(cardOf(engine, set))) : 0)));
  }

  /** Where all elements meet, and the sets have no place for a pair to spare, each two meet just once. */
  private *postTightCovering(family: readonly SetVariable[], universe: Domain, guard: Literal): Steps<void> {
    const { engine, deferred } = this.lowering;
    const sets = this.lowering.sets(family);
    if (!sets.every((set) => hasCard(engine, set))) return;
    const maxima = sets.map((set) => deferred.stated.max(cardOf(engine, set)));
    if (total(maxima.map(({ value }) => pairsOf(value))) !== pairsOf(sizeOf(universe))) return;
    const rounds = family.map((set) => [set]);
    yield* this.postPacking(rounds, andLiteral(engine, [guard, ...maxima.map((fact) => fact.guard)]));
  }

  /** guard → two sets of different rounds share at most one element. */
  private *postPacking(rounds: Meeting['rounds'], guard: Literal): Steps<void> {
    const { lowering } = this;
    const earlier: SetNode[] = [];
    for (const round of rounds) {
      yield* forEachInSteps(lowering.engine, round, (b) => {
        for (const a of earlier) {
          const shared: IntNode = { op: 'card', args: [{ op: 'intersection', args: [a, b] }] };
          postRelation(lowering, { op: 'le', args: [shared, { op: 'int', value: 1 }] }, guard);
        }
      });
      for (const set of round) earlier.push(set);
    }
  }

  /** Each set through an element brings it some meetings, and it may have only so many. */
  private postMostDegree(sets: readonly SetId[], universe: Domain, meetings: Guarded<number>): void {
    const { engine, deferred } = this.lowering;
    if (!sets.every((set) => hasCard(engine, set))) return;
    const minima = sets.map((set) => deferred.stated.min(cardOf(engine, set)));
    const smallest = minima.reduce((size, { value }) => Math.min(size, value), Infinity);
    if (smallest < 2) return;
    const others = sizeOf(universe) - 1;
    const most = Math.floor((meetings.value * others) / (smallest - 1));
    const fewest = total(minima.map(({ value }) => value)) - others * most;
    const guard = andLiteral(
      engine,
      [meetings, ...minima].map((fact) => fact.guard),
    );
    if (fewest > 0) postDegrees(engine, sets, universe, [fewest, most], guard);
  }

  /** Each set through an element brings it only so many meetings, and it needs some: Schönheim's bound. */
  private postLeastDegree(sets: readonly SetId[], universe: Domain, meetings: Guarded<number>): void {
    const { engine, deferred } = this.lowering;
    if (!sets.every((set) => hasCard(engine, set))) return;
    const maxima = sets.map((set) => deferred.stated.max(cardOf(engine, set)));
    const largest = maxima.reduce((size, { value }) => Math.max(size, value), 2);
    const others = sizeOf(universe) - 1;
    const fewest = Math.ceil((meetings.value * others) / (largest - 1));
    const most = total(maxima.map(({ value }) => value)) - others * fewest;
    const guard = andLiteral(
      engine,
      [meetings, ...maxima].map((fact) => fact.guard),
    );
    postDegrees(engine, sets, universe, [fewest, Math.min(most, sets.length)], guard);
  }
}

/** The limit that every two elements of the universe keep to, if each two have a finite one. */
function loosestLimit(
  engine: Engine,
  rules: readonly Rule[],
  universe: Guarded<Domain>,
  limitOf: (rule: Rule) => number,
): Guarded<number> | undefined {
  const pairCount = pairsOf(sizeOf(universe.value));
  if (pairCount === 0 || rules.length < pairCount) return undefined;
  const tightest = new Map<string, Guarded<number>>();
  for (const rule of rules) {
    engine.charge(10);
    const key = `${rule.elements}`;
    const isTighter = limitOf(rule) < (tightest.get(key)?.value ?? Infinity);
    if (isTighter && rule.elements.every((element) => contains(universe.value, element)))
      tightest.set(key, { value: limitOf(rule), guard: rule.guard });
  }
  if (tightest.size < pairCount) return undefined;
  const limits = [...tightest.values()];
  return {
    value: limits.reduce((loosest, { value }) => Math.max(loosest, value), -Infinity),
    guard: andLiteral(
      engine,
      [universe, ...limits].map(({ guard }) => guard),
    ),
  };
}
