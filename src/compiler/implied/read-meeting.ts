import { sizeOf, valuesOf } from '../../domain/ranges.js';
import type { BoolNode, SetNode } from '../../ir/nodes.js';
import type { Declarations } from '../declare.js';

export type SetVariable = Extract<SetNode, { op: 'setVar' }>;

/** How often two elements meet: in how many of the rounds some set holds both. */
export interface Meeting {
  readonly elements: readonly [number, number];
  readonly rounds: readonly (readonly SetVariable[])[];
  readonly least: number;
  readonly most: number;
}

/** That a set holds two elements, the smaller first. */
interface Both {
  readonly set: SetVariable;
  readonly elements: [number, number];
}

/** Reads a condition that limits how often two elements meet. Most conditions are turned down at their first part. */
export function readMeeting(node: BoolNode, declarations: Declarations): Meeting | undefined {
  if (node.op === 'or') return readCount([node], 1, Infinity, declarations);
  if (node.op !== 'le' && node.op !== 'lt' && node.op !== 'eq') return undefined;
  const [left, right] = node.args;
  const isUpper = right.op === 'int';
  const [count, limit] = isUpper ? [left, right] : [right, left];
  if (limit.op !== 'int' || count.op !== 'sum') return undefined;
  const counted = count.args.flatMap((term) => (term.op === 'sum' ? term.args : term));
  if (!counted.every((term) => term.op === 'toInt')) return undefined;
  const margin = node.op === 'lt' ? 1 : 0;
  const least = node.op === 'eq' || !isUpper ? limit.value + margin : 0;
  const most = node.op === 'eq' || isUpper ? limit.value - margin : Infinity;
  return readCount(
    counted.map(({ args }) => (args as readonly BoolNode[])[0]),
    least,
    most,
    declarations,
  );
}

function readCount(
  conditions: readonly BoolNode[],
  least: number,
  most: number,
  declarations: Declarations,
): Meeting | undefined {
  let elements: Both['elements'] | undefined;
  const rounds: SetVariable[][] = [];
  for (const condition of conditions) {
    const round: SetVariable[] = [];
    for (const part of condition.op === 'or' ? condition.args : [condition]) {
      const both = readBoth(part, declarations);
      elements ??= both?.elements;
      if (!both || both.elements[0] !== elements![0] || both.elements[1] !== elements![1]) return undefined;
      round.push(both.set);
    }
    rounds.push(round);
  }
  return elements && { elements, rounds, least, most };
}

function readBoth(node: BoolNode, declarations: Declarations): Both | undefined {
  if (node.op === 'subset') return readPair(node.args[0], node.args[1], declarations);
  if (node.op === 'eq' || node.op === 'le') {
    // |set ∩ pair| = 2, or 2 ≤ |set ∩ pair|.
    const [two, size] =
      node.op === 'eq' && node.args[1].op === 'int' ? [node.args[1], node.args[0]] : node.args;
    if (two.op !== 'int' || two.value !== 2 || size.op !== 'card') return undefined;
    const [common] = size.args;
    if (common.op !== 'intersection' || common.args.length !== 2) return undefined;
    const [a, b] = common.args;
    return readPair(a, b, declarations) ?? readPair(b, a, declarations);
  }
  if (node.op !== 'and' || node.args.length !== 2) return undefined;
  const [first, second] = node.args;
  if (first.op !== 'member' || second.op !== 'member') return undefined;
  const [set, other] = [first.args[1], second.args[1]];
  if (set.op !== 'setVar' || other.op !== 'setVar' || set.name !== other.name || set.index !== other.index)
    return undefined;
  const [a, b] = [first, second].map(({ args: [element] }) =>
    element.op === 'int'
      ? element.value
      : element.op === 'name'
        ? declarations.codeOf(element.name)
        : undefined,
  );
  if (a === undefined || b === undefined || a === b) return undefined;
  return { set, elements: a < b ? [a, b] : [b, a] };
}

function readPair(pair: SetNode, set: SetNode, declarations: Declarations): Both | undefined {
  const domain =
    pair.op === 'set' ? pair.domain : pair.op === 'names' ? declarations.domainOf(pair.names) : [];
  if (set.op !== 'setVar' || sizeOf(domain) !== 2) return undefined;
  const [a, b] = valuesOf(domain);
  return { set, elements: [a, b] };
}
