import type { Steps } from '../../budget.js';
import type { Member } from '../../counting/parts.js';
import type { Domain } from '../../domain/ranges.js';
import type { BoolNode } from '../../ir/nodes.js';
import type { Random } from '../random.js';

/** A choice: that a member has a value or an element, or that it has not. */
export interface Assumption {
  readonly member: Member;
  readonly code: number;
  readonly holds: boolean;
  /** The same as an expression. */
  readonly condition: BoolNode;
}

/** How many solutions have each value or element of a member's domain, in ascending order. */
export type Tally = Map<Member, bigint[]>;

/** A solution. A member that is not a set has a set of one value. */
export type Draw = Map<Member, Domain>;

/** The solutions of one part under some choices. Hidden members are left out, and only a count may be asked of none. */
export interface Solutions {
  readonly count: bigint;
  tally(): Steps<Tally>;
  /** Fills in the part's members in each, uniformly and independently. */
  draw(draws: readonly Draw[], random: Random): Steps<void>;
}
