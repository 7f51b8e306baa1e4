import type { Budget, Steps } from '../../budget.js';
import { conjunctsOf } from '../../ir/analysis/conjuncts.js';
import type { BoolNode, IR, Node, Objective } from '../../ir/nodes.js';
import { type Lookup, variableLookup } from '../../ir/structure.js';
import { RecentlyUsed } from '../solver/recently-used.js';
import { declaredRange } from './declared-range.js';
import { Dominance } from './dominance.js';
import { Polarity, polaritiesOf } from './polarity.js';
import { findScopes, type Scope } from './row-swaps.js';
import { findTables, isTable, type Tables } from './tables.js';

/** For how many sets of pins the undominated rows are kept. */
const MAX_KEPT = 8;

/** What can be assumed without the loss of a best solution. */
export interface Reduction {
  /** Values for integers that nothing wants otherwise, such as the highest for a budget that is not chosen. */
  readonly pins: ReadonlyMap<string, number>;
  /** Which rows beat which, under those. */
  readonly dominance: Dominance;
}

/** A model's large choices as tables, and what its rules and some objectives want of them. */
export class Catalogue {
  private readonly lookUp: Lookup;
  private readonly safeEnds: readonly [name: string, value: number][];
  private readonly reductions = new RecentlyUsed<Reduction>(MAX_KEPT);
  private knownScopes: readonly Scope[] | undefined = undefined;

  private constructor(
    ir: IR,
    private readonly objectives: readonly Objective[],
    private readonly conditions: readonly BoolNode[],
    readonly found: Tables,
  ) {
    this.lookUp = variableLookup(ir.variables);
    this.safeEnds = safeEndsOf(this.polarities(conditions), this.lookUp);
  }

  /** Undefined for a model without a large choice. */
  static *of(ir: IR, objectives: readonly Objective[], budget: Budget): Steps<Catalogue | undefined> {
    if (!ir.variables.some(isTable)) return undefined;
    const conditions = conjunctsOf(ir);
    const roots = [...conditions, ...objectives.map(({ value }) => value)];
    return new Catalogue(ir, objectives, conditions, yield* findTables(ir, roots, budget));
  }

  /** What a change of row can affect, for the tables whose rows are cheap to try. */
  get scopes(): readonly Scope[] {
    return (this.knownScopes ??= findScopes(this.found, this.conditions));
  }

  /** The reduction that pins only integers that `mayPin` accepts. A rule that then cannot fail wants nothing of a row. */
  reduction(mayPin: (name: string) => boolean): Reduction {
    const pins = new Map(this.safeEnds.filter(([name]) => mayPin(name)));
    return this.reductions.get(JSON.stringify([...pins.keys()]), () => {
      const binding = this.conditions.filter((condition) => !this.cannotFail(condition, pins));
      return { pins, dominance: new Dominance(this.polarities(binding)) };
    });
  }

  private polarities(conditions: readonly BoolNode[]): Map<Node, Polarity> {
    return polaritiesOf(conditions, this.objectives, this.found.nodes, this.lookUp);
  }

  /** Whether a comparison holds wherever its sides have values. */
  private cannotFail(condition: BoolNode, pins: Reduction['pins']): boolean {
    if (condition.op !== 'le' && condition.op !== 'lt') return false;
    const [[, highest], [lowest]] = condition.args.map((side) => declaredRange(side, this.lookUp, pins));
    return condition.op === 'le' ? highest <= lowest : highest < lowest;
  }
}

/** The single integers that only one direction of change can harm, each with the end of its domain in the other. */
function safeEndsOf(polarities: ReadonlyMap<Node, Polarity>, lookUp: Lookup): [string, number][] {
  const byName = new Map<string, Polarity>();
  for (const [node, polarity] of polarities) {
    if (node.op === 'intVar') byName.set(node.name, (byName.get(node.name) ?? Polarity.Unused) | polarity);
  }
  return [...byName].flatMap(([name, polarity]): [string, number][] => {
    const { kind, shape, domain } = lookUp(name)!;
    if (kind !== 'int' || shape || !domain?.length) return [];
    if (polarity === Polarity.Up) return [[name, domain.at(-1)![1]]];
    return polarity === Polarity.Down ? [[name, domain[0][0]]] : [];
  });
}
