import { firstAtLeast } from '../core/arrays.js';
import { nextLiteral } from '../core/build.js';
import type { Engine } from '../core/engine.js';
import {
  bitOfLiteral,
  complement,
  FALSE,
  type IntView,
  type Literal,
  maskOf,
  negate,
  not,
  packLiteral,
  positiveLiteral,
  TRUE,
  wordOf,
} from '../core/literals.js';
import { withInserted } from '../core/short-lists.js';

/**
 * The literal for `view` ≥ `value`, made when first asked for, at any level. One that is only ever asked for
 * as `disposable` may be recycled when the learned clauses are dropped.
 */
export function atLeast(engine: Engine, view: IntView, value: number, disposable = false): Literal {
  if (!disposable && value <= engine.rootMin(view)) return TRUE;
  if (!disposable && value > engine.rootMax(view)) return FALSE;
  const { thresholds, literals } = engine.net.bounds[view];
  const index = firstAtLeast(thresholds, value);
  if (thresholds[index] === value) {
    const known = literals[index];
    if (!disposable && engine.net.disposableBounds.size > 0)
      engine.edit().disposableBounds.delete(positiveLiteral(known));
    return known;
  }
  const net = engine.edit();
  const literal =
    net.recycledBounds.pop() ?? (net.lastBoundLiteral = nextLiteral(engine, net.lastBoundLiteral));
  link(engine, literal, view, value);
  link(engine, not(literal), negate(view), 1 - value);
  if (disposable) net.disposableBounds.add(literal);
  engine.admit(packLiteral(literal));
  return literal;
}

export function atMost(engine: Engine, view: IntView, value: number): Literal {
  return atLeast(engine, negate(view), 0 - value);
}

function link(engine: Engine, literal: Literal, view: IntView, value: number): void {
  const hooks = engine.net.bounds[view];
  const index = firstAtLeast(hooks.thresholds, value);
  hooks.thresholds = withInserted(hooks.thresholds, index, value);
  hooks.literals = withInserted(hooks.literals, index, literal);
  engine.net.hooksOf(wordOf(literal)).setBound(bitOfLiteral(literal), view, value);
}

/** Frees the disposable literals. Only at a root fixpoint, with no learned clause left. */
export function recycleBoundLiterals(engine: Engine): void {
  const { bounds, disposableBounds, recycledBounds, words } = engine.edit();
  const stays = (literal: Literal): boolean => !disposableBounds.has(positiveLiteral(literal));
  for (const hooks of bounds) {
    hooks.thresholds = hooks.thresholds.filter((_, i) => stays(hooks.literals[i]));
    hooks.literals = hooks.literals.filter(stays);
  }
  for (const literal of disposableBounds) {
    recycledBounds.push(literal);
    for (const word of [wordOf(literal), complement(wordOf(literal))]) {
      engine.bits[word] &= ~maskOf(literal);
      words[word].singleMask &= ~maskOf(literal);
    }
  }
  disposableBounds.clear();
}
