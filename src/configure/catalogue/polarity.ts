import type { BoolNode, Node, Objective } from '../../ir/nodes.js';
import { argumentsOf, fold, type Lookup } from '../../ir/structure.js';

/** Which change of an expression could do harm. True is above false, and a set is above its subsets. */
export const enum Polarity {
  Unused = 0,
  /** It must not fall. */
  Up = 1,
  /** It must not rise. */
  Down = 2,
  Both = 3,
}

const flipped = (polarity: Polarity): Polarity => ((polarity & Polarity.Up) << 1) | (polarity >> 1);

/** What some conditions and objectives want of themselves, and of every argument of `nodes`. */
export function polaritiesOf(
  conditions: readonly BoolNode[],
  objectives: readonly Objective[],
  nodes: readonly Node[],
  lookUp: Lookup,
): Map<Node, Polarity> {
  const polarities = new Map<Node, Polarity>();
  const add = (node: Node, polarity: Polarity): void =>
    void polarities.set(node, (polarities.get(node) ?? Polarity.Unused) | polarity);
  for (const condition of conditions) add(condition, Polarity.Up);
  for (const { direction, value } of objectives)
    add(value, direction === 'maximize' ? Polarity.Up : Polarity.Down);
  const signs = new Map<Node, boolean>();
  const isNatural = (root: Node): boolean =>
    fold(root, signs, (node, args) => isNeverNegative(node, args, lookUp));
  for (let at = nodes.length - 1; at >= 0; at--) {
    const node = nodes[at];
    const own = polarities.get(node) ?? Polarity.Unused;
    argumentsOf(node).forEach((argument, place) => add(argument, polarityAt(node, place, own, isNatural)));
  }
  return polarities;
}

/** Whatever decides if a value is defined, such as an index or a divisor, is `Both`. */
function polarityAt(node: Node, place: number, own: Polarity, isNatural: (node: Node) => boolean): Polarity {
  switch (node.op) {
    case 'and':
    case 'or':
    case 'sum':
    case 'minimum':
    case 'maximum':
    case 'toInt':
    case 'union':
    case 'intersection':
    case 'card':
      return own;
    case 'not':
    case 'neg':
      return flipped(own);
    case 'implies':
    case 'le':
    case 'lt':
    case 'subset':
      return place === 0 ? flipped(own) : own;
    case 'member':
    case 'intIf':
      return place === 0 ? Polarity.Both : own;
    case 'times': {
      const other = node.args[1 - place];
      if (other.op === 'int' && other.value < 0) return flipped(own);
      return isNatural(other) ? own : Polarity.Both;
    }
    case 'eq':
      // This only asks for a value.
      return node.args[0] === node.args[1] ? Polarity.Unused : Polarity.Both;
    default:
      return Polarity.Both;
  }
}

function isNeverNegative(node: Node, args: readonly boolean[], lookUp: Lookup): boolean {
  switch (node.op) {
    case 'int':
      return node.value >= 0;
    case 'intVar':
      return (lookUp(node.name)!.domain?.[0]?.[0] ?? -1) >= 0;
    case 'map':
      return node.entries.every(([, value]) => value >= 0);
    case 'sum':
    case 'times':
      return !args.includes(false);
    default:
      return node.op === 'toInt' || node.op === 'card' || node.op === 'abs';
  }
}
