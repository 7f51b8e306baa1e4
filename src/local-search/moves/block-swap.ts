import type { Assignment } from '../state/assignment.js';
import { type Grid, NONE, type Slot } from '../state/graph.js';
import type { Random } from '../random.js';
import { Move } from './move.js';

const LONGEST_RUN = 8;
const SEARCHES_FOR_OPPOSITE = 8;

/**
 * Two columns of a grid trade their values in several rows: two people trade a run of days, or a shift on one day
 * for a shift on another. With `isTransposed`, two rows trade in several columns.
 */
export class BlockSwap extends Move {
  constructor(
    assignment: Assignment,
    random: Random,
    private readonly isTransposed: boolean,
  ) {
    super(assignment, random);
  }

  propose(): void {
    const { assignment, random, isTransposed } = this;
    const slot = this.anySlot();
    const { grid, row, column } = assignment.slots.infos[slot];
    const line = isTransposed ? row : column;
    const place = isTransposed ? column : row;
    const otherLine = random.below(isTransposed ? grid.rows.length : grid.rows[row].length);
    const length = isTransposed ? grid.rows[row].length : grid.rows.length;
    const partner = this.slotAt(grid, otherLine, place);
    if (!assignment.trySwap(slot, partner)) return;

    if (random.chance(0.5)) {
      const end = Math.min(place + 1 + random.below(LONGEST_RUN), length);
      for (let at = place + 1; at < end; at++) {
        assignment.trySwap(this.slotAt(grid, line, at), this.slotAt(grid, otherLine, at));
      }
      return;
    }
    // The opposite trade elsewhere keeps what each line holds in all.
    const { values } = assignment;
    for (let left = SEARCHES_FOR_OPPOSITE; left > 0; left--) {
      const at = random.below(length);
      const mine = this.slotAt(grid, line, at);
      const theirs = this.slotAt(grid, otherLine, at);
      if (mine === NONE || theirs === NONE) continue;
      const isOpposite = values[mine] === values[slot] && values[theirs] === values[partner];
      if (isOpposite && assignment.trySwap(mine, theirs)) return;
    }
  }

  private slotAt({ rows }: Grid, line: number, place: number): Slot {
    const row = rows[this.isTransposed ? line : place];
    const column = this.isTransposed ? place : line;
    return column < row.length ? row[column] : NONE;
  }
}
