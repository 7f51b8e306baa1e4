import type { Declarations } from '../compiler/declare.js';
import { readEach } from '../compiler/read-values.js';
import { contains, sizeOf, valuesOf } from '../domain/ranges.js';
import { LimitError, show } from '../errors.js';
import type { Variable } from '../ir/nodes.js';
import type { Decidable } from '../kernel/branching/brancher.js';
import { MAX_LISTED } from '../limits.js';
import type { Value } from '../search/incumbent.js';
import type { Values } from './results.js';

/** The named variables (by default all) as the user sees them. `valueOf` is asked for their members in order. */
export function showSolution(
  declarations: Declarations,
  valueOf: (member: Decidable) => Value,
  asRanges: boolean,
  over?: readonly string[],
): Values {
  const showValue = (value: Value, { name, names }: Variable): unknown => {
    if (typeof value !== 'object') return names?.find((it) => declarations.codeOf(it) === value) ?? value;
    if (names) return names.filter((it) => contains(value, declarations.codeOf(it)));
    if (asRanges) return value;
    if (sizeOf(value) <= MAX_LISTED) return valuesOf(value);
    throw new LimitError(
      `the set ${show(name)} has ${sizeOf(value)} elements, more than the ${MAX_LISTED} that are listed one by one; ` +
        "pass the option sets: 'ranges'",
    );
  };
  return readEach(declarations, (member, variable) => showValue(valueOf(member), variable), over);
}
