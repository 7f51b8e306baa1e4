export type { Feature, FeatureGroup } from './feature-types.js';
export { type FeatureModel, fromUVL, readUVL } from './read-uvl.js';
