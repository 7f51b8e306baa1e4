import type { Domain } from '../../domain/ranges.js';
import { InvalidVar, ModelError, show } from '../../errors.js';
import { addPropagator, onBounds } from '../core/build.js';
import type { Engine } from '../core/engine.js';
import type { IntView, SetId } from '../core/literals.js';
import { Propagator } from '../core/propagator.js';
import { lowerOf, upperOf } from '../post/set-algebra.js';
import { citeDomain, domainOf, isNarrowInt, removeValue, valueSet } from '../variables/ints.js';
import { cardOf, onSet } from '../variables/set-layout.js';
import { Status } from '../variables/set-reading.js';
import { cite, decide, FAR } from '../variables/set-writing.js';
import { Call } from './call.js';
import { expectKind } from './expect-kind.js';
import type { BoolVar, Handle, IntVar, SetVar } from './handles.js';
import type { Space } from './space.js';

/**
 * What a propagator reads and narrows, during one run. A Boolean is an integer that is 0 or 1. Narrowing that
 * leaves a variable without a value fails the space, and later narrowing in that run does nothing.
 */
export interface PropagatorState {
  /** The elements known to be in a set. */
  lowerBound(x: SetVar): Domain;
  /** The elements that are in a set or still may be. */
  upperBound(x: SetVar): Domain;
  /** Puts an element in a set. */
  include(x: SetVar, element: number): void;
  /** Keeps an element out of a set. */
  exclude(x: SetVar, element: number): void;
  /** The least value of an integer, or the least cardinality of a set. */
  min(x: IntVar | BoolVar | SetVar): number;
  /** The greatest value of an integer, or the greatest cardinality of a set. */
  max(x: IntVar | BoolVar | SetVar): number;
  /** Raises `min`. */
  atLeast(x: IntVar | BoolVar | SetVar, value: number): void;
  /** Lowers `max`. */
  atMost(x: IntVar | BoolVar | SetVar, value: number): void;
  /** The values that an integer still has. */
  dom(x: IntVar | BoolVar): Domain;
  /** Removes a value. During search, an integer with thousands of values may keep one that is not at a bound. */
  remove(x: IntVar | BoolVar, value: number): void;
  /** Says that the constraint cannot hold. */
  fail(): void;
}

/** A constraint of your own. */
export interface CustomPropagator {
  /** All that `propagate` reads or narrows. It runs again whenever one of them changes. */
  readonly variables: readonly (SetVar | IntVar | BoolVar)[];
  /**
   * Removes what cannot be part of a solution, and fails unless the constraint holds once all the variables are
   * fixed. It must depend on `state` alone and remember nothing, because search backtracks and clones share it.
   */
  propagate(state: PropagatorState): void;
}

/** Adds a constraint of your own. Under learning, each pruning is explained by all that was known of its variables. */
export function postPropagator(space: Space, propagator: CustomPropagator): void {
  const call = new Call(space, 'postPropagator()');
  if (typeof propagator?.propagate !== 'function') call.refuse('{ variables, propagate }', propagator);
  const handles = call.list(propagator.variables, (x) => call.handle(x, 'setvar', 'intvar', 'boolvar'));
  call.post((engine) => addPropagator(engine, new Custom(propagator, new Set(handles))));
}

const numberOf = (engine: Engine, x: Handle): IntView =>
  x.kind === 'setvar' ? cardOf(engine, x.id) : x.kind === 'intvar' ? x.id : x.asInt.id;

class Custom extends Propagator {
  constructor(
    private readonly user: CustomPropagator,
    private readonly handles: ReadonlySet<Handle>,
  ) {
    super();
  }

  attach(engine: Engine): void {
    for (const x of this.handles) {
      const view = numberOf(engine, x);
      onBounds(engine, view, this.id);
      if (x.kind === 'setvar') onSet(engine, x.id, this.id);
      else if (x.kind === 'intvar' && isNarrowInt(engine, view))
        onSet(engine, valueSet(engine, view), this.id);
    }
  }

  propagate(engine: Engine): boolean {
    engine.because();
    for (const x of this.handles) {
      citeDomain(engine, numberOf(engine, x));
      if (x.kind === 'setvar') cite(engine, x.id, Status.Decided, -FAR, FAR);
    }
    try {
      const result: unknown = this.user.propagate(this.stateOf(engine));
      if (typeof result !== 'boolean' && !(result instanceof Promise)) return !engine.failed;
      throw new ModelError(
        `propagate() returned ${show(result)}; it must return nothing, and call state.fail() to fail`,
      );
    } catch (error) {
      // The run did not finish, so the space must not pass for stable.
      engine.queue.push(this.id);
      throw error;
    }
  }

  private stateOf(engine: Engine): PropagatorState {
    const listed = <K extends Handle['kind']>(x: unknown, ...kinds: K[]): Extract<Handle, { kind: K }> => {
      const handle = expectKind(x, 'propagate()', ...kinds);
      if (this.handles.has(handle)) return handle;
      throw new InvalidVar(
        `propagate(): this ${handle.kind} is not among the propagator's variables; list it there`,
      );
    };
    const set = (x: SetVar): SetId => listed(x, 'setvar').id;
    const int = (x: Handle): IntView => numberOf(engine, listed(x, 'intvar', 'boolvar'));
    const size = (x: Handle): IntView => numberOf(engine, listed(x, 'intvar', 'boolvar', 'setvar'));
    const whole = (value: number): number => {
      if (Number.isSafeInteger(value)) return value + 0;
      throw new ModelError(`propagate(): expected an integer, but got ${show(value)}`);
    };
    const narrow = (change: () => boolean): void => void (engine.failed || change());
    return {
      lowerBound: (x) => lowerOf(engine, set(x)),
      upperBound: (x) => upperOf(engine, set(x)),
      include: (x, element) => narrow(() => decide(engine, set(x), Status.In, whole(element), element)),
      exclude: (x, element) => narrow(() => decide(engine, set(x), Status.Out, whole(element), element)),
      min: (x) => engine.min(size(x)) + 0,
      max: (x) => engine.max(size(x)),
      atLeast: (x, value) => narrow(() => engine.setMin(size(x), whole(value))),
      atMost: (x, value) => narrow(() => engine.setMax(size(x), whole(value))),
      dom: (x) => domainOf(engine, int(x)),
      remove: (x, value) => narrow(() => removeValue(engine, int(x), whole(value))),
      fail: () => narrow(() => engine.fail()),
    };
  }
}
