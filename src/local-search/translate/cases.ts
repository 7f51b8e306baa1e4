import type { BoolNode, IntNode } from '../../ir/nodes.js';
import type { Form } from '../state/graph.js';
import { not, ONE } from './forms.js';
import type { Translator } from './translator.js';

/** Whether an index picks each of `count` items. Any other value makes the pick undefined. */
export function indexCases(translator: Translator, node: IntNode, count: number): Form[] {
  const index = checkedIndex(translator, node, count);
  return Array.from({ length: count }, (_, value) => translator.equals(index, value));
}

export function checkedIndex(translator: Translator, node: IntNode, count: number): Form {
  const index = translator.int(node);
  translator.undefinedIf(count > 0 ? translator.outside(index, 0, count - 1) : ONE);
  return index;
}

/** Whether a conditional takes each branch, and their values. Each has to be defined only where it is taken. */
export function branchesOf<N, T>(
  translator: Translator,
  [condition, ...branches]: readonly [BoolNode, N, N],
  translate: (branch: N) => T,
): { taken: Form[]; values: T[] } {
  const holds = translator.truth(condition);
  const taken = [holds, not(holds)];
  const values = branches.map((branch, i) => {
    const { value, undefinedness } = translator.apart(() => translate(branch));
    translator.undefinedIf(translator.all([taken[i], undefinedness]));
    return value;
  });
  return { taken, values };
}
