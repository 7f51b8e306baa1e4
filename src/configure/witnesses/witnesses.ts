import type { Engine } from '../../kernel/core/engine.js';
import { type Literal, maskOf, wordOf } from '../../kernel/core/literals.js';

const MAX_WITNESSES = 512;
/** Sixteen megabytes. */
const MAX_WORDS = 4_000_000;

/** The latest solutions found, as bits by word. Each proves its values possible under any choices it agrees with. */
export class Witnesses {
  private readonly kept: Int32Array[] = [];

  constructor(private readonly engine: Engine) {}

  add(solution: Int32Array): void {
    const { kept } = this;
    kept.push(solution);
    if (kept.length > MAX_WITNESSES || kept.length * solution.length > MAX_WORDS) kept.shift();
  }

  agreeingWith(literals: readonly Literal[]): Int32Array[] {
    // A literal for a bound may have stood for another one when a witness was found.
    if (literals.some((literal) => this.engine.net.words[wordOf(literal)].boundViews.length > 0)) return [];
    return this.kept.filter((bits) => literals.every((literal) => bits[wordOf(literal)] & maskOf(literal)));
  }
}
