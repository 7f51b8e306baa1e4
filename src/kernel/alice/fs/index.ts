export { InvalidDomain } from '../../../errors.js';
export * from './allocation.js';
export * from './branching.js';
export * from './standard.js';
/** Constraints between sets and integers. */
export * as Int from './int.js';
/** What is known of a set, after propagation. */
export * as Reflect from './reflect.js';
/** Constraints whose truth is a Boolean variable. */
export * as Reified from './reified.js';
/** Constraints on sets picked from a vector. */
export * as Selection from './selection.js';
/** Constant sets. */
export * as Value from './value.js';
