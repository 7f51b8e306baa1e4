import type { Budget, Steps } from '../../budget.js';
import { compile, type Compiled } from '../../compiler/compile.js';
import type { BoolNode, IR, Objective } from '../../ir/nodes.js';
import { objectivesOf } from '../../ir/objectives.js';
import type { Goal } from '../../solve/plan.js';
import type { SolveOptions } from '../../solve/results.js';
import { Session } from '../../solve/session.js';
import { Catalogue } from '../catalogue/catalogue.js';
import { among } from '../catalogue/dominance.js';
import type { Fact } from '../choices.js';
import { isProductLine } from '../witnesses/at-most.js';
import { conditionOf } from './facts.js';
import type { ModelCache } from './model-cache.js';
import { Once } from './once.js';

/** Starts the run that `solve` would make for some objectives, and keeps what such runs have in common. */
export class Optimiser {
  private readonly catalogue = new Once(() =>
    Catalogue.of(this.cache.ir, this.objectives, this.cache.budget),
  );
  private readonly compiled = new Once(() =>
    this.cache.compile({ ...this.cache.ir, objective: this.objectives[0] }, { looseObjective: true }),
  );

  constructor(
    private readonly cache: ModelCache,
    private readonly objectives: readonly Objective[],
  ) {}

  /** A run on `ir`, which is the model with these objectives, under `facts`. */
  *start(ir: IR, facts: readonly Fact[], options: SolveOptions, goal: Goal, budget: Budget): Steps<Session> {
    const { cache } = this;
    const chosen = facts.map((fact) => conditionOf(cache.variables, fact));
    // A dominated row may be just what a hint asks for.
    const mayReduce = this.objectives.length > 0 && !options.hint;
    const catalogue = mayReduce ? yield* this.catalogue.get() : undefined;
    const reducing = catalogue ? yield* this.reducing(catalogue, ir, facts, goal) : [];
    // Coming first, these spare the compiler the rows that they rule out.
    const constraints = [...chosen, ...reducing].map((condition) => ({ condition })).concat(ir.constraints);
    const isCached = (wanted: IR): boolean => reducing.length === 0 && wanted.constraints === constraints;
    const restricted = { ...ir, constraints };
    const isFirst = (objective: Objective): boolean => objective === objectivesOf(restricted)[0];
    const aim = {
      ...goal,
      favoursTrees: reducing.length > 0,
      favoursCores: mayReduce && !catalogue && isProductLine((yield* cache.shared()).pristine.k),
    };
    return new Session(restricted, options, aim, {
      budget,
      compile: (wanted) => {
        if (isCached(wanted) && !wanted.objective) return cache.fork(facts);
        if (isCached(wanted) && isFirst(wanted.objective!)) return this.fork(facts);
        return compile(wanted, { budget, looseObjective: true });
      },
    });
  }

  private *fork(facts: readonly Fact[]): Steps<Compiled> {
    return yield* this.cache.fork(facts, yield* this.compiled.get());
  }

  /** Conditions that keep each open choice to its undominated rows, unless the model says how to branch on it. */
  private *reducing(catalogue: Catalogue, ir: IR, facts: readonly Fact[], goal: Goal): Steps<BoolNode[]> {
    const { variables, budget } = this.cache;
    // A pin would show in a solution that is meant to be sparing.
    const { pins, dominance } = catalogue.reduction(
      (name) => !goal.isSparing && facts.every(({ variable }) => variable !== name),
    );
    const conditions = Array.from(pins, ([variable, value]) => conditionOf(variables, { variable, value }));
    const branched = new Set(ir.branchings.flatMap((stage) => stage.variables.map(({ name }) => name)));
    for (const table of catalogue.found.tables) {
      const own = variables.factsOn(table.reference, facts);
      if (branched.has(table.reference.name) || own.some(({ value }) => value !== undefined)) continue;
      const front = yield* dominance.front(table, new Set(own.map(({ exclude }) => exclude)), budget);
      if (front.length + own.length < table.rows.length) conditions.push(among(table, front));
    }
    return conditions;
  }
}
