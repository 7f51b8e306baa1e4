import {
  all,
  allDifferent,
  allDisjoint,
  any,
  count,
  domain,
  element,
  elementsAre,
  ifThenElse,
  intersection,
  largestAre,
  max,
  min,
  model,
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
} from 'setwise';

// Keeps every helper in the bundle, to be weighed.
// prettier-ignore
globalThis.helpers = [
  all, allDisjoint, any, count, domain, element, elementsAre, ifThenElse, intersection, largestAre, max, min, pairs,
  selectDisjoint, selectIntersection, selectUnion, sequence, setOf, smallestAre, sum, table, union,
];

// Only the propagator that `allDifferent` brings along sees, without search, that three values do not fit in two.
const m = model()
  .ints('n', 3)
  .within([[1, 2]])
  .require(({ n }) => allDifferent(n));
console.log(m.propagate().status);
