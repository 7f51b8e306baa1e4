import { type Domain, intersect, isSubset, type Range, subtract, UNIVERSE } from '../../../domain/ranges.js';
import { ANY_INTEGER } from '../../../ir/analysis/intervals.js';
import type { BoolNode, IntNode, Node, SetNode } from '../../../ir/nodes.js';
import { all, FALSE, int } from '../../nodes.js';
import type { Kind } from './program.js';

/** The condition that an integer lies in a domain. What follows from lying in `known` is left unsaid. */
export function inDomain(value: IntNode, domain: Domain, known: Domain = [ANY_INTEGER]): BoolNode {
  const inRange = ([low, high]: Range): BoolNode => {
    if (low === high) return { op: 'eq', args: [value, int(low)] };
    const bounds: BoolNode[] = [];
    if (known.length && known[0][0] < low) bounds.push({ op: 'le', args: [int(low), value] });
    if (known.length && known[known.length - 1][1] > high)
      bounds.push({ op: 'le', args: [value, int(high)] });
    return all(bounds);
  };
  if (domain.length === 0) return FALSE;
  if (domain.length === 1) return inRange(domain[0]);
  const member: BoolNode = {
    op: 'member',
    args: [value, { op: 'set', domain: intersect(domain, UNIVERSE) }],
  };
  // Integers reach further than set elements do.
  const beyond = subtract(domain, UNIVERSE);
  return beyond.length ? { op: 'or', args: [member, ...beyond.map(inRange)] } : member;
}

/** The conditions that keep an integer, or the elements of a set, in `domain`, given that they lie in `known`. */
export function restrict(kind: Kind, node: Node, domain: Domain | undefined, known?: Domain): BoolNode[] {
  if (!domain || (known && isSubset(known, domain))) return [];
  if (kind === 'int') return [inDomain(node as IntNode, domain, known)];
  return [{ op: 'subset', args: [node as SetNode, { op: 'set', domain }] }];
}
