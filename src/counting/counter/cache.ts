import { bare, type Circuit } from './circuit.js';

/** What one count may remember, its trace included. Tests lower it. */
export const memory = { maxBytes: 256 * 2 ** 20 };

// Upper estimates of what a JavaScript engine takes.
const BYTES_PER_ENTRY = 130;
const BYTES_PER_NODE = 260;
const BYTES_PER_ITEM = 8;

/** The counts of components, within a bound on memory. When it is first full, the trace is given up. */
export class Cache {
  private recent = new Map<string, Circuit>();
  /** These go when `recent` next fills, unless they are asked for again. */
  private older = new Map<string, Circuit>();
  private bytes = 0;

  constructor(public keepsTrace: boolean) {}

  get(key: string): Circuit | undefined {
    const known = this.recent.get(key);
    if (known || this.older.size === 0) return known;
    const old = this.older.get(key);
    return old && this.add(key, old);
  }

  /** Returns what it has stored. */
  add(key: string, circuit: Circuit): Circuit {
    const stored = this.keepsTrace || circuit.kind === 'bare' ? circuit : bare(circuit.count);
    this.recent.set(key, stored);
    this.bytes += BYTES_PER_ENTRY + key.length + bytesOf(stored);
    // Open branches may hold on to a trace that was given up, so it and the two generations share the bound.
    if (this.bytes > (this.keepsTrace ? memory.maxBytes / 2 : memory.maxBytes / 4)) {
      this.older = this.keepsTrace ? new Map() : this.recent;
      this.recent = new Map();
      this.bytes = 0;
      this.keepsTrace = false;
    }
    return stored;
  }
}

/** The memory of a component's own nodes. The components within it have paid for theirs. */
function bytesOf(circuit: Circuit): number {
  const digits = Math.min(Math.log2(Number(circuit.count) + 1), 2 ** 14) / 8;
  switch (circuit.kind) {
    case 'bare':
      return digits;
    case 'split':
      return digits + bytesOf(circuit.parts[0]) + bytesOf(circuit.parts[1]);
    case 'group':
      return digits + BYTES_PER_NODE + BYTES_PER_ITEM * circuit.literals.length;
    case 'product': {
      const items = circuit.literals.length + circuit.free.length + circuit.parts.length;
      return digits + BYTES_PER_NODE + BYTES_PER_ITEM * items;
    }
  }
}
