export type { Choice, Explanation } from './choice-types.js';
export type { Configuration } from './configuration-type.js';
export { configure } from './configuration.js';
export type { ConfigurationJSON } from './saved.js';
