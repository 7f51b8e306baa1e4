// The entry for browsers. It has the exports of index.ts, whose declarations describe both.
import { counterOn, solverOn } from './caller/in-workers.js';
import { webWorkers } from './web-platform.js';

export { split } from './split.js';
export const solveInWorkers = /* @__PURE__ */ solverOn(webWorkers);
export const countInWorkers = /* @__PURE__ */ counterOn(webWorkers);
