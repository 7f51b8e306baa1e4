import type { BoolNode } from '../../ir/nodes.js';
import type { Form } from '../state/graph.js';
import { add, not, ONE, ZERO } from './forms.js';
import { type Relation, relationFaults, relationTruth } from './relations.js';
import { togetherOf } from './together.js';
import type { Translator } from './translator.js';

type Junction = { readonly op: string; readonly args: readonly BoolNode[] };

/** The operations whose faults say how far they are from holding, and not only whether they do. */
const MEASURED: ReadonlySet<string> = new Set(['le', 'lt', 'eq', 'and', 'or', 'implies', 'not']);

/** The arguments of a junction, each with what it must be for its part in making the junction `holds`. */
const partsOf = ({ op, args }: Junction, holds: boolean): [BoolNode, boolean][] =>
  args.map((part, i) => [part, holds !== (op === 'implies' && i === 0)]);

const signed = (truth: Form, holds: boolean): Form => (holds ? truth : not(truth));

export function truthOf(translator: Translator, node: Exclude<BoolNode, { op: 'boolVar' }>): Form {
  switch (node.op) {
    case 'bool':
      return node.value ? ONE : ZERO;
    case 'not':
      return not(translator.truth(node.args[0]));
    case 'and':
      return translator.all(node.args.map((part) => translator.truth(part)));
    case 'or':
    case 'implies':
      return (
        (node.op === 'or' && togetherOf(translator, node.args)) ||
        translator.any(partsOf(node, true).map(([part, holds]) => signed(translator.truth(part), holds)))
      );
    case 'xor':
    case 'iff':
      return node.args.reduce(
        (parity: Form, part) => translator.differ(parity, translator.truth(part)),
        node.op === 'iff' ? ONE : ZERO,
      );
    default: {
      const { value, undefinedness } = translator.apart(() => relationTruth(translator, node));
      return undefinedness === ZERO ? value : translator.all([value, not(undefinedness)]);
    }
  }
}

export function faultsOf(translator: Translator, node: BoolNode, holds: boolean): Form[] {
  switch (node.op) {
    case 'not':
      return translator.faults(node.args[0], !holds);
    case 'and':
    case 'or':
    case 'implies': {
      const together = node.op === 'or' && togetherOf(translator, node.args);
      if (together) return [signed(together, !holds)];
      const parts = partsOf(node, holds);
      const isConjunction = holds === (node.op === 'and');
      if (isConjunction) return parts.flatMap(([part, sign]) => translator.faults(part, sign));
      return [disjunctionFault(translator, parts)];
    }
    case 'boolVar':
    case 'bool':
    case 'xor':
    case 'iff':
      return [signed(translator.truth(node), !holds)];
    default:
      return faultsOfRelation(translator, node, holds);
  }
}

function faultsOfRelation(translator: Translator, node: Relation, holds: boolean): Form[] {
  const opposite = holds ? undefined : oppositeOf(node);
  if (!holds && !opposite) return [translator.truth(node)];
  const { value, undefinedness } = translator.apart(() => relationFaults(translator, opposite ?? node));
  if (undefinedness === ZERO) return value;
  // A relation is false where an argument is undefined, and so is its opposite.
  return holds ? [...value, undefinedness] : [translator.truth(node)];
}

function oppositeOf(node: Relation): Relation | undefined {
  if (node.op === 'le' || node.op === 'lt')
    return { op: node.op === 'le' ? 'lt' : 'le', args: [node.args[1], node.args[0]] };
  return node.op === 'ne' ? { op: 'eq', args: node.args } : undefined;
}

/** How far the nearest of some conditions is from holding. */
function disjunctionFault(translator: Translator, parts: readonly [BoolNode, boolean][]): Form {
  const plain: Form[] = [];
  const distances: Form[] = [];
  for (const [part, holds] of parts) {
    const isMeasured = MEASURED.has(part.op);
    const fault = isMeasured ? add(translator.faults(part, holds)) : signed(translator.truth(part), !holds);
    if (translator.table.boundsOf(fault)[1] > 1) distances.push(fault);
    else plain.push(translator.equals(fault, 0));
  }
  const isNonePlain = translator.outside(add(plain), 1, Infinity);
  return distances.length === 0
    ? isNonePlain
    : translator.product(isNonePlain, translator.extreme(distances, -1));
}
