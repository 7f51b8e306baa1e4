import { MAX_ELEMENT } from '../../../limits.js';
import { newSet } from '../../variables/set-layout.js';
import { includeAll } from '../../variables/set-writing.js';
import { Call } from '../call.js';
import type { SetVar } from '../handles.js';
import type { Space } from '../space.js';

/** `count` new sets between two unchecked domains. */
export function makeSets(
  space: Space,
  where: string,
  count: number,
  lower: unknown,
  upper: unknown,
): SetVar[] {
  const call = new Call(space, where);
  const [required, possible] = [lower, upper].map((domain) => call.domain(domain, MAX_ELEMENT));
  return call.vector(count, (engine) => {
    const set = newSet(engine, possible);
    includeAll(engine, set, required);
    return call.store.addSet(set);
  });
}
