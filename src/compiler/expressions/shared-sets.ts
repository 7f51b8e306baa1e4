import type { Domain } from '../../domain/ranges.js';
import type { SetId } from '../../kernel/core/literals.js';
import { cardOf, newSet } from '../../kernel/variables/set-layout.js';
import { constantSet } from '../../kernel/variables/set-writing.js';
import type { Lowering } from '../lowering.js';

export const lowerConstant = (lowering: Lowering, domain: Domain): SetId =>
  lowering.share(`set ${domain}`, () => {
    const set = constantSet(lowering.engine, domain);
    cardOf(lowering.engine, set);
    return set;
  });

/** The set that `post` defines: `into` if that is given, else a new one within `upper`, shared under `key`. */
export function defineSet(
  lowering: Lowering,
  into: SetId | undefined,
  key: string,
  upper: () => Domain,
  post: (result: SetId) => void,
): SetId {
  const make = (result: SetId): SetId => (post(result), result);
  return into === undefined ? lowering.share(key, () => make(newSet(lowering.engine, upper()))) : make(into);
}
