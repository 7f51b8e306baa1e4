import type { Domain } from '../../domain/ranges.js';
import { type Grid, NONE, type Slot, type SlotInfo } from '../state/graph.js';
import { Untranslatable } from './node-table.js';

/** The values of all listed slots together. */
const MAX_VALUES = 8_000_000;
/** Rows line up by column only if about this share of the grid is filled. */
const LEAST_FILL = 0.25;

interface Draft {
  readonly grid: Grid;
  /** By the key of a row, then of a column. */
  readonly rows: Map<number, Map<number, Slot>>;
}

/** Makes slots, and arranges them in grids. */
export class Grids {
  readonly slots: SlotInfo[] = [];
  private readonly drafts = new Map<string, Draft>();
  private valueCount = 0;

  /** The grid of that key. A new one gets these labels and this vacant value. */
  grid(key: string, labels: readonly number[] | undefined, vacant = NONE): Draft {
    if (!this.drafts.has(key)) this.drafts.set(key, { grid: { labels, vacant, rows: [] }, rows: new Map() });
    return this.drafts.get(key)!;
  }

  /** The grid of slots that pick one of `size` things, or none. */
  pickingGrid(key: string, size: number): Draft {
    const labels = this.drafts.has(key) ? [] : Array.from({ length: size + 1 }, (_, value) => value);
    return this.grid(key, labels, size);
  }

  addSlot({ grid, rows }: Draft, rowKey: number, columnKey: number, values: Domain): Slot {
    const size = grid.labels?.length ?? 0;
    this.valueCount += size + 1;
    if (this.valueCount > MAX_VALUES || values.length === 0) throw new Untranslatable();
    const atoms = Array<number>(size).fill(NONE);
    const slot = this.slots.push({ grid, row: NONE, column: NONE, values, atoms, number: NONE }) - 1;
    if (!rows.has(rowKey)) rows.set(rowKey, new Map());
    rows.get(rowKey)!.set(columnKey, slot);
    return slot;
  }

  /** Gives each slot its row and column. */
  arrange(): void {
    for (const { grid, rows } of this.drafts.values()) {
      const keys = [...rows.values()].flatMap((row) => [...row.keys()]);
      const columns = [...new Set(keys)].sort((a, b) => a - b);
      const isAligned = keys.length >= LEAST_FILL * columns.length * rows.size;
      for (const row of rows.values()) {
        const slots = isAligned ? columns.map((key) => row.get(key) ?? NONE) : [...row.values()];
        slots.forEach((slot, column) => {
          if (slot !== NONE) Object.assign(this.slots[slot], { row: grid.rows.length, column });
        });
        grid.rows.push(slots);
      }
    }
  }
}
