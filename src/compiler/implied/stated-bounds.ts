import { type Domain, hullOf, intersect, sizeOf } from '../../domain/ranges.js';
import type { Engine } from '../../kernel/core/engine.js';
import {
  holdsView,
  type IntView,
  type Literal,
  negate,
  negateIf,
  type SetId,
  TRUE,
  unpackView,
} from '../../kernel/core/literals.js';
import { upperOf } from '../../kernel/post/set-algebra.js';
import type { Term } from '../../kernel/propagators/linear.js';

/** Something that holds where its guard is true. */
export interface Guarded<T> {
  readonly value: T;
  readonly guard: Literal;
}

/**
 * The tightest bounds that the model states, under whatever guard. What is derived from them must be posted under
 * their guards; so a counting argument still works when every rule has a switch.
 */
export class StatedBounds {
  private readonly minima = new Map<IntView, Guarded<number>>();
  private readonly uppers = new Map<SetId, Guarded<Domain>>();

  constructor(private readonly engine: Engine) {}

  /** Whether no bound was stated under a guard. */
  get isEmpty(): boolean {
    return this.minima.size + this.uppers.size === 0;
  }

  noteAtMost({ weight, item }: Term, bound: number, guard: Literal): void {
    if (!holdsView(item)) return;
    this.noteMin(negateIf(weight > 0, unpackView(item)), 0 - Math.floor(bound / Math.abs(weight)), guard);
  }

  noteDomain(x: IntView, domain: Domain, guard: Literal): void {
    for (const [low, high] of hullOf(domain)) {
      this.noteMin(x, low, guard);
      this.noteMin(negate(x), 0 - high, guard);
    }
  }

  noteUpper(set: SetId, upper: Domain, guard: Literal): void {
    if (guard === TRUE) return;
    const value = intersect(upper, upperOf(this.engine, set));
    if (sizeOf(value) < sizeOf(this.upper(set).value)) this.uppers.set(set, { value, guard });
  }

  private noteMin(view: IntView, value: number, guard: Literal): void {
    if (guard !== TRUE && value > this.min(view).value) this.minima.set(view, { value, guard });
  }

  min(view: IntView): Guarded<number> {
    const stated = this.minima.get(view);
    return stated && stated.value > this.engine.min(view)
      ? stated
      : { value: this.engine.min(view), guard: TRUE };
  }

  max(view: IntView): Guarded<number> {
    const { value, guard } = this.min(negate(view));
    return { value: 0 - value, guard };
  }

  upper(set: SetId): Guarded<Domain> {
    return this.uppers.get(set) ?? { value: upperOf(this.engine, set), guard: TRUE };
  }

  /** The bounds that need no guard. */
  unconditional(): StatedBounds {
    return new StatedBounds(this.engine);
  }
}
