import { NO_BYTES, NO_INTS, withRoom } from './arrays.js';

/** The propagators waiting to run, first in first out, each at most once. */
export class Queue {
  size = 0;
  private first = 0;
  private last = 0;
  private next = NO_INTS;
  private waiting = NO_BYTES;

  reserve(propagatorCount: number): void {
    this.next = withRoom(this.next, propagatorCount);
    this.waiting = withRoom(this.waiting, propagatorCount);
  }

  push(id: number): void {
    if (this.waiting[id] !== 0) return;
    this.waiting[id] = 1;
    if (this.size++ === 0) this.first = id;
    else this.next[this.last] = id;
    this.last = id;
  }

  pop(): number {
    const id = this.first;
    this.first = this.next[id];
    this.waiting[id] = 0;
    this.size--;
    return id;
  }

  reverse(): void {
    const ids = Array.from({ length: this.size }, () => this.pop());
    for (const id of ids.reverse()) this.push(id);
  }

  clear(): void {
    while (this.size > 0) this.pop();
  }
}
