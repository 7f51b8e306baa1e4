import { contains, sizeOf, valuesOf } from '../domain/ranges.js';
import { LimitError, show } from '../errors.js';
import type { Value } from '../ir/evaluate.js';
import type { Variable } from '../ir/nodes.js';
import { shaped } from '../ir/structure.js';
import { MAX_LISTED } from '../limits.js';
import type { Values } from './results.js';

/** Variables as the user sees them. `membersOf` is asked for the values of each in turn. */
export function showSolution(
  variables: readonly Variable[],
  codes: ReadonlyMap<string, number>,
  membersOf: (variable: Variable) => readonly Value[],
  asRanges: boolean,
): Values {
  const showValue = (value: Value, { name, names }: Variable): unknown => {
    if (typeof value !== 'object') return names?.find((it) => codes.get(it) === value) ?? value;
    if (names) return names.filter((it) => contains(value, codes.get(it)!));
    if (asRanges) return value;
    if (sizeOf(value) <= MAX_LISTED) return valuesOf(value);
    throw new LimitError(
      `the set ${show(name)} has ${sizeOf(value)} elements, more than the ${MAX_LISTED} that are listed one by one; ` +
        "pass the option sets: 'ranges'",
    );
  };
  // Unlike assignment, `fromEntries` treats "__proto__" as any other name.
  return Object.fromEntries(
    variables.map((variable) => [
      variable.name,
      shaped(
        variable,
        membersOf(variable).map((value) => showValue(value, variable)),
      ),
    ]),
  );
}
