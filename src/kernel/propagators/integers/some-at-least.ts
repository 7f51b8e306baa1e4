import { onMin, onTrue } from '../../core/build.js';
import type { Engine } from '../../core/engine.js';
import { type IntView, type Literal, negate, not } from '../../core/literals.js';
import { type BoundStep, Propagator } from '../../core/propagator.js';

/** Some candidate whose guard is true is at least `result`: half of a maximum or an element. Bounds consistent. */
export class SomeAtLeast extends Propagator {
  constructor(
    readonly result: IntView,
    readonly candidates: readonly IntView[],
    readonly guards: readonly Literal[],
  ) {
    super();
  }

  attach(engine: Engine): void {
    onMin(engine, this.result, this.id);
    for (const candidate of this.candidates) onMin(engine, negate(candidate), this.id);
    for (const guard of this.guards) onTrue(engine, not(guard), this.id);
  }

  propagate(engine: Engine): boolean {
    const { result, candidates, guards } = this;
    const needed = engine.min(result);
    let highest = needed - 1;
    let support = -1;
    let supportCount = 0;
    engine.fuel -= candidates.length >> 2;
    for (let i = 0; i < candidates.length; i++) {
      if (engine.isFalse(guards[i]) || engine.max(candidates[i]) < needed) continue;
      highest = Math.max(highest, engine.max(candidates[i]));
      support = i;
      supportCount++;
    }
    if (highest < engine.max(result)) {
      engine.because();
      this.citeCeiling(engine, highest, () => false);
      if (!engine.setMax(result, highest)) return false;
    }
    if (supportCount !== 1 || (engine.isTrue(guards[support]) && engine.min(candidates[support]) >= needed))
      return true;
    engine.because();
    this.citeCeiling(engine, needed - 1, (i) => i === support);
    engine.premises.min(result);
    return engine.set(guards[support]) && engine.setMin(candidates[support], needed);
  }

  override stepsFrom(engine: Engine, from: IntView): BoundStep[] {
    const { result, candidates, guards } = this;
    const needed = engine.min(result);
    const isLive = (i: number): boolean => !engine.isFalse(guards[i]) && engine.max(candidates[i]) >= needed;
    const live = candidates.filter((_, i) => isLive(i));
    const cite = (): void => {
      this.citeCeiling(engine, needed - 1, isLive);
      engine.premises.min(result);
    };
    const step = { from, fromWeight: 1, toWeight: 1, offset: 0, cite };
    if (from === result && live.length === 1) return [{ ...step, to: live[0] }];
    if (!live.includes(negate(from))) return [];
    return [{ ...step, to: negate(result), alternatives: live.map(negate).filter((view) => view !== from) }];
  }

  private citeCeiling(engine: Engine, ceiling: number, isExempt: (index: number) => boolean): void {
    const why = engine.premises;
    if (!engine.recording) return;
    this.candidates.forEach((candidate, i) => {
      if (isExempt(i)) return;
      if (engine.isFalse(this.guards[i])) why.literal(not(this.guards[i]));
      else why.atMost(candidate, ceiling);
    });
  }
}
