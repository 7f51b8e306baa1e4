import { checkDomain } from '../../domain/check.js';
import { UNIVERSE, intersect, subtract } from '../../domain/ranges.js';
import { expectList, fail } from '../../ir/expect.js';
import { printBriefly } from '../../ir/print.js';
import type { Operator } from '../../ir/signatures.js';
import { MAX_INTEGER } from '../../limits.js';
import { attribute } from './attributes.js';
import { membership } from './memberships.js';
import { allNamesOf, expectChoice } from './names.js';
import { operand, operation } from './operation.js';
import { Term } from './term.js';
import { mapped, weightedSum } from './weights.js';

type Method = (self: Term, where: string, ...args: unknown[]) => Term;

const direct =
  (op: Operator): Method =>
  (self, where, ...args) =>
    operation(op, [self, ...args], where);
const swapped =
  (op: Operator): Method =>
  (self, where, other) =>
    operation(op, [other, self], where);
const bySort =
  (forSets: Operator, otherwise: Method): Method =>
  (self, where, other) =>
    self.sort === 'set' || (self.isEmptyPick && isSet(other))
      ? operation(forSets, [self, other], where)
      : otherwise(self, where, other);

export const isSet = (value: unknown): boolean =>
  value instanceof Term ? value.sort === 'set' : Array.isArray(value);

/** `connective` does the same for conditions. */
const comparing =
  (op: 'eq' | 'ne', connective: string): Method =>
  (self, where, other) => {
    if (self.sort === 'bool')
      fail(where, `${printBriefly(self.node)} is a condition; compare conditions with ${connective}()`);
    return operation(op, [self, other], where);
  };

function isIn(self: Term, where: string, set: unknown): Term {
  if (!Array.isArray(set) || typeof set[0] === 'string' || set[0] instanceof Term) {
    return operation('member', [self, set], where);
  }
  // Integers reach further than the elements of sets do.
  const domain = checkDomain(set, MAX_INTEGER, where);
  const inside = operation('member', [self, intersect(domain, UNIVERSE)], where);
  const outside = subtract(domain, UNIVERSE).map(([low, high]) => between(self, low, high, where));
  return outside.length ? operation('or', [inside, ...outside], where) : inside;
}

export function between(value: Term, low: unknown, high: unknown, where: string): Term {
  return operation(
    'and',
    [operation('le', [low, value], where), operation('le', [value, high], where)],
    where,
  );
}

export function complement(set: Term, where: string): Term {
  const isNamed = operand(set, 'E', where).named;
  return isNamed
    ? operation('difference', [allNamesOf(set), set], where)
    : operation('complement', [set], where);
}

/** Methods that are one operation of the same name. */
const PLAIN =
  'union symmetricDifference hull card min max lexLt lexLe times div mod abs neg lt le and or not xor implies iff toInt';

export const METHODS: Readonly<Record<string, Method>> = {
  ...Object.fromEntries(PLAIN.split(' ').map((op) => [op, direct(op as Operator)])),
  intersect: direct('intersection'),
  minus: bySort('difference', (self, where, other) =>
    operation('sum', [self, typeof other === 'number' ? -other : operation('neg', [other], where)], where),
  ),
  complement,
  sum: (self, where, weights, options) => {
    if (typeof weights === 'string') return attribute(operand(self, 'E', where), where, weights, options);
    if (options !== undefined)
      fail(where, 'too many arguments: options go only with the key of an attribute');
    return weightedSum(self, where, weights);
  },
  has: membership,
  subsetOf: direct('subset'),
  supersetOf: swapped('subset'),
  disjointFrom: (self, where, other) => operation('disjoint', [self, other], where),
  isEmpty: (self, where) => operation('setEq', [self, []], where),
  isConvex: direct('convex'),
  partitionOf: (self, where, parts) =>
    operation('partition', [self, ...expectList(parts, where, (part) => part)], where),
  eq: bySort('setEq', comparing('eq', 'iff')),
  ne: bySort('setNe', comparing('ne', 'xor')),
  plus: direct('sum'),
  gt: swapped('lt'),
  ge: swapped('le'),
  in: isIn,
  map: mapped,
  get: (self, where, key, options) =>
    attribute(expectChoice(self, where, 'has attributes; for a set, use sum(key)'), where, key, options),
};
