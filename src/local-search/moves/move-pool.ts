import type { Assignment } from '../state/assignment.js';
import type { Random } from '../random.js';
import { Kind } from '../state/graph.js';
import { MendingChain, RandomChain, SavingChain } from './chain.js';
import type { Move } from './move.js';
import { groupsOfSums } from './push.js';
import { Change, Swap } from './simple.js';
import { Attract, Dissolve, Relabel } from './whole-groups.js';

/** The least share of a kind that has gained something lately, and of one that has not, beside the best kind's 1. */
const LEAST_SHARE = 0.1;
const IDLE_SHARE = 0.03;
/** How much of a record is left after each rebalancing, and when a gain has faded to nothing. */
const FADE = 0.8;
const FADED_GAIN = 1e-9;

/** A kind of move, with its record. */
export interface Candidate {
  readonly move: Move;
  /** Recent work, and by how much the price fell in it. */
  work: number;
  gain: number;
  share: number;
  /** Work in all, divided by the share at the time. The least has the next turn. */
  used: number;
}

/** The kinds of move that suit a model. Each gets work in proportion to what it has gained lately. */
export class MovePool {
  readonly candidates: Candidate[];
  readonly simpleMoves: readonly Move[];

  constructor(assignment: Assignment, random: Random) {
    const { slots, cost, graph } = assignment.landscape;
    const grids = [...new Set(slots.map(({ grid }) => grid))];
    const groups = groupsOfSums(assignment);
    this.simpleMoves = [new Change(assignment, random), new Swap(assignment, random)];
    const moves: Move[] = [
      ...this.simpleMoves,
      new RandomChain(assignment, random, groups),
      new MendingChain(assignment, random, groups),
    ];
    if (cost.nodes.length > 0) moves.push(new SavingChain(assignment, random, groups));
    if (grids.some(({ labels }) => labels && labels.length > 2)) {
      moves.push(new Relabel(assignment, random), new Dissolve(assignment, random));
      const kinds = new Set(cost.nodes.map((node) => graph.kinds[node]));
      if (kinds.has(Kind.Atom) && kinds.size > 1) moves.push(new Attract(assignment, random));
    }
    this.candidates = moves.map((move) => ({ move, work: 0, gain: 0, share: 1, used: 0 }));
  }

  next(): Candidate {
    let next = this.candidates[0];
    for (const candidate of this.candidates) if (candidate.used < next.used) next = candidate;
    return next;
  }

  record(candidate: Candidate, work: number, gain: number): void {
    candidate.work += work;
    candidate.gain += gain;
    candidate.used += work / candidate.share;
  }

  /** Sets the shares by the records, and lets those fade. */
  rebalance(): void {
    const rates = this.candidates.map(({ work, gain }) => gain / (work + 1));
    const best = Math.max(...rates);
    this.candidates.forEach((candidate, i) => {
      candidate.share = best > 0 ? Math.max(rates[i] / best, rates[i] > 0 ? LEAST_SHARE : IDLE_SHARE) : 1;
      candidate.used = 0;
      candidate.work *= FADE;
      candidate.gain = candidate.gain < FADED_GAIN ? 0 : candidate.gain * FADE;
    });
  }
}
