import { NO_FLOATS, NO_INTS, withRoom } from './arrays.js';

/** Numbers that backtracking restores: the state of propagators and branchers. Each is saved once a level. */
export class Cells {
  values = NO_FLOATS;
  savedCount = 0;
  private writtenAt = NO_INTS;
  private savedCells = NO_INTS;
  private savedLevels = NO_INTS;
  private savedValues = NO_FLOATS;

  reserve(count: number): void {
    this.values = withRoom(this.values, count);
    this.writtenAt = withRoom(this.writtenAt, this.values.length);
  }

  write(cell: number, value: number, level: number): void {
    if (this.writtenAt[cell] !== level) this.save(cell, level);
    this.values[cell] = value;
  }

  private save(cell: number, level: number): void {
    const index = this.savedCount++;
    if (index === this.savedCells.length) {
      this.savedCells = withRoom(this.savedCells, index + 64);
      this.savedLevels = withRoom(this.savedLevels, index + 64);
      this.savedValues = withRoom(this.savedValues, index + 64);
    }
    this.savedCells[index] = cell;
    this.savedLevels[index] = this.writtenAt[cell];
    this.savedValues[index] = this.values[cell];
    this.writtenAt[cell] = level;
  }

  restore(savedCount: number): void {
    for (let index = this.savedCount - 1; index >= savedCount; index--) {
      const cell = this.savedCells[index];
      this.values[cell] = this.savedValues[index];
      this.writtenAt[cell] = this.savedLevels[index];
    }
    this.savedCount = savedCount;
  }
}
