import type { Compiled } from '../compiler/compile.js';
import type { IR } from '../ir/nodes.js';
import type { Brancher, Decidable } from '../kernel/branching/brancher.js';
import { brancherFor, OrderedBrancher } from '../kernel/branching/ordered-brancher.js';
import { randomAt } from '../kernel/branching/random.js';
import type { ValueOrder } from '../kernel/branching/value-order.js';
import type { Engine } from '../kernel/core/engine.js';
import { atomOf, literalAt, not, type SetId } from '../kernel/core/literals.js';
import { BEYOND } from '../kernel/propagators/extreme.js';
import { isStretch } from '../kernel/variables/blocks.js';
import { knownValues } from '../kernel/variables/ints.js';
import { isNarrow, memberLiteral } from '../kernel/variables/set-layout.js';
import { seek, Status } from '../kernel/variables/set-reading.js';
import type { SearchPlan } from '../search/guides/plan-guide.js';

const TOP_HEAVY_RATIO = 4;

/** What a search is for. */
export interface Goal {
  /** Find every solution, whatever the objective; otherwise the first, or better and better ones. */
  readonly enumerate: boolean;
  /** Tell solutions apart by these variables only. */
  readonly over?: readonly string[];
  /** Leave out of a set what need not be in it, as a user who completes an order expects. */
  readonly isSparing?: boolean;
  /** The model is a product line, whose price cores bound far sooner than anything else does. */
  readonly favoursCores?: boolean;
  /** The model is a catalogue cut down to its best rows, which tree searches soon exhaust. */
  readonly favoursTrees?: boolean;
  /** Another worker seeks the proof, so this one should spend its time on better solutions. */
  readonly favoursLocalSearch?: boolean;
}

/** The model's own branchings, on the variables that `includes` accepts. */
export function modelBranchers(
  k: Engine,
  ir: IR,
  { declarations }: Compiled,
  seed = 0,
  includes: (name: string) => boolean = () => true,
): Brancher[] {
  return ir.branchings.flatMap(({ variables: references, variable, value, seed: ownSeed }, stage) => {
    const included = references.filter(({ name }) => includes(name));
    const variables = included.flatMap((reference) => declarations.membersOf(reference));
    return variables.length > 0 ? brancherFor(k, variables, variable, value, ownSeed ?? seed + stage) : [];
  });
}

/** What each term of the objective adds to the view that is maximised, by item. */
function gainsOf({ objective }: Compiled): Map<number, number> {
  return new Map(
    objective?.sum.terms.map(({ weight, item }) => [item, objective.view & 1 ? -weight : weight]),
  );
}

/** Whether a narrow set's last undecided element weighs far more in sums than its first. */
function isTopHeavy(k: Engine, set: SetId, { lowering }: Compiled): boolean {
  const [first, last] = ([1, -1] as const).map((step) => {
    const element = step * seek(k, set, Status.Open, -BEYOND, step);
    return Number.isFinite(element)
      ? (lowering.deferred.shareOfSums.get(atomOf(memberLiteral(k, set, element))) ?? 0)
      : 0;
  });
  return first > 0 && last > TOP_HEAVY_RATIO * first;
}

/** The solver's own order: as declared, filling small sets from their heavy end, keeping wide ones small, and favouring the objective. */
export function defaultBrancher(
  k: Engine,
  variables: readonly Decidable[],
  compiled: Compiled,
  seed = 0,
  isSparing = false,
): Brancher {
  const gains = gainsOf(compiled);
  const orderOf = ({ kind, id }: Decidable, index: number): ValueOrder => {
    const gain = kind === 'int' ? gains.get(~id) : undefined;
    if (gain !== undefined) return gain > 0 ? 'downward' : 'upward';
    if (kind === 'set' && !isNarrow(k, id)) return 'excludeLargest';
    if (kind === 'set' && isSparing) return 'excludeSmallest';
    const isMirrored = seed !== 0 && randomAt(seed, index) < 0.5;
    if (kind !== 'set') return isMirrored ? 'downward' : 'upward';
    return isMirrored !== isTopHeavy(k, id, compiled) ? 'largest' : 'smallest';
  };
  return brancherFor(k, variables, 'leftmost', variables.map(orderOf));
}

/** Decides the literals that the objective weighs, the heaviest first, each the way that it favours. */
function greedyBrancher(k: Engine, compiled: Compiled): Brancher {
  const terms = [...gainsOf(compiled)].filter(([item]) => item >= 0);
  terms.sort((a, b) => Math.abs(b[1]) - Math.abs(a[1]));
  const literals = terms.map(([item, gain]): Decidable => ({
    kind: 'bool',
    id: gain > 0 ? item : not(item),
  }));
  return new OrderedBrancher(k, literals, 'leftmost', 'largest');
}

/** Places each element before the next one, in whichever set takes it; and fixes the tightest integer first. */
function alternativeBranchers(k: Engine, variables: readonly Decidable[]): Brancher[] {
  const sets = variables.filter(({ kind, id }) => kind === 'set' && isNarrow(k, id));
  const ints = variables.filter(({ kind }) => kind === 'int');
  return [
    new OrderedBrancher(k, sets, 'smallestValue', 'smallest'),
    new OrderedBrancher(k, ints, 'fewestValues', 'upward'),
  ];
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

export function planSearch(ir: IR, compiled: Compiled, goal: Goal, seed?: number): SearchPlan {
  const { k, declarations } = compiled;
  const over = goal.over && new Set(goal.over);
  const isShown = (name: string): boolean => over?.has(name) ?? true;
  const isHidden = (name: string): boolean => !isShown(name);
  const membersOf = (includes: (name: string) => boolean): Decidable[] =>
    ir.variables.flatMap((variable) => (includes(variable.name) ? declarations.membersOf(variable) : []));
  const shown = membersOf(isShown);
  const objective = goal.enumerate ? undefined : compiled.objective?.view;
  return {
    given: modelBranchers(k, ir, compiled, seed, isShown),
    fallbacks: [
      ...(objective === undefined ? [] : [greedyBrancher(k, compiled)]),
      defaultBrancher(k, shown, compiled, seed, goal.isSparing),
    ],
    alternatives: goal.isSparing ? [] : alternativeBranchers(k, shown),
    completers: over && [
      ...modelBranchers(k, ir, compiled, seed, isHidden),
      defaultBrancher(k, membersOf(isHidden), compiled, seed),
    ],
    eligible: goal.enumerate ? atomsOf(k, shown) : undefined,
    objective,
  };
}
