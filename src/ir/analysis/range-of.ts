import { type Domain, hullOf, type Range, UNIVERSE } from '../../domain/ranges.js';
import type { IntNode, Node } from '../nodes.js';
import {
  ANY_INTEGER,
  cover,
  isEmpty,
  liesWithin,
  magnitude,
  NO_INTEGER,
  overlap,
  resultRange,
} from './intervals.js';

const BIT: Range = [0, 1];
const exactly = (value: number): Range => [value, value];

export const rangeOfDomain = (domain: Domain): Range => hullOf(domain)[0] ?? NO_INTEGER;

/**
 * A range that holds the value of an integer, or the elements of a set, wherever it is defined. `args` has such a
 * range for each argument. Nothing is known of a variable or a name.
 */
export function rangeOfOperation(node: Node, args: readonly Range[]): Range {
  const [first] = args;
  switch (node.op) {
    case 'int':
      return exactly(node.value);
    case 'set':
      return rangeOfDomain(node.domain);
    case 'sum':
    case 'times':
    case 'div':
    case 'mod':
    case 'pow':
    case 'neg':
    case 'abs':
    case 'minimum':
    case 'maximum':
      return resultRange(node.op, args);
    case 'toInt':
      return BIT;
    case 'card':
      return sizesWithin(first);
    case 'weight':
      if (node.weights)
        return resultRange(
          'sum',
          node.weights.map(([, weight]) => cover([[0, 0], exactly(weight)])),
        );
      return isEmpty(first)
        ? [0, 0]
        : resultRange('times', [sizesWithin(first), [-magnitude(first), magnitude(first)]]);
    case 'map':
      return cover(node.entries.map(([, value]) => exactly(value)));
    case 'min':
    case 'max':
    case 'hull':
    case 'difference':
      return first;
    case 'union':
    case 'symmetricDifference':
    case 'setOf':
      return cover(args);
    case 'intersection':
      return args.reduce(overlap, ANY_INTEGER);
    case 'complement':
      return UNIVERSE[0];
    case 'intElement':
    case 'setElement':
      return cover(args.slice(1).filter((_, index) => first[0] <= index && index <= first[1]));
    case 'intIf':
    case 'setIf':
    case 'selectUnion':
      return cover(args.slice(1));
    default:
      return ANY_INTEGER;
  }
}

/** The other way round: ranges for the arguments of an integer whose value lies in `result`, or none. */
export function argumentRanges(node: IntNode, result: Range, args: readonly Range[]): Range[] {
  switch (node.op) {
    case 'sum':
      return sumsOfOthers(args).map((others) => resultRange('sum', [result, resultRange('neg', [others])]));
    case 'times':
      return [factorRange(result, args[1]), factorRange(result, args[0])];
    case 'neg':
      return [resultRange('neg', [result])];
    case 'abs':
      return [[-result[1], result[1]]];
    case 'div': {
      const divisor = magnitude(args[1]);
      return [resultRange('sum', [resultRange('times', [result, args[1]]), [-divisor, divisor]])];
    }
    case 'minimum':
      return args.map(() => [result[0], Infinity]);
    case 'maximum':
      return args.map(() => [-Infinity, result[1]]);
    default:
      return [];
  }
}

function sumsOfOthers(terms: readonly Range[]): Range[] {
  const before: Range[] = [[0, 0]];
  for (const term of terms) before.push(resultRange('sum', [before.at(-1)!, term]));
  const sums = new Array<Range>(terms.length);
  let after: Range = [0, 0];
  for (let i = terms.length - 1; i >= 0; i--) {
    sums[i] = resultRange('sum', [before[i], after]);
    after = resultRange('sum', [after, terms[i]]);
  }
  return sums;
}

function factorRange(product: Range, other: Range): Range {
  if (other[1] < 0) return resultRange('neg', [factorRange(product, resultRange('neg', [other]))]);
  if (other[0] <= 0)
    return liesWithin([0, 0], product) ? ANY_INTEGER : [-magnitude(product), magnitude(product)];
  const [low, high] = product;
  return [Math.ceil(low / other[low < 0 ? 0 : 1]) + 0, Math.floor(high / other[high > 0 ? 0 : 1]) + 0];
}

function sizesWithin(elements: Range): Range {
  if (isEmpty(elements)) return [0, 0];
  return [0, resultRange('sum', [elements, resultRange('neg', [elements]), [1, 1]])[1]];
}
