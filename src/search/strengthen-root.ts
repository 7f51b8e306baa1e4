import type { Budget } from '../budget.js';
import { propagateFully } from '../kernel/core/fixpoint.js';
import { Reason } from '../kernel/core/trail.js';
import type { TreeSearch } from './tree-search.js';

/** At a solution: lets `strengthen` post at the root, then returns to what is left of the tree. */
export function strengthenRoot(search: TreeSearch, strengthen: () => void, budget: Budget): void {
  const { k } = search;
  const { trail } = k;
  const path = Array.from({ length: trail.size }, (_, entry) => ({
    target: trail.targets[entry],
    value: trail.targets[entry] >= 0 ? trail.changes[entry] : trail.newBounds[entry],
  }));
  const starts = Array.from({ length: k.level }, (_, level) => k.levelStart(level + 1));
  search.backtrack(0);
  strengthen();
  while (k.level < starts.length && propagateFully(k, budget)) {
    const facts = path.slice(starts[k.level], starts[k.level + 1]);
    k.openLevel();
    for (const { target, value } of facts) {
      if (target >= 0) k.setBits(target, value, Reason.None);
      else k.setMin(~target, value, Reason.None);
    }
  }
  search.distinctLevel = k.level;
}
