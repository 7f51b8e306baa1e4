import { addClause, newBoolean } from '../core/build.js';
import type { Engine } from '../core/engine.js';
import { FALSE, type Literal, not, TRUE } from '../core/literals.js';

export function postIff(engine: Engine, a: Literal, b: Literal): void {
  addClause(engine, [not(a), b]);
  addClause(engine, [a, not(b)]);
}

/** A literal that is true when all of these are. */
export function andLiteral(engine: Engine, literals: readonly Literal[]): Literal {
  if (literals.some((literal) => engine.isFalse(literal))) return FALSE;
  const open = [...new Set(literals)].filter((literal) => !engine.isTrue(literal));
  if (open.length <= 1) return open[0] ?? TRUE;
  const all = newBoolean(engine);
  for (const literal of open) addClause(engine, [not(all), literal]);
  addClause(engine, [all, ...open.map(not)]);
  return all;
}

/** A literal that is true when any of these is. */
export const orLiteral = (engine: Engine, literals: readonly Literal[]): Literal =>
  not(andLiteral(engine, literals.map(not)));

/** A literal that is true when exactly one of the two is. */
export function xorLiteral(engine: Engine, a: Literal, b: Literal): Literal {
  if (!engine.isOpen(a)) return engine.isTrue(a) ? not(b) : b;
  if (!engine.isOpen(b)) return xorLiteral(engine, b, a);
  const differ = newBoolean(engine);
  addClause(engine, [not(differ), a, b]);
  addClause(engine, [not(differ), not(a), not(b)]);
  addClause(engine, [differ, not(a), b]);
  addClause(engine, [differ, a, not(b)]);
  return differ;
}
