import { sizeOf, valuesOf } from '../../domain/ranges.js';
import type { IntNode } from '../../ir/nodes.js';
import { printNode } from '../../ir/print.js';
import { literalTerm, TooWide } from '../../kernel/post/linear.js';
import { upperOf } from '../../kernel/post/set-algebra.js';
import { memberLiteral } from '../../kernel/variables/set-layout.js';
import { MAX_LISTED } from '../../limits.js';
import type { Affine } from '../affine.js';
import type { Lowering } from '../lowering.js';

const FUEL_PER_ELEMENT = 6;

/** The sum of the weights of the elements of a set. */
export function lowerWeight(lowering: Lowering, node: Extract<IntNode, { op: 'weight' }>): Affine {
  const { engine, declarations } = lowering;
  const set = lowering.set(node.args[0]);
  const upper = upperOf(engine, set);
  if (!node.weights && sizeOf(upper) > MAX_LISTED) {
    const name = printNode(node.args[0], undefined, 80);
    throw new TooWide(
      `${name} may hold ${sizeOf(upper)} elements, but a sum may range over ${MAX_LISTED}; bound it first with within()`,
    );
  }
  const weights =
    node.weights?.map(([element, weight]) => [declarations.codeOf(element), weight]) ??
    valuesOf(upper).map((e) => [e, e]);
  const terms = weights.map(([element, weight]) => {
    engine.charge(FUEL_PER_ELEMENT);
    return literalTerm(weight, memberLiteral(engine, set, element));
  });
  return { terms, offset: 0 };
}
