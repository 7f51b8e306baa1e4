import type { BoolNode, Element, IntNode, SetNode } from '../nodes.js';
import { differenceForm } from './linear-form.js';
import type { Member, Members } from './members.js';

/** Declared sets of which no two share an element. */
export interface DisjointSets {
  readonly sets: readonly Member[];
  /** The partition that says so, if one does. */
  readonly partition?: Extract<BoolNode, { op: 'partition' }>;
}

/** A Boolean variable, or one element's membership of a declared set. */
export interface Bit {
  readonly member: Member;
  readonly element?: Element;
}

/** Bits of which at most one is true. */
export interface ExclusiveBits {
  readonly bits: readonly Bit[];
  readonly isOneTrue: boolean;
}

/**
 * Families of declared sets that the conditions keep disjoint, no set in two. Partitions come first, then the
 * largest families, and last those that are said pair by pair.
 */
export function disjointFamilies(conjuncts: readonly BoolNode[], members: Members): DisjointSets[] {
  const declaredAmong = (sets: readonly SetNode[]): Member[] => [
    ...new Set(sets.flatMap((set) => (set.op === 'setVar' ? members.of(set) : []))),
  ];
  const partitions: DisjointSets[] = [];
  const others: Member[][] = [];
  for (const node of conjuncts) {
    if (node.op === 'disjoint') others.push(declaredAmong(node.args));
    if (node.op !== 'partition') continue;
    const sets = declaredAmong(node.args.slice(1));
    if (sets.length === node.args.length - 1) partitions.push({ sets, partition: node });
    else others.push(sets);
  }

  const taken = new Set<Member>();
  const families: DisjointSets[] = [];
  const offer = (family: DisjointSets): void => {
    if (family.sets.length < 2 || family.sets.some((set) => taken.has(set))) return;
    for (const set of family.sets) taken.add(set);
    families.push(family);
  };
  partitions.forEach(offer);
  others.sort((a, b) => b.length - a.length);
  for (const sets of others) if (sets.length > 2) offer({ sets });
  const apart = neighboursOf(others.filter((sets) => sets.length === 2));
  for (const [first, candidates] of apart) {
    if (taken.has(first)) continue;
    const sets = [first];
    for (const next of candidates) {
      if (!taken.has(next) && sets.every((set) => apart.get(set)!.has(next))) sets.push(next);
    }
    offer({ sets });
  }
  return families;
}

function neighboursOf(pairs: readonly (readonly Member[])[]): Map<Member, Set<Member>> {
  const neighbours = new Map<Member, Set<Member>>();
  for (const [a, b] of pairs) {
    neighbours.set(a, (neighbours.get(a) ?? new Set<Member>()).add(b));
    neighbours.set(b, (neighbours.get(b) ?? new Set<Member>()).add(a));
  }
  return neighbours;
}

/** The bit that a condition is, if it is one. */
export function bitOf(node: BoolNode, members: Members): Bit | undefined {
  if (node.op === 'boolVar') return { member: members.of(node) };
  if (node.op !== 'member') return undefined;
  const [element, set] = node.args;
  if (set.op !== 'setVar') return undefined;
  if (element.op === 'int') return { member: members.of(set), element: element.value };
  return element.op === 'name' ? { member: members.of(set), element: element.name } : undefined;
}

const isOne = (node: IntNode): boolean => node.op === 'int' && node.value === 1;

/** The conditions that count bits to exactly one, then those that count them to at most one. */
export function exclusiveBits(conjuncts: readonly BoolNode[], members: Members): ExclusiveBits[] {
  const groups: ExclusiveBits[] = [];
  for (const node of conjuncts) {
    if (node.op !== 'eq' && node.op !== 'le') continue;
    const isFlipped = node.op === 'eq' && isOne(node.args[0]);
    if (!isFlipped && !isOne(node.args[1])) continue;
    const { terms, offset } = differenceForm(isFlipped ? [node.args[1], node.args[0]] : node.args);
    const bits: Bit[] = [];
    for (const [term, weight] of terms) {
      const bit = weight === 1 && term.op === 'toInt' && bitOf(term.args[0], members);
      if (!bit) break;
      bits.push(bit);
    }
    if (offset === -1 && bits.length === terms.size) groups.push({ bits, isOneTrue: node.op === 'eq' });
  }
  return groups.sort((a, b) => Number(b.isOneTrue) - Number(a.isOneTrue));
}
