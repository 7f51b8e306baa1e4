import { sizeOf, valuesOf } from '../domain/ranges.js';
import type { Engine } from '../kernel/core/engine.js';
import type { SetId } from '../kernel/core/literals.js';
import { literalTerm, negated, postAtMost } from '../kernel/post/linear.js';
import { upperOfOperation } from '../kernel/post/set-algebra.js';
import { cardOf, hasCard, memberLiteral } from '../kernel/variables/set-layout.js';

/**
 * Where every two sets of a family share at most one element, the sets through an element have nothing else in
 * common, so only so many fit. If the family is nearly full, each element must also be in many. Search cannot
 * find that counting argument pair by pair. `pairs` are the sets that are known to share at most one.
 */
export function postPackingBounds(engine: Engine, pairs: readonly (readonly [SetId, SetId])[]): void {
  const neighbours = new Map<SetId, Set<SetId>>();
  for (const pair of pairs) {
    for (const set of pair) {
      if (!neighbours.has(set)) neighbours.set(set, new Set());
      neighbours.get(set)!.add(pair[0]).add(pair[1]);
    }
  }
  for (const near of neighbours.values()) {
    const family = [...near];
    const isClique = family.every((set) => {
      const others = neighbours.get(set);
      return others?.size === near.size && hasCard(engine, set) && family.every((other) => others.has(other));
    });
    if (!isClique) continue;
    for (const set of family) neighbours.delete(set);
    const universe = upperOfOperation(engine, 'union', family);
    const sizes = family.map((set) => engine.min(cardOf(engine, set)));
    const others = sizeOf(universe) - 1;
    const most = Math.floor(others / (Math.min(...sizes) - 1));
    const fewest = sizes.reduce((a, b) => a + b) - others * most;
    if (sizes.some((size) => size < 2) || fewest <= 0) continue;
    if (fewest > most) engine.fail();
    for (const element of valuesOf(universe)) {
      const terms = family.map((set) => literalTerm(1, memberLiteral(engine, set, element)));
      postAtMost(engine, terms, most);
      postAtMost(engine, negated(terms), -fewest);
    }
  }
}
