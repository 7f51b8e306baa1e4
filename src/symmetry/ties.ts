import type { Budget, Steps } from '../budget.js';
import { sizeOf, valuesOf } from '../domain/ranges.js';
import { conjunctsOf } from '../ir/analysis/conjuncts.js';
import type { Member, Members } from '../ir/analysis/members.js';
import type { BoolNode, Element, IR, Node } from '../ir/nodes.js';
import { argumentsOf } from '../ir/structure.js';

/** Something that a model gives a place: an integer gets a value, and an element gets a set. */
export type Item = `member ${Member}` | `element ${number}`;

/** Larger conditions tie nothing, and more items are not ranked. */
const MAX_CONDITION_SIZE = 300;
const MAX_ITEMS = 2_000;
const FUEL_PER_NODE = 5;

/**
 * The items that conditions tie in pairs, such as the vertices of a graph to colour. Next always comes the one with
 * most ties to those before it, so the order opens with a clique.
 */
export function* mostTiedFirst(
  ir: IR,
  members: Members,
  codeOf: (element: Element) => number,
  budget: Budget,
): Steps<Item[]> {
  const neighbours = new Map<Item, Set<Item>>();
  for (const condition of conjunctsOf(ir)) {
    const items = itemsTiedBy(condition, members, codeOf, budget);
    for (const item of items) {
      if (!neighbours.has(item)) neighbours.set(item, new Set());
      for (const other of items) if (other !== item) neighbours.get(item)!.add(other);
    }
    if (neighbours.size > MAX_ITEMS) return [];
    budget.charge(items.length ** 2);
    if (budget.isPauseDue()) yield;
  }

  // The number of all its ties only decides between equals.
  const scores = new Map([...neighbours].map(([item, { size }]) => [item, size / MAX_ITEMS]));
  const order: Item[] = [];
  while (scores.size > 0) {
    const [next] = [...scores].reduce((best, entry) => (entry[1] > best[1] ? entry : best));
    order.push(next);
    scores.delete(next);
    for (const other of neighbours.get(next)!)
      if (scores.has(other)) scores.set(other, scores.get(other)! + 1);
    budget.charge(2 * scores.size);
    if (budget.isPauseDue()) yield;
  }
  return order;
}

/** The integers of an all-different, or the two items of a condition that speaks of only two. */
function itemsTiedBy(
  condition: BoolNode,
  members: Members,
  codeOf: (element: Element) => number,
  budget: Budget,
): Item[] {
  const items = new Set<Item>();
  const addElements = (elements: readonly Element[]): void =>
    elements.forEach((element) => items.add(`element ${codeOf(element)}`));
  const nodes = new Set<Node>([condition]);
  for (const node of nodes) {
    if (nodes.size + argumentsOf(node).length > MAX_CONDITION_SIZE) return [];
    budget.charge(FUEL_PER_NODE);
    for (const argument of argumentsOf(node)) nodes.add(argument);
    if (node.op === 'intVar') items.add(`member ${members.of(node)}`);
    else if (node.op === 'set' && sizeOf(node.domain) === 2) addElements(valuesOf(node.domain));
    else if (node.op === 'names' && node.names.length === 2) addElements(node.names);
    else if (node.op === 'member') {
      const [element] = node.args;
      if (element.op === 'int' || element.op === 'name')
        addElements([element.op === 'int' ? element.value : element.name]);
    }
    if (items.size > 2 && condition.op !== 'allDifferent') return [];
  }
  return items.size >= 2 ? [...items] : [];
}
