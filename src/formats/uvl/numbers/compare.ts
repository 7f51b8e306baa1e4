import { LimitError, show } from '../../../errors.js';
import type { BoolNode, IntNode } from '../../../ir/nodes.js';
import { MAX_INTEGER } from '../../../limits.js';
import type { Allowance } from '../allowance.js';
import { all, equal, FALSE, int, not, sum, TRUE } from '../../nodes.js';
import type { Relation } from '../syntax/syntax-types.js';
import { type Linear, product, type Range, UNIT } from './linear.js';
import { floor, inCommonUnit, inverse, magnitude, MINUS_ONE, ratio, times } from './rational.js';

/** Σ weights[i] · terms[i].node */
interface WholeSum {
  readonly weights: readonly bigint[];
  readonly terms: Linear;
}

/** The base of long addition. A column of digits, each times a term, stays below 2⁵³. */
const BASE = 65_536n;
/** Leaves the compiler room to move terms from side to side. */
const MAX_PLAIN_SUM = 2 ** 51;

/** That a sum stands in a relation to 0, as a condition on integers. */
export function compareWithZero(relation: Relation, linear: Linear, allowance: Allowance): BoolNode {
  if (relation === 'ne') return not(compareWithZero('eq', linear, allowance));
  const terms = linear.filter(({ node }) => node !== UNIT);
  const constant = linear.find(({ node }) => node === UNIT)?.coefficient ?? ratio(0n);
  const { unit, multiples: weights } = inCommonUnit(terms.map(({ coefficient }) => coefficient));
  const limit = times(times(constant, MINUS_ONE), inverse(unit));
  const isWhole = limit.denominator === 1n;
  const bound = floor(limit) - (relation === 'lt' && isWhole ? 1n : 0n);
  const whole = { weights, terms };
  checkReach(whole, bound);
  if (relation === 'eq' && !isWhole) return FALSE;
  if (terms.length === 0) return (relation === 'eq' ? bound === 0n : bound >= 0n) ? TRUE : FALSE;

  if (terms.every(({ range }) => range) && reachOf(whole, bound) > MAX_PLAIN_SUM) {
    const atMost = atMostByDigits(whole, bound, allowance);
    return relation === 'eq' ? all([atMost, not(atMostByDigits(whole, bound - 1n, allowance))]) : atMost;
  }
  const side = (sign: bigint): IntNode[] =>
    weights.flatMap((weight, i) => (weight * sign > 0n ? [product(weight * sign, terms[i].node)] : []));
  const [left, right] = [side(1n), side(-1n)];
  if (left.length === 0) left.push(product(-bound, UNIT));
  else if (bound !== 0n) right.push(product(bound, UNIT));
  return relation === 'eq' ? equal(sum(left), sum(right)) : { op: 'le', args: [sum(left), sum(right)] };
}

/** Refuses to compare a variable with what it cannot hold, since the answer would rest on our limit. */
function checkReach({ terms }: WholeSum, bound: bigint): void {
  const node = terms.length === 1 ? terms[0].node : undefined;
  if (node?.op !== 'intVar' || magnitude(bound) <= MAX_INTEGER) return;
  throw new LimitError(
    `the variable ${show(node.name)} holds integers within ±${MAX_INTEGER}, and this needs ${magnitude(bound)}; ` +
      'use a larger unit, or fewer decimals',
  );
}

function reachOf({ weights, terms }: WholeSum, bound: bigint): bigint {
  const spanOf = ([low, high]: Range): bigint => BigInt(high - low);
  return weights.reduce(
    (total, weight, i) => total + magnitude(weight) * spanOf(terms[i].range!),
    magnitude(bound),
  );
}

/**
 * sum ≤ bound for selections whose weights are too long for one integer. As in long addition, the lowest digits are
 * added and only their carry goes on: H·BASE + L ≤ 0 exactly when H + ⌈L / BASE⌉ ≤ 0.
 */
function atMostByDigits({ terms, ...whole }: WholeSum, bound: bigint, allowance: Allowance): BoolNode {
  // Each term is counted from its least value, so that no column is negative and `div` rounds down.
  const lows = terms.map(({ range }) => range![0]);
  const nodes = [...terms.map(({ node }, i) => (lows[i] === 0 ? node : sum([node, int(-lows[i])]))), UNIT];
  const constant = whole.weights.reduce((total, weight, i) => total + weight * BigInt(lows[i]), -bound);
  const column = (digits: readonly bigint[]): IntNode[] =>
    digits.flatMap((digit, i) => (digit === 0n ? [] : [product(digit, nodes[i])]));
  let weights = [...whole.weights, constant];
  let carry = int(0);
  while (weights.some((weight) => magnitude(weight) > BASE)) {
    allowance.spend(weights.length);
    const higher = weights.map((weight) => floor({ numerator: weight, denominator: BASE }));
    const lowest = column(weights.map((weight, i) => weight - higher[i] * BASE));
    carry = { op: 'div', args: [sum([...lowest, carry, product(BASE - 1n, UNIT)]), product(BASE, UNIT)] };
    weights = higher;
  }
  return { op: 'le', args: [sum([...column(weights), carry]), int(0)] };
}
