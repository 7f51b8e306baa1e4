import type { Steps } from '../../budget.js';
import { sizeOf } from '../../domain/ranges.js';
import type { IR } from '../../ir/nodes.js';
import { type Literal, not, unpackView } from '../../kernel/core/literals.js';
import { blockOf, elementAt, isStretch, pieceFrom, widthOf } from '../../kernel/variables/blocks.js';
import { domainOf } from '../../kernel/variables/ints.js';
import { memberLiteral, reshape } from '../../kernel/variables/set-layout.js';
import { valueOf } from '../../search/incumbent.js';
import type { Assumption } from '../../search/tree-search.js';
import type { Solver } from '../solver/solver.js';
import { Extrapolation, type Point } from './extrapolation.js';
import type { Candidates } from './candidates.js';
import { Totals } from './totals.js';

/** An extrapolation shorter than this did not repay its cost. */
const WORTHWHILE_STEPS = 16;
/** After so many slices, the search for a total's values goes on only at a pace that ends within the second number. */
const TRIAL_SLICES = 200;
const MAX_EXPECTED_SLICES = 3000;
/** The work of a probe that does not pause. */
const SLICES_PER_PROBE = 0.05;

/** Decides wide variables a range at a time: one refutation rules out a range, and an `Extrapolation` shows one possible. */
export class WideProber {
  private previous: Point | undefined = undefined;
  /** Each extrapolation that leads nowhere lengthens the wait for the next. */
  private futileExtrapolations = 0;
  private wait = 0;

  constructor(
    private readonly ir: IR,
    private readonly solver: Solver,
    private readonly choices: readonly Literal[],
    private readonly questions: readonly Candidates[],
  ) {}

  *run(): Steps<void> {
    const totals = new Totals(this.ir, this.solver);
    const sums = new Set(
      this.questions.filter((asked) => asked.member.kind === 'int' && totals.isTotal(asked)),
    );
    for (const candidates of sums) {
      yield* this.solver.propagateUnder(this.choices);
      candidates.narrowTo(domainOf(this.solver.engine, candidates.member.id));
      const values = yield* totals.valuesOf(candidates);
      if (values) candidates.decide(values);
    }
    for (const candidates of this.questions) {
      this.futileExtrapolations = this.wait = 0;
      if (sums.has(candidates)) yield* this.probeTotal(candidates);
      while (candidates.undecided.length > 0) {
        if (candidates.member.kind === 'int') yield* this.probeValues(candidates);
        else if (!(yield* this.probeElement(candidates))) yield* this.probeStretches(candidates);
      }
    }
  }

  /** Each value of a sum may be a knapsack problem of its own, so this gives up as soon as that shows. */
  private *probeTotal(candidates: Candidates): Steps<void> {
    const all = sizeOf(candidates.undecided);
    let slices = 0;
    let checkAt = TRIAL_SLICES;
    const spend = (work: number): void => {
      if ((slices += work) < checkAt) return;
      checkAt += TRIAL_SLICES / 4;
      const decided = all - sizeOf(candidates.undecided);
      if (slices * all > MAX_EXPECTED_SLICES * decided) {
        throw candidates.refusal('are the sums of many parts, and would take too long to list');
      }
    };
    while (candidates.undecided.length > 0) {
      for (const probing = this.probeValues(candidates); !probing.next().done; yield) spend(1);
      spend(SLICES_PER_PROBE);
    }
  }

  private *probeValues(candidates: Candidates): Steps<void> {
    const { id } = candidates.member;
    const [low, high] = candidates.undecided[0];
    const within = [
      { view: id, value: low },
      { view: id ^ 1, value: 0 - high },
    ];
    if (!(yield* this.probe(within))) candidates.refuteUpTo(high);
  }

  private *probeElement(candidates: Candidates): Steps<boolean> {
    const { solver } = this;
    const [[element]] = candidates.undecided;
    if (this.stretchAt(candidates)) solver.toRoot();
    const isIn = memberLiteral(solver.engine, candidates.member.id, element);
    if (yield* this.probe([candidates.isOut ? not(isIn) : isIn])) return true;
    candidates.refuteUpTo(element);
    return false;
  }

  /** After an impossible element, halves the stretches that follow until it finds where the possible ones resume. */
  private *probeStretches(candidates: Candidates): Steps<void> {
    const { solver } = this;
    for (let stretch; (stretch = this.stretchAt(candidates));) {
      const { count, width, first, last } = stretch;
      const hasAny = candidates.isOut ? { view: count ^ 1, value: 1 - width } : { view: count, value: 1 };
      if (!(yield* this.probe([hasAny]))) candidates.refuteUpTo(elementAt(last, 31));
      else if (first === last) return;
      else {
        solver.toRoot();
        // The search may have split the stretch meanwhile.
        const now = this.stretchAt(candidates);
        if (!now) return;
        const half = { first: now.first, last: Math.floor((now.first + now.last) / 2), asWord: false };
        reshape(solver.engine, candidates.member.id, [half]);
      }
    }
  }

  /** The stretch that holds the first undecided element, if one does. */
  private stretchAt({ member, undecided }: Candidates) {
    if (undecided.length === 0) return undefined;
    const layout = this.solver.engine.net.sets[member.id];
    const piece = pieceFrom(layout, blockOf(undecided[0][0]));
    if (!isStretch(layout.slots[piece])) return undefined;
    const { slots, firstBlocks, lastBlocks } = layout;
    return {
      count: unpackView(slots[piece]),
      width: widthOf(layout, piece),
      first: firstBlocks[piece],
      last: lastBlocks[piece],
    };
  }

  private *probe(goal: readonly Assumption[]): Steps<boolean> {
    const { solver, previous, questions } = this;
    if (!(yield* solver.solve([...this.choices, ...goal]))) return false;
    const solution = (this.previous = this.readSolution());
    for (const candidates of questions) candidates.see(solution);
    if (!previous || this.wait-- > 0) return true;
    const extrapolation = new Extrapolation(this.ir, solver.declarations.codes, previous, solution);
    const steps = yield* extrapolation.reach();
    this.wait = this.futileExtrapolations = steps < WORTHWHILE_STEPS ? this.futileExtrapolations + 1 : 0;
    if (steps === 0) return true;
    const end = extrapolation.at(steps);
    for (const candidates of questions) candidates.sweep(solution, end, steps);
    return true;
  }

  private readSolution(): Point {
    const { engine, declarations } = this.solver;
    return new Map(
      Array.from(declarations.byName, ([name, { members }]) => [
        name,
        members.map((member) => valueOf(engine, member)),
      ]),
    );
  }
}
