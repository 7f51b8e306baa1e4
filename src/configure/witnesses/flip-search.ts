import type { Engine } from '../../kernel/core/engine.js';
import {
  atomOf,
  complement,
  type Literal,
  literalAt,
  lowestBit,
  maskOf,
  not,
  withoutLowestBit,
  wordOf,
} from '../../kernel/core/literals.js';
import { NO_LITERAL } from '../../kernel/learning/activity.js';
import { type AtMost, fromClause, readPropagators } from './at-most.js';

/** A goal that takes more flips than this is left to the kernel. */
const MAX_FLIPS = 400;

/** Without a group this large there are few searches to spare, and flips cost more than they save. Tests lower it. */
export const flipping = { minGroupSize: 48 };

/**
 * Walks from solution to solution of a model that is all limits on literals. It flips a goal, and then one literal
 * in each limit that breaks. Each limit keeps its slack, so a step costs what it changes and not what it implies:
 * going through a group of alternatives is linear, where propagation would rule out all the others each time.
 */
export class FlipSearch {
  /** The literals flipped by the latest `reach`. */
  readonly flipped: Literal[] = [];
  /** The bits that may not change, by word. */
  fixed: Int32Array | undefined = undefined;
  /** About how much work was done, in fuel. */
  work = 0;
  private readonly bits: Int32Array;
  /** The places of a literal in limits run from `starts[literal]` to the next start. */
  private readonly starts: Int32Array;
  private readonly placeLimits: Int32Array;
  private readonly placeWeights: Float64Array;
  /** By limit: its slack, the exclusive or of its true literals, and where the last look through it ended. */
  private readonly slacks: Float64Array;
  private readonly trueLiterals: Int32Array;
  private readonly cursors: Int32Array;
  /** By atom, the latest `reach` that flipped it. */
  private readonly stamps: Float64Array;
  private stamp = 0;
  private brokenCount: number;
  /** Broken limits, each with the literal that broke it. Pairs leave no choice, so they go first. */
  private readonly brokenPairs: number[] = [];
  private readonly brokenOthers: number[] = [];

  private constructor(
    private readonly limits: readonly AtMost[],
    wordCount: number,
  ) {
    const starts = (this.starts = new Int32Array(wordCount * 32 + 1));
    for (const { literals } of limits) for (const literal of literals) starts[literal]++;
    for (let literal = 1; literal < starts.length; literal++) starts[literal] += starts[literal - 1];
    this.placeLimits = new Int32Array(starts[starts.length - 1]);
    this.placeWeights = new Float64Array(this.placeLimits.length);
    limits.forEach(({ literals, weights }, limit) => {
      for (let i = 0; i < literals.length; i++) {
        const place = --starts[literals[i]];
        this.placeLimits[place] = limit;
        this.placeWeights[place] = weights ? weights[i] : 1;
      }
    });
    this.slacks = Float64Array.from(limits, ({ bound }) => bound);
    this.brokenCount = limits.filter(({ bound }) => bound < 0).length;
    this.trueLiterals = new Int32Array(limits.length);
    this.cursors = new Int32Array(limits.length);
    this.stamps = new Float64Array(wordCount * 16);
    this.bits = new Int32Array(wordCount);
    for (let word = 1; word < wordCount; word += 2) {
      this.bits[word] = -1;
      for (let bit = 0; bit < 32; bit++) this.count(literalAt(word, bit), 1);
    }
  }

  /** For a network at its root. Undefined if flips cannot handle it, or would not pay. */
  static of(engine: Engine): FlipSearch | undefined {
    const limits = readPropagators(engine);
    if (!limits) return undefined;
    const largest = limits.reduce((size, { literals }) => Math.max(size, literals.length), 0);
    if (largest < flipping.minGroupSize) return undefined;
    return new FlipSearch(limits.concat(engine.net.clauses.map(fromClause)), engine.net.words.length);
  }

  /** Moves to a solution that has the bits `fixed`. What it leaves open is false. Tells whether all limits hold. */
  load(solution: Int32Array, fixed: Int32Array): boolean {
    const { bits } = this;
    this.fixed = fixed;
    for (let word = 0; word < bits.length; word += 2) {
      const wanted = solution[word];
      for (let rest = bits[word] ^ wanted; rest !== 0; rest = withoutLowestBit(rest)) {
        this.flip(literalAt(wanted & rest & -rest ? word : complement(word), lowestBit(rest)));
      }
    }
    this.work += bits.length >> 2;
    this.brokenPairs.length = this.brokenOthers.length = 0;
    return this.brokenCount === 0;
  }

  /** Moves to a solution in which an open literal is true, or stays and says no. That proves nothing. */
  reach(goal: Literal): boolean {
    const { flipped, brokenPairs, brokenOthers } = this;
    this.stamp++;
    flipped.length = 0;
    if (this.isTrue(goal)) return true;
    for (let literal = goal; literal !== NO_LITERAL && flipped.length < MAX_FLIPS;) {
      this.stamps[atomOf(literal)] = this.stamp;
      flipped.push(literal);
      this.flip(literal);
      const broken = this.stillBroken(brokenPairs) ?? this.stillBroken(brokenOthers);
      if (!broken) return true;
      literal = this.remedy(broken[broken.length - 2], broken[broken.length - 1]);
    }
    while (flipped.length > 0) this.flip(not(flipped.pop()!));
    brokenPairs.length = brokenOthers.length = 0;
    return false;
  }

  private stillBroken(broken: number[]): number[] | undefined {
    while (broken.length > 0 && this.slacks[broken[broken.length - 2]] >= 0) {
      broken.pop();
      broken.pop();
    }
    return broken.length > 0 ? broken : undefined;
  }

  /** A literal whose truth helps a broken limit. */
  private remedy(limit: number, culprit: Literal): Literal {
    const { literals, weights, bound } = this.limits[limit];
    if (bound === 1 && !weights && this.slacks[limit] === -1 && this.isTrue(culprit)) {
      const other = this.trueLiterals[limit] ^ culprit;
      return this.mayFlip(other) ? not(other) : NO_LITERAL;
    }
    for (let left = literals.length; left > 0; left--) {
      const at = (this.cursors[limit] = (this.cursors[limit] + 1) % literals.length);
      this.work++;
      if (this.isTrue(literals[at]) && this.mayFlip(literals[at])) return not(literals[at]);
    }
    return NO_LITERAL;
  }

  isTrue(literal: Literal): boolean {
    return (this.bits[wordOf(literal)] & maskOf(literal)) !== 0;
  }

  private mayFlip(literal: Literal): boolean {
    return (
      (this.fixed![wordOf(literal)] & maskOf(literal)) === 0 && this.stamps[atomOf(literal)] !== this.stamp
    );
  }

  /** Makes a false literal true. */
  private flip(literal: Literal): void {
    this.bits[wordOf(literal)] ^= maskOf(literal);
    this.bits[wordOf(not(literal))] ^= maskOf(literal);
    this.count(not(literal), -1);
    this.count(literal, 1);
  }

  private count(literal: Literal, sign: number): void {
    const { slacks, starts } = this;
    this.work += 1 + ((starts[literal + 1] - starts[literal]) >> 2);
    for (let place = starts[literal]; place < starts[literal + 1]; place++) {
      const limit = this.placeLimits[place];
      this.trueLiterals[limit] ^= literal;
      const wasBroken = slacks[limit] < 0;
      slacks[limit] -= sign * this.placeWeights[place];
      if (wasBroken === slacks[limit] < 0) continue;
      this.brokenCount += sign;
      if (wasBroken) continue;
      (this.limits[limit].literals.length === 2 ? this.brokenPairs : this.brokenOthers).push(limit, literal);
    }
  }
}
