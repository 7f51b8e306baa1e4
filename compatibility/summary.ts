import { createHash } from 'node:crypto';
import type { Model } from 'setwise';

/** How many solutions there are, and a digest of them that does not depend on their order. */
export function summarise(solutions: Iterable<object>): string {
  const texts = [...solutions].map((solution) => JSON.stringify(Object.entries(solution).sort(byName)));
  const digest = createHash('sha256').update(texts.sort().join('\n')).digest('hex');
  return `${texts.length} solutions, ${digest.slice(0, 12)}`;
}

export function summaryOf(model: Model): string {
  return summarise(model.edit((draft) => void delete draft.objective).solutions());
}

function byName([a]: [string, unknown], [b]: [string, unknown]): number {
  return a < b ? -1 : 1;
}
