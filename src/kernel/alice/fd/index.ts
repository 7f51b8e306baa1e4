export * from './allocation.js';
export * from './arithmetic.js';
export * from './branching.js';
export * from './constants.js';
export * from './counting.js';
export * from './logic.js';
export * from './relations.js';
export * as Reflect from './reflect.js';
export * as Reified from './reified.js';
