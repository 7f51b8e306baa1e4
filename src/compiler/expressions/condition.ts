import type { BoolNode } from '../../ir/nodes.js';
import { FALSE, type Literal, not, TRUE } from '../../kernel/core/literals.js';
import { xorLiteral } from '../../kernel/post/logic.js';
import { relationLiteral } from '../constraints/index.js';
import type { Lowering } from '../lowering.js';
import { togetherLiteral } from './together.js';

/** The literal that is true exactly when the condition is. */
export function lowerCondition(lowering: Lowering, node: BoolNode): Literal {
  const literals = (nodes: readonly BoolNode[]): Literal[] => nodes.map((arg) => lowering.literal(arg));
  switch (node.op) {
    case 'boolVar':
      return lowering.declarations.idOf(node);
    case 'bool':
      return node.value ? TRUE : FALSE;
    case 'not':
      return not(lowering.literal(node.args[0]));
    case 'and':
      return lowering.all(literals(node.args));
    case 'or':
      return togetherLiteral(lowering, node) ?? not(lowering.all(literals(node.args).map(not)));
    case 'implies':
      return not(lowering.all([lowering.literal(node.args[0]), not(lowering.literal(node.args[1]))]));
    case 'xor':
    case 'iff': {
      const differ = (a: Literal, b: Literal): Literal =>
        lowering.share(`xor ${a} ${b}`, () => xorLiteral(lowering.engine, a, b));
      return literals(node.args).reduce(differ, node.op === 'iff' ? TRUE : FALSE);
    }
    default:
      return relationLiteral(lowering, node);
  }
}
