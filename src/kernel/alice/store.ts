import { InvalidSpace, InvalidVar, show } from '../../errors.js';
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
  settle(where: string, onPause?: () => void): Engine {
    this.expectIdle(where);
    if (this.isStable) return this.k;
    this.isPropagating = true;
    try {
      propagateFully(this.k, onPause);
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

  /** Returns `value` if it is a variable of this space, of one of the given kinds. */
  expect<K extends Handle['kind']>(
    value: unknown,
    where: string,
    ...kinds: K[]
  ): Extract<Handle, { kind: K }> {
    const handle = expectKind(value, where, ...kinds);
    if (handle.serial < this.handleCount && this.handles[handle.serial] === handle) return handle;
    throw new InvalidVar(
      `${where}: this ${handle.kind} belongs to another space; a variable is valid in its own space and in clones made after it`,
    );
  }
}

export function expectKind<K extends Handle['kind']>(
  value: unknown,
  where: string,
  ...kinds: K[]
): Extract<Handle, { kind: K }> {
  const isHandle = value instanceof SetVar || value instanceof IntVar || value instanceof BoolVar;
  if (isHandle && kinds.includes(value.kind as K)) return value as Extract<Handle, { kind: K }>;
  const found = isHandle ? `a variable of kind ${value.kind}` : show(value);
  throw new InvalidVar(
    `${where}: expected a variable of kind ${kinds.join(' or ')}, but got ${found}`,
    'WRONG_KIND',
  );
}
