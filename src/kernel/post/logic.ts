import { addClause, newBoolean } from '../core/build.js';
import type { Engine } from '../core/engine.js';
import { FALSE, type Literal, not, TRUE } from '../core/literals.js';

export function postIff(k: Engine, a: Literal, b: Literal): void {
  addClause(k, [not(a), b]);
  addClause(k, [a, not(b)]);
}

/** A literal that is true when all of these are. */
export function andLiteral(k: Engine, literals: readonly Literal[]): Literal {
  if (literals.some((literal) => k.isFalse(literal))) return FALSE;
  const open = [...new Set(literals)].filter((literal) => !k.isTrue(literal));
  if (open.length <= 1) return open[0] ?? TRUE;
  const all = newBoolean(k);
  for (const literal of open) addClause(k, [not(all), literal]);
  addClause(k, [all, ...open.map(not)]);
  return all;
}

/** A literal that is true when any of these is. */
export const orLiteral = (k: Engine, literals: readonly Literal[]): Literal =>
  not(andLiteral(k, literals.map(not)));

/** A literal that is true when exactly one of the two is. */
export function xorLiteral(k: Engine, a: Literal, b: Literal): Literal {
  if (!k.isOpen(a)) return k.isTrue(a) ? not(b) : b;
  if (!k.isOpen(b)) return xorLiteral(k, b, a);
  const differ = newBoolean(k);
  addClause(k, [not(differ), a, b]);
  addClause(k, [not(differ), not(a), not(b)]);
  addClause(k, [differ, not(a), b]);
  addClause(k, [differ, a, not(b)]);
  return differ;
}
