import { randomAt } from '../kernel/branching/random.js';

/** A seeded generator with 128 bits of state (the "small fast counter" of PractRand). */
export class Random {
  private readonly state: Int32Array;

  constructor(seed = 0) {
    this.state = Int32Array.from([0, 1, 2, 3], (draw) => randomAt(seed, draw) * 2 ** 32);
  }

  /** From 0 to 2³² − 1. */
  word(): number {
    const { state } = this;
    const result = state[0] + state[1] + state[3]++;
    state[0] = state[1] ^ (state[1] >>> 9);
    state[1] = state[2] + (state[2] << 3);
    state[2] = ((state[2] << 21) | (state[2] >>> 11)) + result;
    return result >>> 0;
  }

  /** From 0 to below a limit of at most 2³². Draws that would favour the low numbers are thrown away. */
  below(limit: number): number {
    const fair = 2 ** 32 - (2 ** 32 % limit);
    for (;;) {
      const word = this.word();
      if (word < fair) return word % limit;
    }
  }

  bigBelow(limit: bigint): bigint {
    if (limit <= 2n ** 32n) return BigInt(this.below(Number(limit)));
    const digits = limit.toString(16);
    const words = Math.floor((digits.length - 1) / 8);
    const head = parseInt(digits.slice(0, digits.length - 8 * words), 16);
    for (;;) {
      let text = `0x${this.below(head + 1).toString(16)}`;
      for (let i = 0; i < words; i++) text += this.word().toString(16).padStart(8, '0');
      const drawn = BigInt(text);
      if (drawn < limit) return drawn;
    }
  }

  /** `size` different numbers below `limit`, by Floyd's method. */
  subset(size: number, limit: number): Set<number> {
    const chosen = new Set<number>();
    for (let last = limit - size; last < limit; last++) {
      const drawn = this.below(last + 1);
      chosen.add(chosen.has(drawn) ? last : drawn);
    }
    return chosen;
  }
}
