import { checkDomain } from '../../domain/check.js';
import type { Domain } from '../../domain/ranges.js';
import { InvalidSpace, InvalidVar, LimitError, ModelError, show } from '../../errors.js';
import { MAX_VARIABLES } from '../../limits.js';
import type { Brancher } from '../branching/brancher.js';
import type { Engine } from '../core/engine.js';
import type { IntView, Literal, SetId } from '../core/literals.js';
import { expectKind } from './expect-kind.js';
import type { BoolVar, Handle, IntVar, SetVar } from './handles.js';
import { type Space, storeOf } from './space.js';
import type { Store } from './store.js';

/** Checks the arguments of one operation. All checks come before any change, so an error leaves the space as it was. */
export class Call {
  readonly store: Store;

  constructor(
    space: Space,
    readonly where: string,
  ) {
    this.store = storeOf(space, where);
  }

  refuse(expected: string, value: unknown): never {
    throw new ModelError(`${this.where}: expected ${expected}, but got ${show(value)}`);
  }

  /** Returns `value` if it is a variable of this space, of one of the given kinds. */
  handle<K extends Handle['kind']>(value: unknown, ...kinds: K[]): Extract<Handle, { kind: K }> {
    const handle = expectKind(value, this.where, ...kinds);
    if (this.store.owns(handle)) return handle;
    throw new InvalidVar(
      `${this.where}: this ${handle.kind} belongs to another space; a variable is valid in its own space and in clones made after it`,
    );
  }

  set(x: SetVar): SetId {
    return this.handle(x, 'setvar').id;
  }

  int(x: IntVar): IntView {
    return this.handle(x, 'intvar').id;
  }

  bool(b: BoolVar): Literal {
    return this.handle(b, 'boolvar').id;
  }

  /** An integer, or a Boolean as 0 or 1. */
  intOrBool(x: IntVar | BoolVar): IntView {
    const handle = this.handle(x, 'intvar', 'boolvar');
    return handle.kind === 'intvar' ? handle.id : handle.asInt.id;
  }

  list<T, R>(items: readonly T[], check: (item: T) => R): R[] {
    return Array.isArray(items) ? Array.from(items, check) : this.refuse('an array', items);
  }

  pairs<A, B, R>(items: readonly (readonly [A, B])[], check: (first: A, second: B) => R): R[] {
    return this.list(items, (pair) =>
      Array.isArray(pair) && pair.length === 2 ? check(pair[0], pair[1]) : this.refuse('a pair', pair),
    );
  }

  sets(xs: readonly SetVar[]): SetId[] {
    return this.list(xs, (x) => this.set(x));
  }

  ints(xs: readonly IntVar[]): IntView[] {
    return this.list(xs, (x) => this.int(x));
  }

  bools(bs: readonly BoolVar[]): Literal[] {
    return this.list(bs, (b) => this.bool(b));
  }

  integer(value: number): number {
    return Number.isSafeInteger(value) ? value + 0 : this.refuse('an integer', value);
  }

  domain(value: unknown, limit: number): Domain {
    return checkDomain(value, limit, this.where);
  }

  /** What `table` holds for one of its keys. */
  option<T>(key: unknown, table: Readonly<Record<string, T>>): T {
    const isKnown = typeof key === 'string' && Object.hasOwn(table, key);
    return isKnown ? table[key] : this.refuse(`one of ${Object.keys(table).join(', ')}`, key);
  }

  /** `count` new variables. */
  vector<T>(count: number, make: (engine: Engine) => T): T[] {
    if (this.integer(count) < 0) this.refuse('a length that is not negative', count);
    if (count > MAX_VARIABLES)
      throw new LimitError(`${this.where}: a vector holds at most ${MAX_VARIABLES} variables, not ${count}`);
    return Array.from({ length: count }, () => make(this.store.edit(this.where)));
  }

  /** Posts, unless the space has failed. */
  post(body: (engine: Engine) => unknown): void {
    if (!this.store.k.failed) body(this.store.edit(this.where));
  }

  branch(make: (engine: Engine) => Brancher): void {
    this.post((engine) => (this.store.branchers = [...this.store.branchers, make(engine)]));
  }

  /** The engine after propagation, to read from. */
  read(): Engine {
    const engine = this.store.settle(this.where);
    if (!engine.failed) return engine;
    throw new InvalidSpace(
      `${this.where}: the space has failed, so its variables have no values; check status() first`,
    );
  }
}
