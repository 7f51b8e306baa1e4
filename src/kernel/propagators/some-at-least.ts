import { onMin, onTrue } from '../core/build.js';
import type { Engine } from '../core/engine.js';
import { type IntView, type Literal, not } from '../core/literals.js';
import { Propagator } from '../core/propagator.js';

/** Some candidate whose guard is true is at least `result`: half of a maximum or an element. Bounds consistent. */
export class SomeAtLeast extends Propagator {
  constructor(
    private readonly result: IntView,
    private readonly candidates: readonly IntView[],
    private readonly guards: readonly Literal[],
  ) {
    super();
  }

  attach(k: Engine): void {
    onMin(k, this.result, this.id);
    for (const candidate of this.candidates) onMin(k, candidate ^ 1, this.id);
    for (const guard of this.guards) onTrue(k, not(guard), this.id);
  }

  propagate(k: Engine): boolean {
    const { result, candidates, guards } = this;
    const needed = k.min(result);
    let highest = needed - 1;
    let support = -1;
    let supportCount = 0;
    k.fuel -= candidates.length >> 2;
    for (let i = 0; i < candidates.length; i++) {
      if (k.isFalse(guards[i]) || k.max(candidates[i]) < needed) continue;
      highest = Math.max(highest, k.max(candidates[i]));
      support = i;
      supportCount++;
    }
    if (highest < k.max(result)) {
      this.citeCeiling(k, highest, -1);
      if (!k.setMax(result, highest)) return false;
    }
    if (supportCount !== 1 || (k.isTrue(guards[support]) && k.min(candidates[support]) >= needed))
      return true;
    this.citeCeiling(k, needed - 1, support);
    k.premises.atLeast(result, needed);
    return k.set(guards[support]) && k.setMin(candidates[support], needed);
  }

  private citeCeiling(k: Engine, ceiling: number, except: number): void {
    const why = k.because();
    if (!k.recording) return;
    this.candidates.forEach((candidate, i) => {
      if (i === except) return;
      if (k.isFalse(this.guards[i])) why.literal(not(this.guards[i]));
      else why.atMost(candidate, ceiling);
    });
  }
}
