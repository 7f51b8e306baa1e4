import type { Member, ModelMembers } from '../counting/parts.js';
import { contains, type Domain, sizeOf, valuesOf } from '../domain/ranges.js';
import { LimitError, show } from '../errors.js';
import type { Element } from '../ir/nodes.js';
import { shaped } from '../ir/structure.js';
import { MAX_LISTED } from '../limits.js';
import type { Draw } from './solutions/solutions.js';

export const shownMembers = (model: ModelMembers): Member[] =>
  [...model.byName.values()].flat().filter(({ isHidden }) => !isHidden);

/** What `read` makes of each member of the variables in `over` (by default all), by name and in their shapes. */
export function byVariable(
  model: ModelMembers,
  over: readonly string[] | undefined,
  read: (member: Member) => unknown,
): Record<string, unknown> {
  const shown = model.ir.variables.filter(({ name }) => over?.includes(name) ?? true);
  return Object.fromEntries(
    shown.map((variable) => [variable.name, shaped(variable, model.byName.get(variable.name)!.map(read))]),
  );
}

/** The values or elements of a member whose codes lie in `codes`, in declared order, each with its code. */
export function itemsOf(
  model: ModelMembers,
  { variable }: Member,
  codes: Domain,
): [Element | boolean, number][] {
  if (variable.names) {
    const coded = variable.names.map((name): [string, number] => [name, model.codes.get(name)!]);
    return coded.filter(([, code]) => contains(codes, code));
  }
  return valuesOf(codes).map((code) => [variable.kind === 'bool' ? code === 1 : code, code]);
}

/** Refuses to list more than can be. */
export function expectListable({ variable }: Member, codes: Domain, where: string, mend: string): void {
  if (sizeOf(codes) <= MAX_LISTED) return;
  const items = `${sizeOf(codes)} ${variable.kind === 'set' ? 'elements' : 'values'}`;
  throw new LimitError(
    `${where}: ${items} of ${show(variable.name)} would be listed, and ${MAX_LISTED} is the most; ${mend}`,
  );
}

export const LEAVE_IT_OUT = 'give it narrower bounds, or leave it out with the option over';

/** A solution as the user sees it. */
export function showDraw(
  model: ModelMembers,
  draw: Draw,
  { over, sets }: { readonly over?: readonly string[]; readonly sets?: string },
  where: string,
): Record<string, unknown> {
  return byVariable(model, over, (member) => {
    const { kind, names } = member.variable;
    const codes = draw.get(member) ?? [];
    if (kind === 'set' && !names && sets === 'ranges') return codes;
    expectListable(member, codes, where, "pass the option sets: 'ranges'");
    const items = itemsOf(model, member, codes).map(([item]) => item);
    return kind === 'set' ? items : items[0];
  });
}
