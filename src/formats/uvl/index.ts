export type { Feature, FeatureGroup } from './feature-types.js';
export type { UVLOptions } from './options.js';
export { type FeatureModel, fromUVL, readUVL } from './read-uvl.js';
