import {
  contains,
  type Domain,
  hullOf,
  intersect,
  isSubset,
  sizeOf,
  unite,
  UNIVERSE,
} from '../../../domain/ranges.js';
import type { Node } from '../../../ir/nodes.js';
import { argumentsOf } from '../../../ir/structure.js';
import { ANY_INTEGER, resultRange } from '../../../ir/analysis/intervals.js';
import { rangeOfOperation } from '../../../ir/analysis/range-of.js';
import type { Program } from './program.js';

const MAX_RANGES_KEPT = 64;

/** A domain or, if it has many ranges, their hull: a bound that is cheap to use any number of times. */
export function coarse(domain: Domain): Domain {
  return domain.length > MAX_RANGES_KEPT ? hullOf(domain) : domain;
}

/** The values that a constant or declared integer may take, or the elements that a set may hold. */
export function leafBounds(program: Program, leaf: Node): Domain {
  if (leaf.op === 'int') return [[leaf.value, leaf.value]];
  const domain = leaf.op === 'set' ? leaf.domain : program.declared.get(leaf)?.domain;
  return coarse(domain ?? [ANY_INTEGER]);
}

/**
 * Bounds on an integer or set as one constraint defines it, from the declared domains of its variables.
 * There are none if it could be undefined: then its constraint says more than what its value is.
 */
export function totalBounds(program: Program, node: Node): Domain | undefined {
  if (node.op === 'toInt') return [[0, 1]];
  if (!('args' in node)) return leafBounds(program, node);
  const args = argumentsOf(node).map((arg) => totalBounds(program, arg));
  if (args.length === 0 || !args.every((bounds) => bounds !== undefined)) return undefined;
  switch (node.op) {
    case 'card':
      return [[0, sizeOf(args[0])]];
    case 'weight':
      return [rangeOfOperation(node, [])];
    case 'setOf':
      return args.every((values) => isSubset(values, UNIVERSE)) ? unite(args) : undefined;
    case 'union':
    case 'symmetricDifference':
      return unite(args);
    case 'intersection':
      return args.reduce((a, b) => coarse(intersect(a, b)));
    case 'difference':
      return args[0];
    case 'intElement':
    case 'setElement':
      return isSubset(args[0], [[0, args.length - 2]]) ? unite(args.slice(1)) : undefined;
    case 'sum':
    case 'times':
    case 'div':
    case 'mod':
    case 'pow':
    case 'neg':
    case 'abs':
    case 'minimum':
    case 'maximum':
      if (args.some((bounds) => bounds.length === 0)) return undefined;
      if ((node.op === 'div' || node.op === 'mod') && contains(args[1], 0)) return undefined;
      if (node.op === 'pow' && contains(args[0], 0) && args[1][0][0] < 0) return undefined;
      return [resultRange(node.op, args.flatMap(hullOf))];
    default:
      return undefined;
  }
}
