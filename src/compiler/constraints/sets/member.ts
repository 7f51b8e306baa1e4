import { addClause } from '../../../kernel/core/build.js';
import { not } from '../../../kernel/core/literals.js';
import { inDomainLiteral, postInDomain } from '../../../kernel/post/int-relations.js';
import { elementOfLiteral, postMember } from '../../../kernel/post/set-relations.js';
import { memberLiteral } from '../../../kernel/variables/set-layout.js';
import { constantOf } from '../../expressions/set.js';
import type { ConstraintLowering } from '../constraint.js';

/** An integer is in a set. */
export const member: ConstraintLowering<'member'> = {
  post(lowering, node, guard) {
    const { engine } = lowering;
    const [element, set] = node.args;
    const domain = constantOf(lowering, set);
    if (domain) {
      const x = lowering.int(element);
      postInDomain(engine, x, domain, guard);
      lowering.deferred.stated.noteDomain(x, domain, guard);
    } else if (element.op === 'int' || element.op === 'name')
      addClause(engine, [not(guard), member.literal(lowering, node)]);
    else postMember(engine, lowering.int(element), lowering.set(set), true, guard);
  },

  literal(lowering, { args: [element, set] }) {
    const { engine } = lowering;
    const domain = constantOf(lowering, set);
    if (domain) return inDomainLiteral(engine, lowering.int(element), domain);
    const members = lowering.set(set);
    const sum = lowering.sum(element);
    if (sum.terms.length === 0) return memberLiteral(engine, members, sum.offset);
    const x = lowering.variableOf(sum);
    return lowering.share(`member ${x} ${members}`, () => elementOfLiteral(engine, x, members));
  },
};
