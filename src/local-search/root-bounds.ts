import type { Decidable } from '../kernel/branching/brancher.js';
import type { Engine } from '../kernel/core/engine.js';
import { lowerOf, upperOf } from '../kernel/post/set-algebra.js';
import { domainOf } from '../kernel/variables/ints.js';
import { type MemberBounds, TRUE_ELEMENT } from './translate/layout.js';

/** What an engine knows of a variable. */
export function boundsOf(engine: Engine, { kind, id }: Decidable): MemberBounds {
  if (kind === 'set') return { lower: lowerOf(engine, id), upper: upperOf(engine, id) };
  if (kind === 'int') return { lower: [], upper: domainOf(engine, id) };
  const truth = [[TRUE_ELEMENT, TRUE_ELEMENT]] as const;
  return { lower: engine.isTrue(id) ? truth : [], upper: engine.isFalse(id) ? [] : truth };
}
