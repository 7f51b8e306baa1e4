import type { Fact } from '../configure/choices.js';
import type { Member } from '../counting/parts.js';
import type { Element } from '../ir/nodes.js';

/** The place of a member in its family, as a choice gives it. */
export function indexOf({ variable: { shape }, index }: Member): Fact['index'] {
  if (!shape) return undefined;
  return shape.length === 1 ? index : [Math.floor(index / shape[1]), index % shape[1]];
}

/** That a member has a value, or an element. */
export function factOf(member: Member, item: Element | boolean): Fact {
  const { name, kind, shape } = member.variable;
  return {
    variable: name,
    ...(shape && { index: indexOf(member) }),
    ...(kind === 'set' ? { include: item as Element } : { value: item }),
  };
}
