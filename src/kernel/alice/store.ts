import type { Budget } from '../../budget.js';
import { InvalidSpace } from '../../errors.js';
import type { Brancher } from '../branching/brancher.js';
import type { Engine } from '../core/engine.js';
import { propagateFully } from '../core/fixpoint.js';
import type { IntView, Literal, SetId } from '../core/literals.js';
import { cardOf } from '../variables/set-layout.js';
import { BoolVar, type Handle, IntVar, SetVar } from './handles.js';

/** What a live space holds. */
export class Store {
  /** Whether the engine is known to be at a fixpoint. */
  isStable = false;
  private isPropagating = false;

  constructor(
    readonly k: Engine,
    /** Replaced, never edited, so that clones can share it. */
    public branchers: readonly Brancher[] = [],
    /** By serial number. Clones share the list, each up to its own count, until one would overwrite it. */
    private handles: Handle[] = [],
    private handleCount = 0,
  ) {}

  /** A copy of the present state, which must be a fixpoint or a failure. */
  snapshot(): Store {
    const copy = new Store(this.k.clone(), this.branchers, this.handles, this.handleCount);
    copy.isStable = true;
    return copy;
  }

  /** The engine, about to be changed. */
  edit(where: string): Engine {
    this.expectIdle(where);
    this.isStable = false;
    this.k.reserve();
    return this.k;
  }

  /** The engine, after propagation. */
  settle(where: string, budget?: Pick<Budget, 'check'>): Engine {
    this.expectIdle(where);
    if (this.isStable) return this.k;
    this.isPropagating = true;
    try {
      propagateFully(this.k, budget);
    } finally {
      this.isPropagating = false;
    }
    this.isStable = true;
    return this.k;
  }

  private expectIdle(where: string): void {
    if (!this.isPropagating) return;
    throw new InvalidSpace(
      `${where}: the space is propagating; a propagator must use the state that it is given`,
    );
  }

  addSet(set: SetId): SetVar {
    cardOf(this.k, set);
    return this.register(new SetVar(this.handleCount, set));
  }

  addInt(x: IntView): IntVar {
    return this.register(new IntVar(this.handleCount, x));
  }

  addBool(literal: Literal, asInt: IntVar): BoolVar {
    return this.register(new BoolVar(this.handleCount, literal, asInt));
  }

  private register<H extends Handle>(handle: H): H {
    if (this.handles.length > this.handleCount) this.handles = this.handles.slice(0, this.handleCount);
    this.handleCount = this.handles.push(handle);
    return handle;
  }

  /** Whether a variable was made in this space, or before it was cloned. */
  owns(handle: Handle): boolean {
    return handle.serial < this.handleCount && this.handles[handle.serial] === handle;
  }
}
