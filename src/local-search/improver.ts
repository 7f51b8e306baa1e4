import type { Steps } from '../budget.js';
import type { IR } from '../ir/nodes.js';
import type { Brancher } from '../kernel/branching/brancher.js';
import { propagateInSteps } from '../kernel/core/fixpoint.js';
import type { TreeSearch } from '../search/tree-search.js';
import type { Incumbent } from '../search/incumbent.js';
import { thresholds } from '../thresholds.js';
import { Assignment } from './assignment.js';
import { KernelLink } from './kernel-link.js';
import { Random } from './random.js';
import { type MemberValues, slotsNear } from './readout.js';
import { boundsOf } from './root-bounds.js';
import type { Layout } from './translate/layout.js';
import { Untranslatable } from './translate/node-table.js';
import { translate } from './translate/translate.js';

/** Translating a node or an operand takes about as long as this much fuel. */
const FUEL_PER_TRANSLATED_PART = 12;

/** What local search and neighbourhood search are given. */
export interface Task {
  /** Its objective is the one to improve. */
  readonly ir: IR;
  /** A learning search of their own, at the root. */
  readonly search: TreeSearch;
  /** Decide whatever an assignment of the slots leaves open. */
  readonly branchers: readonly Brancher[];
  readonly incumbent: Incumbent;
  readonly hint: MemberValues | undefined;
  readonly seed: number;
  /** Whether it should have most of the time, whatever it achieves. */
  readonly isFavoured?: boolean;
  /** Milliseconds until the run ends, or Infinity. */
  timeLeft(): number;
}

/** A model in the form in which it is improved, which local search builds and neighbourhood search shares. */
export class Improver {
  readonly random: Random;
  private leadValues: MemberValues | undefined = undefined;
  private leadSlots: Int32Array | undefined = undefined;

  private constructor(
    readonly task: Task,
    readonly assignment: Assignment,
    readonly link: KernelLink,
    private readonly layout: Layout,
  ) {
    this.random = new Random(task.seed);
  }

  /** Undefined if the model is too large for it, or leaves it nothing to decide. */
  static *prepare(task: Task): Steps<Improver | undefined> {
    const { ir, search, incumbent, branchers } = task;
    const { k: engine, budget } = search;
    if (engine.failed) return undefined;
    let fuel = 0;
    const onWork = (amount: number): void => {
      fuel += amount * FUEL_PER_TRANSLATED_PART;
      budget.charge(amount * FUEL_PER_TRANSLATED_PART);
    };
    const bounds = incumbent.variables.map((variable) => (onWork(1), boundsOf(engine, variable)));
    try {
      const steps = translate(ir, ir.objective, bounds, onWork);
      let step;
      while (!(step = steps.next()).done) {
        if (fuel < thresholds.fuelPerTurn) continue;
        fuel = 0;
        yield;
      }
      const { landscape, layout } = step.value;
      yield;
      const assignment = new Assignment(landscape);
      if (assignment.slots.movable.length === 0) return undefined;
      yield;
      const link = new KernelLink(search, incumbent, branchers, layout, assignment.slots);
      yield* propagateInSteps(engine);
      return new Improver(task, assignment, link, layout);
    } catch (error) {
      if (error instanceof Untranslatable) return undefined;
      throw error;
    }
  }

  /** The slots of the best solution known. */
  lead(): Int32Array | undefined {
    const { lead } = this.task.incumbent;
    if (lead !== this.leadValues) {
      this.leadValues = lead;
      this.leadSlots = this.slotsNear(lead!);
    }
    return this.leadSlots;
  }

  slotsNear(values: MemberValues): Int32Array {
    return slotsNear(this.layout, this.assignment.slots, values, this.random);
  }
}
