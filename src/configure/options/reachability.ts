import { FUEL_PER_SLICE, type Steps } from '../../budget.js';
import {
  complement,
  type Literal,
  literalAt,
  lowestBit,
  maskOf,
  type Word,
  wordOf,
} from '../../kernel/core/literals.js';
import type { SharedSolver } from '../solver/model-cache.js';
import { WantedLiterals } from '../witnesses/wanted-literals.js';
import type { SafeAssumptions } from './safe-assumptions.js';

/** Is told of each solution while the engine holds it, and may `show` the goals of solutions near it. */
export type Neighbours = (reachability: Reachability) => Steps<void>;

/** Flips are given up when their credit is spent. Each success earns 1, and each failure costs more. */
const FIRST_FLIP_CREDIT = 200;
const COST_OF_FAILED_FLIP = 25;

/**
 * Finds which goals are true in some solution under some choices. Each search must reach one goal that no solution
 * has shown yet, and is steered to as many others as it can.
 */
export class Reachability {
  /** By word, the goals that are shown, and those that are neither shown nor refuted. */
  private readonly shown: Int32Array;
  private readonly open: Int32Array;
  private readonly wanted: WantedLiterals;
  /** What propagation makes of the choices. */
  private implied!: Int32Array;
  /** A solution to flip from, and whether it is new to the flips. */
  private start: Int32Array | undefined = undefined;
  private isStartNew = false;
  private flipCredit = FIRST_FLIP_CREDIT;

  constructor(
    private readonly shared: SharedSolver,
    private readonly choices: readonly Literal[],
    goals: ReadonlyMap<Word, number>,
    private readonly safeFor: SafeAssumptions | undefined,
    private readonly neighbours: Neighbours | undefined,
  ) {
    this.wanted = new WantedLiterals(goals);
    this.open = this.wanted.masks.slice();
    this.shown = new Int32Array(shared.solver.engine.net.words.length);
  }

  /** The goals that can be reached, as bits by word. The choices must have a solution. */
  *run(): Steps<Int32Array> {
    const { shared, choices, open, wanted, safeFor } = this;
    const { solver, witnesses } = shared;
    yield* solver.propagateUnder(choices);
    this.implied = solver.engine.bits.slice();
    this.dropFalse(wanted.words);
    for (const witness of witnesses.agreeingWith(choices)) this.see(witness);
    for (const word of wanted.words) {
      const safe = safeFor?.(word) ?? [];
      while (open[word] !== 0) {
        const goal = literalAt(word, lowestBit(open[word]));
        if (this.flipTo(goal)) {
          if (shared.flips!.work < FUEL_PER_SLICE) continue;
          shared.flips!.work = 0;
          yield;
        } else if (yield* solver.solve([...choices, ...safe, goal], wanted)) {
          this.see(solver.solution!);
          witnesses.add(solver.solution!);
          if (this.neighbours) yield* this.neighbours(this);
        } else
          this.dropFalse(safeFor ? wanted.words.filter((other) => safeFor(other) === safe) : wanted.words);
      }
    }
    return this.shown;
  }

  isOpen(goal: Literal): boolean {
    return (this.open[wordOf(goal)] & maskOf(goal)) !== 0;
  }

  show(goal: Literal): void {
    if (this.isOpen(goal)) this.showBits(wordOf(goal), maskOf(goal));
  }

  private showBits(word: Word, bits: number): void {
    this.shown[word] |= bits;
    this.open[word] ^= bits;
    this.wanted.masks[word] &= ~bits;
  }

  private see(solution: Int32Array): void {
    const { open } = this;
    const { words } = this.wanted;
    for (let at = 0; at < words.length; at++) {
      const bits = open[words[at]] & solution[words[at]];
      if (bits !== 0) this.showBits(words[at], bits);
    }
    this.start = solution;
    this.isStartNew = true;
  }

  /** Only the choices, and what is safe to assume for these words, are on the trail. What is false is out of reach. */
  private dropFalse(words: readonly Word[]): void {
    const { bits } = this.shared.solver.engine;
    for (let at = 0; at < words.length; at++) this.open[words[at]] &= ~bits[complement(words[at])];
  }

  private flipTo(goal: Literal): boolean {
    const { flips } = this.shared;
    if (!flips || !this.start || this.flipCredit <= 0) return false;
    // Another query may have had the flips meanwhile.
    if (this.isStartNew || flips.fixed !== this.implied) {
      this.isStartNew = false;
      if (!flips.load(this.start, this.implied)) {
        this.start = undefined;
        return false;
      }
    }
    const isReached = flips.reach(goal);
    this.flipCredit += isReached ? 1 : -COST_OF_FAILED_FLIP;
    if (isReached) this.show(goal);
    for (const literal of flips.flipped) this.show(literal);
    return isReached;
  }
}
