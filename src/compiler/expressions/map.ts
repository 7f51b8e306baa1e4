import type { IntNode } from '../../ir/nodes.js';
import { constant } from '../../kernel/core/build.js';
import { not } from '../../kernel/core/literals.js';
import { orLiteral } from '../../kernel/post/logic.js';
import { chosenVariable } from '../../kernel/post/selection.js';
import { equalsLiteral } from '../../kernel/variables/ints.js';
import { type Affine, plain } from '../affine.js';
import type { Lowering } from '../lowering.js';

/** The number that is listed for the value of an integer or a choice. */
export function lowerMap(lowering: Lowering, node: Extract<IntNode, { op: 'map' }>): Affine {
  const { engine, declarations } = lowering;
  const x = lowering.int(node.args[0]);
  const entries = new Map(
    [...node.entries].reverse().map(([key, value]) => [declarations.codeOf(key), value]),
  );
  const chosen = [...entries.keys()].map((key) => equalsLiteral(engine, x, key));
  const isListed = orLiteral(engine, chosen);
  lowering.need(isListed);
  const values = [...entries.values()].map((value) => constant(engine, value));
  return plain(chosenVariable(engine, values, [...chosen, not(isListed)]));
}
