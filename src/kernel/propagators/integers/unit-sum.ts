import { onMin, onTrue } from '../../core/build.js';
import type { Engine } from '../../core/engine.js';
import { type IntView, type Literal, negate, not, packView, ZERO } from '../../core/literals.js';
import { type BoundStep, Propagator } from '../../core/propagator.js';
import { minThen } from '../../learning/history.js';
import type { Term } from '../linear.js';

/** The hint of a pruning is the view whose upper bound fell, or this. */
const VIOLATED = -1;

/**
 * guard → x + y + z ≤ bound, for views of different integers; z may be `ZERO`. Bounds consistent. Precedences and
 * differences come by the thousand, so this is `Linear` without its lists and its state.
 */
export class UnitSum extends Propagator {
  constructor(
    private readonly x: IntView,
    private readonly y: IntView,
    private readonly z: IntView,
    readonly bound: number,
    readonly guard: Literal,
  ) {
    super();
  }

  private get views(): IntView[] {
    return this.z === ZERO ? [this.x, this.y] : [this.x, this.y, this.z];
  }

  get terms(): Term[] {
    return this.views.map((view) => ({ weight: 1, item: packView(view) }));
  }

  attach(engine: Engine): void {
    for (const view of this.views) onMin(engine, view, this.id);
    onTrue(engine, this.guard, this.id);
  }

  propagate(engine: Engine): boolean {
    const { x, y, z, guard, id } = this;
    const slack = this.slack(engine);
    if (slack < 0) return engine.set(not(guard), id, VIOLATED);
    if (!engine.isTrue(guard)) return true;
    engine.setMax(x, engine.min(x) + slack, id, x);
    engine.setMax(y, engine.min(y) + slack, id, y);
    engine.setMax(z, engine.min(z) + slack, id, z);
    return true;
  }

  private slack(engine: Engine): number {
    return this.bound - engine.min(this.x) - engine.min(this.y) - engine.min(this.z);
  }

  override stepsFrom(engine: Engine, from: IntView): BoundStep[] {
    if (!engine.isTrue(this.guard)) return [];
    const others = this.views.filter((view) => view !== from);
    return others.map((other, i) => {
      const third = others[1 - i] ?? ZERO;
      const cite = (): void => void engine.premises.literal(this.guard).min(third);
      return {
        from,
        fromWeight: 1,
        to: negate(other),
        toWeight: 1,
        offset: engine.min(third) - this.bound,
        cite,
      };
    });
  }

  override explain(engine: Engine, pruned: IntView, fact: number): void {
    const { x, y, z } = this;
    const valueOf = (view: IntView): number => (view === pruned ? 1 - fact : minThen(engine, view));
    // How far the sum would pass the bound, were the fact false. That much of the premises can be spared.
    let spare = valueOf(x) + valueOf(y) + valueOf(z) - this.bound - 1;
    if (pruned !== VIOLATED) engine.premises.literal(this.guard);
    for (const view of this.views) {
      if (view === pruned) continue;
      const given = Math.min(spare, valueOf(view) - engine.net.bounds[view].initial);
      spare -= given;
      engine.premises.atLeast(view, valueOf(view) - given);
    }
  }
}
