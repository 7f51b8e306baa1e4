import { contains, type Domain, rangeIndex, sizeOf } from '../../domain/ranges.js';
import { firstAtLeast } from '../../kernel/core/arrays.js';
import { type Grid, type NodeId, NONE, type Slot, type SlotInfo } from './graph.js';
import type { Random } from '../random.js';

/** An integer with more values than this is moved by a step as often as to any value. */
const MAX_UNORDERED_VALUES = 16;

/** What never changes about the slots, in typed arrays. */
export class SlotTable {
  /** The slots that have a choice. */
  readonly movable: Int32Array;
  /** By slot: its `Number` leaf, or `NONE`. */
  readonly numbers: Int32Array;
  /** By slot: the group of value 0 in its row, or `NONE` if its values are not listed. A group is a row and a value. */
  readonly firstGroups: Int32Array;
  readonly groupCount: number;
  /** By slot: where its values begin in `atoms`, `allowed` and `options`. */
  private readonly starts: Int32Array;
  private readonly atoms: Int32Array;
  private readonly allowed: Uint8Array;
  private readonly options: Int32Array;
  private readonly optionCounts: Int32Array;

  constructor(readonly infos: readonly SlotInfo[]) {
    this.movable = Int32Array.from([...infos.keys()].filter((slot) => sizeOf(infos[slot].values) > 1));
    this.numbers = Int32Array.from(infos, ({ number }) => number);
    this.starts = new Int32Array(infos.length + 1);
    infos.forEach(({ atoms }, slot) => (this.starts[slot + 1] = this.starts[slot] + atoms.length));
    const size = this.starts[infos.length];
    this.atoms = new Int32Array(size);
    this.allowed = new Uint8Array(size);
    this.options = new Int32Array(size);
    this.optionCounts = new Int32Array(infos.length);
    this.firstGroups = new Int32Array(infos.length).fill(NONE);

    const firstGroupOf = new Map<Grid, number>();
    let groupCount = 0;
    infos.forEach(({ grid, row, atoms, values }, slot) => {
      if (!grid.labels) return;
      if (!firstGroupOf.has(grid)) {
        firstGroupOf.set(grid, groupCount);
        groupCount += grid.rows.length * grid.labels.length;
      }
      this.firstGroups[slot] = firstGroupOf.get(grid)! + row * grid.labels.length;
      const start = this.starts[slot];
      this.atoms.set(atoms, start);
      for (const [low, high] of values) {
        this.allowed.fill(1, start + low, start + high + 1);
        for (let value = low; value <= high; value++) this.options[start + this.optionCounts[slot]++] = value;
      }
    });
    this.groupCount = groupCount;
  }

  isListed(slot: Slot): boolean {
    return this.firstGroups[slot] !== NONE;
  }

  atomOf(slot: Slot, value: number): NodeId {
    return this.isListed(slot) ? this.atoms[this.starts[slot] + value] : NONE;
  }

  /** `value` must be one of the slot's grid. */
  allows(slot: Slot, value: number): boolean {
    return this.isListed(slot)
      ? this.allowed[this.starts[slot] + value] === 1
      : contains(this.infos[slot].values, value);
  }

  /** What a slot's `Number` leaf is when it holds a value. */
  numberOf(slot: Slot, value: number): number {
    const { labels, vacant } = this.infos[slot].grid;
    if (labels === undefined) return value;
    return value === vacant ? -1 - slot : labels[value];
  }

  /** The first allowed value at or past a number, going up or down; or the last one before it. */
  valueToward(slot: Slot, number: number, isUp: boolean): number {
    const { grid, values } = this.infos[slot];
    if (!grid.labels) return nearest(values, number, isUp);
    const above = firstAtLeast(grid.labels, number);
    return nearest(values, isUp || grid.labels[above] === number ? above : above - 1, isUp);
  }

  anyValue(slot: Slot, random: Random): number {
    if (this.isListed(slot)) return this.options[this.starts[slot] + random.below(this.optionCounts[slot])];
    const { values } = this.infos[slot];
    const low = values[0][0];
    return nearest(
      values,
      low + Math.floor(random.fraction() * (values[values.length - 1][1] - low + 1)),
      true,
    );
  }

  /** A random value, which for a movable slot is seldom or never the present one. */
  otherValue(slot: Slot, present: number, random: Random): number {
    const count = this.optionCounts[slot];
    const isOrdered =
      count > MAX_UNORDERED_VALUES && this.numbers[slot] !== NONE && this.infos[slot].grid.vacant === NONE;
    if (count === 0 || (isOrdered && random.chance(0.5))) return this.stepFrom(slot, present, random);
    const start = this.starts[slot];
    const value = this.options[start + random.below(count - 1)];
    return value === present ? this.options[start + count - 1] : value;
  }

  /** Steps of every order of magnitude are equally likely. */
  private stepFrom(slot: Slot, present: number, random: Random): number {
    const { values } = this.infos[slot];
    const low = values[0][0];
    const high = values[values.length - 1][1];
    const step = Math.floor((high - low + 1) ** random.fraction());
    const isUp = present === low || (present < high && random.chance(0.5));
    return nearest(values, isUp ? present + step : present - step, isUp);
  }
}

function nearest(values: Domain, value: number, isUp: boolean): number {
  const index = rangeIndex(values, value);
  if (index === values.length) return values[index - 1][1];
  if (values[index][0] <= value) return value;
  return isUp || index === 0 ? values[index][0] : values[index - 1][1];
}
