import type { Budget, Steps } from '../../budget.js';
import { compile, type Compiled } from '../../compiler/compile.js';
import { conjunctsOf } from '../../ir/analysis/conjuncts.js';
import type { BoolNode, IR, Objective } from '../../ir/nodes.js';
import { objectivesOf } from '../../ir/objectives.js';
import type { Goal } from '../../solve/plan.js';
import type { SolveOptions } from '../../solve/results.js';
import { Session } from '../../solve/session.js';
import { among, Dominance } from '../catalogue/dominance.js';
import { findTables } from '../catalogue/tables.js';
import type { Fact } from '../choices.js';
import { conditionOf } from './facts.js';
import type { ModelCache } from './model-cache.js';
import { Once } from './once.js';

/** Starts the run that `solve` would make for some objectives, and keeps what such runs have in common. */
export class Optimiser {
  private readonly dominance = new Once(() => this.findDominance());
  private readonly compiled = new Once(() =>
    this.cache.compile({ ...this.cache.ir, objective: this.objectives[0] }, { looseObjective: true }),
  );

  constructor(
    private readonly cache: ModelCache,
    private readonly objectives: readonly Objective[],
  ) {}

  /** A run on `ir`, which is the model with these objectives, under `facts`. */
  *start(ir: IR, facts: readonly Fact[], options: SolveOptions, goal: Goal, budget: Budget): Steps<Session> {
    const chosen = facts.map((fact) => conditionOf(this.cache.variables, fact));
    // A dominated row may be just what a hint asks for.
    const fronts = this.objectives.length > 0 && !options.hint ? yield* this.fronts(ir, facts) : [];
    // Coming first, these spare the compiler the rows that they rule out.
    const constraints = [...chosen, ...fronts].map((condition) => ({ condition })).concat(ir.constraints);
    const isCached = (wanted: IR): boolean => fronts.length === 0 && wanted.constraints === constraints;
    const restricted = { ...ir, constraints };
    const isFirst = (objective: Objective): boolean => objective === objectivesOf(restricted)[0];
    const aim = {
      ...goal,
      favoursTrees: fronts.length > 0,
      favoursCores: this.objectives.length > 0 && !options.hint && (yield* this.isProductLine()),
    };
    return new Session(restricted, options, aim, {
      budget,
      compile: (wanted) => {
        if (isCached(wanted) && !wanted.objective) return this.cache.fork(facts);
        if (isCached(wanted) && isFirst(wanted.objective!)) return this.fork(facts);
        return compile(wanted, { budget, looseObjective: true });
      },
    });
  }

  private *isProductLine(): Steps<boolean> {
    const { tables } = (yield* this.dominance.get()).found;
    return tables.length === 0 && (yield* this.cache.shared()).flips !== undefined;
  }

  private *fork(facts: readonly Fact[]): Steps<Compiled> {
    return yield* this.cache.fork(facts, yield* this.compiled.get());
  }

  /** Conditions that keep each open choice to its undominated rows, unless the model says how to branch on it. */
  private *fronts({ branchings }: IR, facts: readonly Fact[]): Steps<BoolNode[]> {
    const dominance = yield* this.dominance.get();
    const branched = new Set(branchings.flatMap(({ variables }) => variables.map(({ name }) => name)));
    const fronts: BoolNode[] = [];
    for (const table of dominance.found.tables) {
      const own = this.cache.variables.factsOn(table.reference, facts);
      if (branched.has(table.reference.name) || own.some(({ value }) => value !== undefined)) continue;
      const front = yield* dominance.front(
        table,
        new Set(own.map(({ exclude }) => exclude)),
        this.cache.budget,
      );
      if (front.length + own.length < table.rows.length) fronts.push(among(table, front));
    }
    return fronts;
  }

  private *findDominance(): Steps<Dominance> {
    const { cache, objectives } = this;
    const { ir } = cache;
    const roots = [...conjunctsOf(ir), ...objectives.map(({ value }) => value)];
    return new Dominance(ir, objectives, yield* findTables(ir, roots, cache.budget));
  }
}
