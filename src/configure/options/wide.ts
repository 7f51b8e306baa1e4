import type { Steps } from '../../budget.js';
import type { IR } from '../../ir/nodes.js';
import { type Literal, not } from '../../kernel/core/literals.js';
import { blockOf, elementAt, isStretch, pieceFrom, widthOf } from '../../kernel/variables/blocks.js';
import { memberLiteral, reshape } from '../../kernel/variables/set-layout.js';
import { valueOf } from '../../search/incumbent.js';
import type { Assumption } from '../../search/tree-search.js';
import type { Solver } from '../solver/solver.js';
import { Line, type Point } from './line.js';
import type { Track } from './track.js';

/** A line shorter than this did not repay its cost. */
const WORTHWHILE_STEPS = 16;

/** Decides wide variables a range at a time: one refutation rules out a range, and a `Line` shows one possible. */
export class WideSurvey {
  private previous: Point | undefined = undefined;
  /** Each line that leads nowhere lengthens the wait for the next. */
  private futileLines = 0;
  private wait = 0;

  constructor(
    private readonly ir: IR,
    private readonly solver: Solver,
    private readonly choices: readonly Literal[],
    private readonly tracks: readonly Track[],
  ) {}

  *run(): Steps<void> {
    for (const track of this.tracks) {
      this.futileLines = this.wait = 0;
      while (track.undecided.length > 0) {
        if (track.member.kind === 'int') yield* this.probeValues(track);
        else if (!(yield* this.probeElement(track))) yield* this.probeStretches(track);
      }
    }
  }

  private *probeValues(track: Track): Steps<void> {
    const { id } = track.member;
    const [low, high] = track.undecided[0];
    const within = [
      { view: id, value: low },
      { view: id ^ 1, value: 0 - high },
    ];
    if (!(yield* this.probe(within))) track.refuteUpTo(high);
  }

  private *probeElement(track: Track): Steps<boolean> {
    const { solver } = this;
    const [[element]] = track.undecided;
    if (this.stretchAt(track)) solver.toRoot();
    const isIn = memberLiteral(solver.k, track.member.id, element);
    if (yield* this.probe([track.isOut ? not(isIn) : isIn])) return true;
    track.refuteUpTo(element);
    return false;
  }

  /** After an impossible element, halves the stretches that follow until it finds where the possible ones resume. */
  private *probeStretches(track: Track): Steps<void> {
    const { solver } = this;
    for (let stretch; (stretch = this.stretchAt(track));) {
      const { count, width, first, last } = stretch;
      const hasAny = track.isOut ? { view: count ^ 1, value: 1 - width } : { view: count, value: 1 };
      if (!(yield* this.probe([hasAny]))) track.refuteUpTo(elementAt(last, 31));
      else if (first === last) return;
      else {
        solver.toRoot();
        // The search may have split the stretch meanwhile.
        const now = this.stretchAt(track);
        if (!now) return;
        const half = { first: now.first, last: Math.floor((now.first + now.last) / 2), asWord: false };
        reshape(solver.k, track.member.id, [half]);
      }
    }
  }

  /** The stretch that holds the first undecided element, if one does. */
  private stretchAt({ member, undecided }: Track) {
    if (undecided.length === 0) return undefined;
    const layout = this.solver.k.net.sets[member.id];
    const piece = pieceFrom(layout, blockOf(undecided[0][0]));
    if (!isStretch(layout.slots[piece])) return undefined;
    const { slots, firstBlocks, lastBlocks } = layout;
    return {
      count: ~slots[piece],
      width: widthOf(layout, piece),
      first: firstBlocks[piece],
      last: lastBlocks[piece],
    };
  }

  private *probe(goal: readonly Assumption[]): Steps<boolean> {
    const { solver, previous, tracks } = this;
    if (!(yield* solver.solve([...this.choices, ...goal]))) return false;
    const solution = (this.previous = this.readSolution());
    for (const track of tracks) track.see(solution);
    if (!previous || this.wait-- > 0) return true;
    const line = new Line(this.ir, solver.declarations.codes, previous, solution);
    const steps = yield* line.reach();
    this.wait = this.futileLines = steps < WORTHWHILE_STEPS ? this.futileLines + 1 : 0;
    if (steps === 0) return true;
    const end = line.at(steps);
    for (const track of tracks) track.sweep(solution, end, steps);
    return true;
  }

  private readSolution(): Point {
    const { k, declarations } = this.solver;
    return new Map(
      Array.from(declarations.byName, ([name, { members }]) => [
        name,
        members.map((member) => valueOf(k, member)),
      ]),
    );
  }
}
