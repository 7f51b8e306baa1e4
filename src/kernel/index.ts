export {
  InvalidDomain,
  InvalidSpace,
  InvalidVar,
  LimitError,
  ModelError,
  NotAssigned,
  SetwiseError,
} from '../errors.js';
export type { Domain } from '../domain/ranges.js';
export { type CustomPropagator, postPropagator, type PropagatorState } from './alice/custom.js';
export type { BoolVar, IntVar, SetVar } from './alice/handles.js';
export { Space, type SpaceStatus } from './alice/space.js';
/** Integer and Boolean variables, and the constraints on them. */
export * as FD from './alice/fd/index.js';
/** Finite set variables, and the constraints on them. */
export * as FS from './alice/fs/index.js';
/** Searches over a space's branchings. */
export * as Search from '../search/space-search.js';
