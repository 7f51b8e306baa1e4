import { Evaluator } from './evaluator.js';
import { type Landscape, NONE, type Slot } from './graph.js';
import { SlotTable } from './slot-table.js';

/** A value for every slot, with the graph's values to match. A move is on trial until `commit` or `undo`. */
export class Assignment {
  readonly evaluator: Evaluator;
  readonly slots: SlotTable;
  /** By slot, with and without the move on trial. */
  readonly values: Int32Array;
  readonly keptValues: Int32Array;
  /** The slots that the move on trial has changed, in order. */
  readonly moved: Int32Array;
  movedCount = 0;
  /** By group: the slots of its row that hold its value, without the move on trial. */
  private readonly holders: Slot[][];
  private readonly holderPlaces: Int32Array;

  constructor(readonly landscape: Landscape) {
    const count = landscape.slots.length;
    this.evaluator = new Evaluator(landscape);
    this.slots = new SlotTable(landscape.slots);
    this.values = new Int32Array(count);
    this.keptValues = new Int32Array(count);
    this.moved = new Int32Array(count);
    this.holders = Array.from({ length: this.slots.groupCount }, () => []);
    this.holderPlaces = new Int32Array(count);
  }

  /** Starts from these values, which the slots must allow. */
  load(values: Int32Array): void {
    const { slots, evaluator } = this;
    this.values.set(values);
    this.keptValues.set(values);
    evaluator.values.fill(0);
    for (const group of this.holders) group.length = 0;
    for (let slot = 0; slot < values.length; slot++) {
      const atom = slots.atomOf(slot, values[slot]);
      if (atom !== NONE) evaluator.values[atom] = 1;
      if (slots.numbers[slot] !== NONE)
        evaluator.values[slots.numbers[slot]] = slots.numberOf(slot, values[slot]);
      if (slots.isListed(slot)) this.join(slot, values[slot]);
    }
    evaluator.refresh();
  }

  holdersOf(group: number): readonly Slot[] {
    return this.holders[group];
  }

  isMoved(slot: Slot): boolean {
    return this.values[slot] !== this.keptValues[slot];
  }

  /** Whether `assign` may be called. */
  canAssign(slot: Slot, value: number): boolean {
    return this.values[slot] !== value && !this.isMoved(slot) && this.slots.allows(slot, value);
  }

  /** Changes a slot, at most once in a move. The graph follows at `propagate`. */
  assign(slot: Slot, value: number): void {
    const { slots, evaluator } = this;
    const left = slots.atomOf(slot, this.values[slot]);
    const entered = slots.atomOf(slot, value);
    this.values[slot] = value;
    this.moved[this.movedCount++] = slot;
    if (left !== NONE) evaluator.setLeaf(left, 0);
    if (entered !== NONE) evaluator.setLeaf(entered, 1);
    if (slots.numbers[slot] !== NONE) evaluator.setLeaf(slots.numbers[slot], slots.numberOf(slot, value));
  }

  /** Assigns if it may, and tells whether it did. */
  tryAssign(slot: Slot, value: number): boolean {
    if (!this.canAssign(slot, value)) return false;
    this.assign(slot, value);
    return true;
  }

  /** Exchanges the values of two slots of one grid if it may, and tells whether it did. */
  trySwap(a: Slot, b: Slot): boolean {
    if (a === NONE || b === NONE) return false;
    const valueOfA = this.values[a];
    const valueOfB = this.values[b];
    if (!this.canAssign(a, valueOfB) || !this.canAssign(b, valueOfA)) return false;
    this.assign(a, valueOfB);
    this.assign(b, valueOfA);
    return true;
  }

  commit(): void {
    for (let i = 0; i < this.movedCount; i++) {
      const slot = this.moved[i];
      if (this.slots.isListed(slot)) {
        this.leave(slot, this.keptValues[slot]);
        this.join(slot, this.values[slot]);
      }
      this.keptValues[slot] = this.values[slot];
    }
    this.movedCount = 0;
    this.evaluator.commit();
  }

  undo(): void {
    for (let i = 0; i < this.movedCount; i++) this.values[this.moved[i]] = this.keptValues[this.moved[i]];
    this.movedCount = 0;
    this.evaluator.undo();
  }

  private join(slot: Slot, value: number): void {
    this.holderPlaces[slot] = this.holders[this.slots.firstGroups[slot] + value].push(slot) - 1;
  }

  private leave(slot: Slot, value: number): void {
    const group = this.holders[this.slots.firstGroups[slot] + value];
    const last = group.pop()!;
    if (last === slot) return;
    group[this.holderPlaces[slot]] = last;
    this.holderPlaces[last] = this.holderPlaces[slot];
  }
}
