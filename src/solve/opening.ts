import type { Steps } from '../budget.js';
import { contains, type Domain, sizeOf, valuesOf } from '../domain/ranges.js';
import type { Value } from '../ir/evaluate.js';
import type { Brancher, Decidable } from '../kernel/branching/brancher.js';
import { OrderedBrancher } from '../kernel/branching/ordered-brancher.js';
import { randomAt } from '../kernel/branching/random.js';
import type { Engine } from '../kernel/core/engine.js';
import { type Literal, not } from '../kernel/core/literals.js';
import { equalsLiteral } from '../kernel/variables/ints.js';
import { isNarrow, memberLiteral } from '../kernel/variables/set-layout.js';
import { elementsOf, Status } from '../kernel/variables/set-reading.js';
import { includeAll, keepOnly } from '../kernel/variables/set-writing.js';
import { PlanGuide } from '../search/guides/plan-guide.js';
import { TreeSearch } from '../search/tree-search.js';
import { cloneRoot, isOrdered, type SolveRun } from './run.js';

/** An opening that has not led to a solution after this many dead ends leaves the matter to the race. */
const MAX_FAILURES = 200;
/** A random opening leaves a set with more undecided elements than this to the solver's own order. */
const MAX_SHUFFLED_ELEMENTS = 10_000;

/** Short searches before the race: for the hint itself, for a solution near it, or else for a random one. */
export function* open(run: SolveRun): Steps<void> {
  const { hint, incumbent, seed } = run;
  if (isOrdered(run) || run.compiled.k.failed) return;
  if (hint) {
    const pinned = cloneRoot(run);
    incumbent.variables.forEach((variable, member) => pin(pinned, variable, hint[member]));
    if (yield* dive(run, pinned, [])) return;
  }
  if (run.learning === false || (!hint && (!seed || run.goal.isSparing || run.ir.branchings.length > 0)))
    return;
  const engine = cloneRoot(run);
  const brancher = hint
    ? towardHint(engine, incumbent.variables, hint)
    : atRandom(engine, incumbent.variables, seed);
  yield* dive(run, engine, [brancher]);
}

function* dive({ plan, incumbent, budget }: SolveRun, engine: Engine, given: Brancher[]): Steps<boolean> {
  const search = new TreeSearch(engine, { learning: false, budget, incumbent });
  const guide = new PlanGuide({ given, fallbacks: plan.fallbacks });
  return (yield* search.solve([], guide, MAX_FAILURES)) === true;
}

function pin(engine: Engine, { kind, id }: Decidable, value: Value | undefined): void {
  if (value === undefined) return;
  if (kind === 'bool') engine.set(value ? id : not(id));
  else if (kind === 'int') {
    engine.setMin(id, value as number);
    engine.setMax(id, value as number);
  } else {
    includeAll(engine, id, value as Domain);
    keepOnly(engine, id, value as Domain);
  }
}

const openElementsOf = (engine: Engine, { id }: Decidable): number[] => {
  const open = elementsOf(engine, id, Status.Open);
  return isNarrow(engine, id) && sizeOf(open) <= MAX_SHUFFLED_ELEMENTS ? valuesOf(open) : [];
};

const inOrder = (engine: Engine, literals: readonly Literal[]): Brancher =>
  new OrderedBrancher(
    engine,
    literals.map((id): Decidable => ({ kind: 'bool', id })),
    'leftmost',
    'largest',
  );

/** Takes each fact of the hint that can still hold: first what it puts in, and then what it leaves out. */
function towardHint(
  engine: Engine,
  variables: readonly Decidable[],
  hint: readonly (Value | undefined)[],
): Brancher {
  const present: Literal[] = [];
  const absent: Literal[] = [];
  const wish = (literal: Literal, isTrue: boolean): number =>
    isTrue ? present.push(literal) : absent.push(not(literal));
  variables.forEach((variable, member) => {
    const { kind, id } = variable;
    const value = hint[member];
    if (value === undefined) return;
    if (kind === 'bool') wish(id, value === true);
    else if (kind === 'int')
      wish(
        equalsLiteral(engine, id, Math.max(engine.min(id), Math.min(engine.max(id), value as number))),
        true,
      );
    else
      for (const element of openElementsOf(engine, variable))
        wish(memberLiteral(engine, id, element), contains(value as Domain, element));
  });
  return inOrder(engine, [...present, ...absent]);
}

/** Decides memberships and Booleans in a random order, each by the toss of a coin, and gives integers random values. */
function atRandom(engine: Engine, variables: readonly Decidable[], seed: number): Brancher {
  let draws = 0;
  const draw = (): number => randomAt(seed, draws++);
  const decidables = variables.flatMap((variable): Decidable[] =>
    variable.kind === 'set'
      ? openElementsOf(engine, variable).map((element) => ({
          kind: 'bool',
          id: memberLiteral(engine, variable.id, element),
        }))
      : [variable],
  );
  for (let i = decidables.length - 1; i > 0; i--) {
    const j = Math.floor(draw() * (i + 1));
    [decidables[i], decidables[j]] = [decidables[j], decidables[i]];
  }
  return new OrderedBrancher(engine, decidables, 'leftmost', 'random', seed + 1);
}
