import type { Budget, Steps } from '../budget.js';
import type { IR } from '../ir/nodes.js';
import { thresholds } from '../thresholds.js';
import { Annealer, type Pace } from './annealing/annealer.js';
import { Assignment } from './state/assignment.js';
import { Random } from './random.js';
import { type MemberValues, slotsNear } from './state/readout.js';
import type { MemberBounds } from './translate/layout.js';
import { Untranslatable } from './translate/node-table.js';
import { translate, type Translation } from './translate/translate.js';
import { Walker } from './annealing/walker.js';

/** Translating a node or an operand takes about as long as this much fuel. */
const FUEL_PER_TRANSLATED_PART = 12;

/** Annealing on one model, turn by turn. It knows nothing of the kernel, and what it finds is only a candidate. */
export class LocalSearch {
  readonly random: Random;
  readonly walker: Walker;
  readonly annealer: Annealer;
  /** Milliseconds until it should have ended, or Infinity. */
  timeLeft = (): number => Infinity;
  private readonly pace: Pace = { until: 0, timeLeft: () => this.timeLeft() };
  private readonly annealing: Steps<void>;

  private constructor(
    readonly translation: Translation,
    readonly assignment: Assignment,
    seed: number,
  ) {
    this.random = new Random(seed);
    this.walker = new Walker(assignment, this.random);
    this.annealer = new Annealer(this.walker, this.pace);
    this.annealing = this.annealer.run();
  }

  /** Undefined if the model is too large for it, or leaves it nothing to decide. */
  static *prepare(
    ir: IR,
    bounds: readonly MemberBounds[],
    seed: number,
    budget: Budget,
  ): Steps<LocalSearch | undefined> {
    let fuel = 0;
    const onWork = (amount: number): void => {
      fuel += amount * FUEL_PER_TRANSLATED_PART;
      budget.charge(amount * FUEL_PER_TRANSLATED_PART);
    };
    try {
      const steps = translate(ir, ir.objective, bounds, onWork);
      let step;
      while (!(step = steps.next()).done) {
        if (fuel < thresholds.fuelPerTurn) continue;
        fuel = 0;
        yield;
      }
      yield;
      const assignment = new Assignment(step.value.landscape);
      if (assignment.slots.movable.length === 0) return undefined;
      yield;
      return new LocalSearch(step.value, assignment, seed);
    } catch (error) {
      if (error instanceof Untranslatable) return undefined;
      throw error;
    }
  }

  slotsNear(values: MemberValues): Int32Array {
    return slotsNear(this.translation.layout, this.assignment.slots, values, this.random);
  }

  /** Works for one turn, and tells whether there is more to do. */
  turn(): boolean {
    this.pace.until = this.assignment.evaluator.work + thresholds.fuelPerTurn;
    return !this.annealing.next().done;
  }
}
