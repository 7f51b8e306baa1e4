import { add, type Affine } from '../../compiler/affine.js';
import type { Engine } from '../../kernel/core/engine.js';
import { type Literal, not } from '../../kernel/core/literals.js';
import { intTerm, literalTerm, sumVariable, type Term } from '../../kernel/post/linear.js';
import { andLiteral } from '../../kernel/post/logic.js';
import type { Siblings } from './hierarchy.js';

/**
 * The same sum, with the least that each group must cost moved up to its parent. What is left on a literal is what
 * it costs beyond the best choice in its place, so without constraints across the tree the bound is exact at once.
 */
export function rebalance(k: Engine, sum: Affine, bottomUp: readonly Siblings[]): Affine {
  const weights = new Map(sum.terms.map(({ item, weight }) => [item, weight]));
  const slacks: Term[] = [];
  const weightOf = (literal: Literal): number => weights.get(literal) ?? 0;
  const raise = (literal: Literal, change: number): unknown =>
    weights.set(literal, weightOf(literal) + change);

  /** Adds `moved` times (parent + slack - Σ members), which is 0. */
  const shift = ({ parent, members, isExclusive, isRequired }: Siblings): void => {
    const moved = members.reduce(
      (least, member) => Math.min(least, weightOf(member)),
      isRequired ? Infinity : 0,
    );
    if (moved === 0) return;
    for (const member of members) raise(member, -moved);
    raise(parent, moved);
    if (!isRequired) slacks.push(literalTerm(-moved, andLiteral(k, [parent, ...members.map(not)])));
    else if (!isExclusive) {
      const surplus = sumVariable(k, [
        literalTerm(-1, parent),
        ...members.map((member) => literalTerm(1, member)),
      ]);
      k.setMin(surplus, 0);
      slacks.push(intTerm(moved, surplus));
    }
  };

  for (const group of bottomUp) {
    const members = group.members.filter((member) => !k.isFalse(member));
    if (members.length === 0) continue;
    if (group.isExclusive || members.every((member) => weightOf(member) > 0)) shift({ ...group, members });
    else
      for (const member of members)
        shift({ ...group, members: [member], isExclusive: true, isRequired: false });
  }
  const terms = Array.from(weights, ([item, weight]) => ({ item, weight }));
  return add([{ terms: terms.concat(slacks), offset: sum.offset }]);
}
