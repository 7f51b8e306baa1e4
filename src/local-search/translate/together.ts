import { intersect, sizeOf, subtract as difference, valuesOf } from '../../domain/ranges.js';
import { bitOf } from '../../ir/analysis/partitions.js';
import type { BoolNode } from '../../ir/nodes.js';
import type { Form } from '../state/graph.js';
import { subtract } from './forms.js';
import type { Translator } from './translator.js';

/** The declared set and the two elements of a condition that says that the set holds both. */
function pairOf({ layout }: Translator, node: BoolNode): [set: number, a: number, b: number] | undefined {
  if (node.op === 'subset' && node.args[1].op === 'setVar') {
    const elements = layout.knownElements(node.args[0]);
    if (!elements || sizeOf(elements) !== 2) return undefined;
    const [a, b] = valuesOf(elements);
    return [layout.members.of(node.args[1]), a, b];
  }
  if (node.op !== 'and' || node.args.length !== 2) return undefined;
  const first = bitOf(node.args[0], layout.members);
  const second = bitOf(node.args[1], layout.members);
  if (first?.element === undefined || second?.element === undefined) return undefined;
  if (first.member !== second.member) return undefined;
  return [first.member, layout.codeOf(first.element), layout.codeOf(second.element)];
}

/**
 * If the conditions say of each of some disjoint sets that it holds the same two elements, then at most one of them
 * is true, and which is one comparison of the elements' slots. This gives that comparison, or else undefined.
 */
export function togetherOf(translator: Translator, conditions: readonly BoolNode[]): Form | undefined {
  const { layout, slots } = translator;
  const first = conditions.length > 1 ? pairOf(translator, conditions[0]) : undefined;
  if (!first) return undefined;
  const [set, a, b] = first;
  const family = layout.sets.get(set)?.slots;
  const [slotOfA, slotOfB] = [family?.get(a), family?.get(b)];
  if (slotOfA === undefined || slotOfB === undefined || slotOfA === slotOfB) return undefined;

  const { grid, values } = slots[slotOfA];
  const shared = difference(intersect(values, slots[slotOfB].values), [[grid.vacant, grid.vacant]]);
  const missing = new Set(valuesOf(shared));
  const seen = new Set<number>();
  translator.table.onWork(conditions.length);
  for (const condition of conditions) {
    const pair = pairOf(translator, condition);
    if (!pair || pair[1] !== a || pair[2] !== b || seen.has(pair[0])) return undefined;
    const place = layout.sets.get(pair[0]);
    if (!place || place.slots !== family) return undefined;
    seen.add(pair[0]);
    missing.delete(place.valueOf(a));
  }
  if (missing.size > 0) return undefined;
  return translator.equals(subtract(translator.number(slotOfA), translator.number(slotOfB)), 0);
}
