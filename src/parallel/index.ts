import { counterOn, type CountInWorkers, type SolveInWorkers, solverOn } from './caller/in-workers.js';
import { workerThreads } from './node-platform.js';

export type { WorkerOptions } from './caller/in-workers.js';
export { split } from './split.js';

/**
 * Like `solveAsync`, in several workers that share the best bound. A limit or an abort keeps the best solution so
 * far. If a worker dies, the promise is rejected with a `SetwiseError` whose code is `'WORKER_FAILED'`.
 *
 * ```ts
 * import { model } from 'setwise';
 * import { solveInWorkers } from 'setwise/parallel';
 *
 * const m = model().set('x').within([[1, 10]]).card(3).maximize(({ x }) => x.sum());
 * const { status, objective } = await solveInWorkers(m, { workers: 2 });
 * console.log(status, objective);
 * // => optimal 27
 * ```
 */
export const solveInWorkers: SolveInWorkers = /* @__PURE__ */ solverOn(workerThreads);

/**
 * Like `count`, in several workers. A limit or an abort rejects the promise with a `LimitError`, and a dead worker
 * with a `SetwiseError` whose code is `'WORKER_FAILED'`.
 *
 * ```ts
 * import { model } from 'setwise';
 * import { countInWorkers } from 'setwise/parallel';
 *
 * console.log(await countInWorkers(model().set('x').within([[1, 10]]).card(3), { workers: 2 }));
 * // => 120
 * ```
 */
export const countInWorkers: CountInWorkers = /* @__PURE__ */ counterOn(workerThreads);
