import { InvalidSpace, ModelError, show } from '../../errors.js';
import { type Brancher, Choice } from '../branching/brancher.js';
import { newEngine } from '../core/build.js';
import { Store } from './store.js';

/** `'solved'` means that no posted branching has work left. */
export type SpaceStatus = 'failed' | 'solved' | 'branch';

/** Variables, the constraints on them, and the branchings that say how to search. */
export class Space {
  /** @internal Absent once discarded. */
  store: Store | undefined;

  /** An empty space. */
  constructor();
  /** @internal */
  constructor(store: Store);
  constructor(store?: Store) {
    this.store = store instanceof Store ? store : new Store(newEngine());
  }

  /** Propagates, and tells where that leaves the space. */
  status(): SpaceStatus {
    const store = storeOf(this, 'status()');
    return nextBrancher(store, 'status()') ? 'branch' : store.k.failed ? 'failed' : 'solved';
  }

  /** An independent copy, in which this space's variables are valid. */
  clone(): Space {
    const store = storeOf(this, 'clone()');
    store.settle('clone()');
    return new Space(store.snapshot());
  }

  /** Takes the first (0) or the second (1) branch of the next choice. The status must be `'branch'`. */
  commit(branch: 0 | 1): void {
    const where = 'commit()';
    const store = storeOf(this, where);
    if (branch !== 0 && branch !== 1)
      throw new ModelError(`${where}: expected 0 or 1, but got ${show(branch)}`);
    if (!nextBrancher(store, where)) {
      throw new InvalidSpace(
        `${where}: the space is ${this.status()}, so it has no branch to take`,
        'NO_BRANCH',
      );
    }
    const choice = new Choice();
    for (let brancher; (brancher = nextBrancher(store, where));) {
      if (!brancher.choose(store.edit(where), choice, false)) continue;
      choice.take(store.k, branch === 0);
      return;
    }
  }

  /** Makes the space failed. */
  fail(): void {
    storeOf(this, 'fail()').edit('fail()').fail();
  }

  /** Frees the space. After this, only `alive` and `discard` may be called on it. Its clones live on. */
  discard(): void {
    this.store = undefined;
  }

  /** Whether the space has not been discarded. */
  alive(): boolean {
    return this.store !== undefined;
  }
}

/** @internal */
export function storeOf(space: unknown, where: string): Store {
  if (!(space instanceof Space))
    throw new InvalidSpace(`${where}: expected a Space first, but got ${show(space)}`);
  if (!space.store)
    throw new InvalidSpace(`${where}: the space was discarded; clone a space before discarding it`);
  return space.store;
}

function nextBrancher(store: Store, where: string): Brancher | undefined {
  const engine = store.settle(where);
  engine.cells.reserve(engine.net.cellCount);
  return engine.failed ? undefined : store.branchers.find((brancher) => brancher.hasWork(engine));
}
