const TWO_TO_THE_32 = 2 ** 32;

/** A quick, seeded source of numbers (Marsaglia's xorshift, scrambled by a multiplication). */
export class Random {
  // A typed array keeps all 32 bits without boxing them.
  private readonly state = new Int32Array(1);

  constructor(seed: number) {
    this.state[0] = Math.imul(seed ^ (seed / TWO_TO_THE_32), 0x9e3779b1) ^ 0x2545f491 || 1;
  }

  /** From 0 up to 1, which is left out. */
  fraction(): number {
    let state = this.state[0];
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    this.state[0] = state;
    return (Math.imul(state, 0x2c1b3c6d) >>> 0) / TWO_TO_THE_32;
  }

  /** An index into `count` things. */
  below(count: number): number {
    return (this.fraction() * count) | 0;
  }

  chance(share: number): boolean {
    return this.fraction() < share;
  }
}
