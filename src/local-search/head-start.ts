import type { Budget } from '../budget.js';
import { checkSolution, evaluatorAt, listedIn } from '../ir/analysis/check-solution.js';
import type { Value } from '../ir/evaluate.js';
import type { IR, Node } from '../ir/nodes.js';
import { argumentsOf } from '../ir/structure.js';
import { thresholds } from '../thresholds.js';
import { LocalSearch } from './local-search.js';
import { statedBounds } from './member-bounds.js';
import { type MemberValues, valuesOfSlots } from './state/readout.js';

/** How long it walks, in times the work of translating: with a solution, and at most. */
const USUAL_LENGTH = 1;
const GREATEST_LENGTH = 4;
/** Compiling and starting a race take several times as long as translating. With less time left, it stays alone. */
const TIME_FOR_RACE = 6;
/** It walks this many times the work of a check before the next, and keeps this many times its time for the last. */
const WORK_BETWEEN_CHECKS = 4;
const TIME_FOR_LAST_CHECK = 1.5;

/** Values by member that were checked against the model, and the objective's value there. */
export interface Found {
  readonly values: readonly Value[];
  readonly objective: number;
}

/** Whether compiling would keep the caller waiting for a first solution. */
export function isLarge({ constraints, objective }: IR): boolean {
  const nodes = new Set<Node>(constraints.map(({ condition }) => condition));
  if (objective) nodes.add(objective.value);
  let size = 0;
  for (const node of nodes) {
    const args = argumentsOf(node);
    size += args.length + listedIn(node);
    if (size >= thresholds.largeModel) return true;
    for (const argument of args) nodes.add(argument);
  }
  return false;
}

/**
 * Local search on a large model before it is compiled, so that a solution comes early. There is no kernel yet, so
 * each candidate is checked by evaluating the model.
 */
export class HeadStart {
  private best: Found | undefined = undefined;
  private checkedCost = Infinity;
  private checkingTime = 0;

  /** The model has one plain objective. */
  constructor(
    private readonly ir: IR,
    private readonly budget: Budget,
  ) {}

  /** Yields better and better solutions, and returns the search if it is worth going on with. */
  *run(hint: MemberValues | undefined, seed: number): Generator<Found | void, LocalSearch | undefined> {
    const { ir, budget } = this;
    if (hint && !hint.includes(undefined)) yield* this.check(hint as readonly Value[]);
    const [startTime, startWork] = [budget.elapsed(), budget.work];
    const bounds = statedBounds(ir);
    const local = bounds && (yield* LocalSearch.prepare(ir, bounds, seed, budget));
    if (!local) return undefined;
    const translatingTime = budget.elapsed() - startTime;
    const translatingWork = Math.max(budget.work - startWork, thresholds.fuelPerTurn);
    const { walker, assignment } = local;
    const { evaluator } = assignment;
    local.timeLeft = (): number => budget.timeLeft() - TIME_FOR_LAST_CHECK * this.checkingTime;
    walker.load(local.slotsNear(hint ?? []));

    for (let checkAt = 0, isEnding = false; !isEnding; yield) {
      const length = this.best ? USUAL_LENGTH : GREATEST_LENGTH;
      const isAlone = this.best !== undefined && budget.timeLeft() < TIME_FOR_RACE * translatingTime;
      isEnding = !local.turn() || (!isAlone && evaluator.work >= length * translatingWork);
      const isDue = evaluator.work >= checkAt || isEnding || local.timeLeft() <= 0;
      if (!isDue || walker.bestCost >= this.checkedCost) continue;
      const workBefore = budget.work;
      yield* this.checkBestOf(local);
      checkAt = evaluator.work + WORK_BETWEEN_CHECKS * (budget.work - workBefore);
    }
    // Wide integers are better searched within the bounds that propagation will find.
    return this.best || assignment.landscape.slots.every(({ grid }) => grid.labels) ? local : undefined;
  }

  private *checkBestOf({ walker, assignment, translation }: LocalSearch): Generator<Found | void, void> {
    const startTime = this.budget.elapsed();
    this.checkedCost = walker.bestCost;
    const values = [...valuesOfSlots(translation.layout, assignment.slots, walker.best)];
    const valueOf = evaluatorAt(this.ir, values);
    for (const [member, { value }] of translation.definitions) {
      values[member] = valueOf(value);
      if (values[member] === undefined) return;
    }
    yield* this.check(values as Value[]);
    this.checkingTime = this.budget.elapsed() - startTime;
  }

  private *check(values: readonly Value[]): Generator<Found | void, void> {
    const { ir, best } = this;
    const objective = yield* checkSolution(ir, values, this.budget);
    if (objective === undefined) return;
    const isMinimised = ir.objective!.direction === 'minimize';
    if (best && (isMinimised ? objective >= best.objective : objective <= best.objective)) return;
    yield (this.best = { values, objective });
  }
}
