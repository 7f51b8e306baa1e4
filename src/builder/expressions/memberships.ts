import { operation } from './operation.js';
import type { Term } from './term.js';

/** `element in set`. A guest is in many pairs, so all of them share one term for the guest at each table. */
export function membership(set: Term, where: string, element: unknown): Term {
  // A name in a constant set is checked against the model at hand, which may be another one next time.
  const isShared =
    typeof element === 'number' ? set.named === false : typeof element === 'string' && set.anchored;
  if (!isShared) return operation('member', [element, set], where);
  // An object keeps integer keys in an array, which is several times faster here than a Map.
  const terms = (set.memberships ??= Object.create(null) as Record<string, Term | undefined>);
  return (terms[element as number | string] ??= operation('member', [element, set], where));
}
