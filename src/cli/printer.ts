import type { Writable } from 'node:stream';
import { setImmediate } from 'node:timers/promises';

const FULL = 1 << 16;

/** Gathers output, so that a million solutions cost few writes, and never runs far ahead of a slow reader. */
export class Printer {
  private pending = '';

  constructor(
    private readonly stream: Writable,
    private readonly errors: Writable,
  ) {}

  get full(): boolean {
    return this.pending.length >= FULL;
  }

  print(text: string): void {
    this.pending += text;
  }

  warn(warning: string): void {
    this.errors.write(`setwise: warning: ${warning}\n`);
  }

  /** Writes what has gathered, and lets the event loop see signals and timers. */
  async flush(): Promise<void> {
    const text = this.pending;
    this.pending = '';
    if (text) await new Promise((resolve) => this.stream.write(text, resolve));
    await setImmediate();
  }
}
