import { startThread } from './node-platform.js';
import { storeCreatorOn } from './store.js';
import type { CreateStore } from './types.js';

export type { Snapshot, Store } from './types.js';

/**
 * A store for a user interface. It holds a user's choices, and after each click works out what is still possible.
 * In React, `useSyncExternalStore(store.subscribe, store.getSnapshot)` reads it.
 *
 * ```ts
 * import { model } from 'setwise';
 * import { createStore } from 'setwise/store';
 *
 * const tea = model().choice('size', ['S', 'M', 'L']);
 * const store = createStore(tea, { watch: { price: (v) => v.size.map({ S: 2, M: 3, L: 4 }) } });
 * store.exclude('size', 'S');
 * const { options, ranges } = await store.settled();
 * console.log(options?.size.join(), ranges.price?.join());
 * // => M,L 3,4
 * ```
 */
export const createStore: CreateStore = /* @__PURE__ */ storeCreatorOn(startThread);
