import type { Compiled } from '../compiler/compile.js';
import type { IR } from '../ir/nodes.js';
import type { Brancher, Decidable } from '../kernel/branching/brancher.js';
import { OrderedBrancher } from '../kernel/branching/ordered-brancher.js';
import { randomAt } from '../kernel/branching/random.js';
import type { ValueOrder } from '../kernel/branching/value-order.js';
import type { Engine } from '../kernel/core/engine.js';
import { atomOf, literalAt } from '../kernel/core/literals.js';
import { Learner } from '../kernel/learning/learner.js';
import { isStretch } from '../kernel/variables/blocks.js';
import { knownValues } from '../kernel/variables/ints.js';
import { isNarrow } from '../kernel/variables/set-layout.js';
import { ActiveBrancher } from '../search/active-brancher.js';
import { ObjectiveProbe } from '../search/objective-probe.js';
import { LubyRestarts } from '../search/restarts.js';
import type { SearchPlan } from '../search/tree-search.js';

/** What a search is for. */
export interface Goal {
  /** Find every solution, whatever the objective; otherwise the first, or better and better ones. */
  readonly enumerate: boolean;
  /** Tell solutions apart by these variables only. */
  readonly over?: readonly string[];
  /** Nobody looks at the solutions, so their order is free. */
  readonly onlyCount?: boolean;
}

/** The model's own branchings, on the variables that `includes` accepts. */
export function modelBranchers(
  k: Engine,
  ir: IR,
  { declarations }: Compiled,
  seed = 0,
  includes: (name: string) => boolean = () => true,
): Brancher[] {
  return ir.branchings.flatMap((branching, stage) => {
    const variables = branching.variables
      .filter(({ name }) => includes(name))
      .flatMap((v) => declarations.membersOf(v));
    if (variables.length === 0) return [];
    return new OrderedBrancher(
      k,
      variables,
      branching.variable,
      branching.value,
      branching.seed ?? seed + stage,
    );
  });
}

/** The solver's own order: as declared, filling small sets, keeping wide ones small, and favouring the objective. */
export function defaultBrancher(
  k: Engine,
  variables: readonly Decidable[],
  compiled: Compiled,
  seed?: number,
): Brancher {
  const { objective } = compiled;
  const gains = new Map<number, number>();
  for (const { weight, item } of objective?.sum.terms ?? [])
    gains.set(item, objective!.view & 1 ? -weight : weight);
  const orderOf = ({ kind, id }: Decidable, index: number): ValueOrder => {
    const gain = kind === 'set' ? undefined : gains.get(kind === 'int' ? ~id : id);
    if (gain !== undefined) return gain > 0 ? 'downward' : 'upward';
    if (kind === 'set' && !isNarrow(k, id)) return 'excludeLargest';
    const isMirrored = seed !== undefined && seed !== 0 && randomAt(seed, index) < 0.5;
    return kind === 'set' ? (isMirrored ? 'largest' : 'smallest') : isMirrored ? 'downward' : 'upward';
  };
  return new OrderedBrancher(k, variables, 'leftmost', variables.map(orderOf));
}

/** Marks the atoms that belong to the variables. */
function atomsOf(k: Engine, variables: readonly Decidable[]): Uint8Array {
  const atoms = new Uint8Array(k.net.words.length * 16);
  for (const { kind, id } of variables) {
    const set = kind === 'set' ? id : kind === 'int' ? knownValues(k, id) : undefined;
    if (kind === 'bool') atoms[atomOf(id)] = 1;
    for (const slot of set === undefined ? [] : k.net.sets[set].slots) {
      if (!isStretch(slot)) atoms.fill(1, atomOf(literalAt(slot, 0)), atomOf(literalAt(slot, 31)) + 1);
    }
  }
  return atoms;
}

export interface ModelPlan extends SearchPlan {
  readonly probe?: ObjectiveProbe;
}

export function planSearch(
  k: Engine,
  ir: IR,
  compiled: Compiled,
  goal: Goal,
  learning: boolean,
  seed?: number,
): ModelPlan {
  const over = goal.over && new Set(goal.over);
  const isShown = (name: string): boolean => over?.has(name) ?? true;
  const isHidden = (name: string): boolean => !isShown(name);
  const membersOf = (includes: (name: string) => boolean): Decidable[] =>
    ir.variables.flatMap((variable) =>
      includes(variable.name) ? compiled.declarations.membersOf(variable) : [],
    );
  const shown = membersOf(isShown);

  const given = modelBranchers(k, ir, compiled, seed, isShown);
  const learner = learning ? new Learner(k) : undefined;
  const active = learner && new ActiveBrancher(learner.activity);
  if (learner && goal.enumerate) learner.activity.eligible = atomsOf(k, shown);
  const luby = active && given.length === 0 ? new LubyRestarts(active) : undefined;
  const objective = goal.enumerate ? undefined : compiled.objective?.view;
  const probe =
    objective !== undefined && given.length === 0 ? new ObjectiveProbe(objective, luby) : undefined;
  return {
    branchers: [probe, ...given, active, defaultBrancher(k, shown, compiled, seed)].filter(
      (brancher) => !!brancher,
    ),
    completers: over && [
      ...modelBranchers(k, ir, compiled, seed, isHidden),
      defaultBrancher(k, membersOf(isHidden), compiled, seed),
    ],
    learner,
    restarts: probe ?? luby,
    objective,
    probe,
  };
}
