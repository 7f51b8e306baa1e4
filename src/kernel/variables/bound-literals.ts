import { firstAtLeast } from '../core/arrays.js';
import { nextLiteral } from '../core/build.js';
import type { Engine } from '../core/engine.js';
import { FALSE, type IntView, type Literal, maskOf, not, TRUE, wordOf } from '../core/literals.js';

/**
 * The literal for `view` ≥ `value`, made when first asked for, at any level. One that is only ever asked for
 * as `disposable` may be recycled when the learned clauses are dropped.
 */
export function atLeast(k: Engine, view: IntView, value: number, disposable = false): Literal {
  if (!disposable && value <= k.rootMin(view)) return TRUE;
  if (!disposable && value > k.rootMax(view)) return FALSE;
  const { thresholds, literals } = k.net.bounds[view];
  const index = firstAtLeast(thresholds, value);
  if (thresholds[index] === value) {
    const known = literals[index];
    if (!disposable && k.net.disposableBounds.size > 0) k.edit().disposableBounds.delete(positive(known));
    return known;
  }
  const net = k.edit();
  const literal = net.recycledBounds.pop() ?? (net.lastBoundLiteral = nextLiteral(k, net.lastBoundLiteral));
  link(k, literal, view, value);
  link(k, not(literal), view ^ 1, 1 - value);
  if (disposable) net.disposableBounds.add(literal);
  k.admit(~literal);
  return literal;
}

export function atMost(k: Engine, view: IntView, value: number): Literal {
  return atLeast(k, view ^ 1, 0 - value);
}

const positive = (literal: Literal): Literal => literal & ~FALSE;

function link(k: Engine, literal: Literal, view: IntView, value: number): void {
  const { thresholds, literals } = k.net.bounds[view];
  const index = firstAtLeast(thresholds, value);
  thresholds.splice(index, 0, value);
  literals.splice(index, 0, literal);
  const hooks = k.net.hooksOf(wordOf(literal));
  hooks.boundViews[literal & 31] = view;
  hooks.boundValues[literal & 31] = value;
  hooks.singleMask |= maskOf(literal);
}

/** Frees the disposable literals. Only at a root fixpoint, with no learned clause left. */
export function recycleBoundLiterals(k: Engine): void {
  const { bounds, disposableBounds, recycledBounds, words } = k.edit();
  const stays = (literal: Literal): boolean => !disposableBounds.has(positive(literal));
  for (const hooks of bounds) {
    hooks.thresholds = hooks.thresholds.filter((_, i) => stays(hooks.literals[i]));
    hooks.literals = hooks.literals.filter(stays);
  }
  for (const literal of disposableBounds) {
    recycledBounds.push(literal);
    for (const word of [wordOf(literal), wordOf(literal) ^ 1]) {
      k.bits[word] &= ~maskOf(literal);
      words[word].singleMask &= ~maskOf(literal);
    }
  }
  disposableBounds.clear();
}
