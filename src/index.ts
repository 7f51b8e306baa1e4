export type { AnyExpr, BoolExpr, ChoiceExpr, Family, IntExpr, SetExpr } from './builder/expression-types.js';
export { fromJSON } from './builder/from-json.js';
export {
  all,
  allDifferent,
  allDisjoint,
  any,
  count,
  element,
  elementsAre,
  ifThenElse,
  intersection,
  largestAre,
  max,
  min,
  pairs,
  selectDisjoint,
  selectIntersection,
  selectUnion,
  sequence,
  setOf,
  smallestAre,
  sum,
  table,
  union,
} from './builder/expressions/helpers.js';
export { together } from './builder/expressions/together.js';
export { isSolution } from './builder/is-solution.js';
export type { BranchOptions, Model, Solution, VarsOf } from './builder/model-type.js';
export { model } from './builder/model.js';
export { type Violations, violations } from './builder/violations.js';
export * from './configure/index.js';
export { domain } from './domain/make.js';
export type { Domain } from './domain/ranges.js';
export {
  InvalidDomain,
  InvalidSpace,
  InvalidVar,
  LimitError,
  ModelError,
  NotAssigned,
  ParseError,
  SetwiseError,
} from './errors.js';
export type { ModelJSON } from './ir/json.js';
export type { IR } from './ir/nodes.js';
export type { Progress, SearchOptions, SetBounds, SolveResult, Stats } from './solve/results.js';
