import type { Domain } from '../../../domain/ranges.js';
import type { Node, Reference, Variable } from '../../../ir/nodes.js';
import { memberCount, shaped } from '../../../ir/structure.js';

type Start = number | boolean | Domain;

/** Constants for some variables, in the shape of a solution whose sets are ranges. A family may have gaps. */
export function hintFrom(
  starts: readonly (readonly [Reference, Node])[],
  variables: readonly Variable[],
): Record<string, unknown> {
  const given = new Map<string, (Start | undefined)[]>();
  for (const [{ name, index = 0 }, constant] of starts) {
    const members = given.get(name) ?? [];
    if (constant.op === 'set') members[index] = constant.domain;
    else if (constant.op === 'int' || constant.op === 'bool') members[index] = constant.value;
    given.set(name, members);
  }
  const hinted = variables.filter(({ name }) => given.has(name));
  return Object.fromEntries(
    hinted.map((variable) => {
      const members = Array.from({ length: memberCount(variable) }, (_, i) => given.get(variable.name)![i]);
      return [variable.name, shaped(variable, members)];
    }),
  );
}
