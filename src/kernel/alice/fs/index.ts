export { InvalidDomain } from '../../../errors.js';
export * from './allocation.js';
export * from './branching.js';
export * from './standard.js';
export * as Int from './int.js';
export * as Reflect from './reflect.js';
export * as Reified from './reified.js';
export * as Selection from './selection.js';
export * as Value from './value.js';
