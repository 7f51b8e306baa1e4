export * from './allocation.js';
export * from './arithmetic.js';
export * from './branching.js';
export * from './constants.js';
export * from './counting.js';
export * from './logic.js';
export * from './relations.js';
/** What is known of an integer, after propagation. */
export * as Reflect from './reflect.js';
/** Constraints whose truth is a Boolean variable. */
export * as Reified from './reified.js';
