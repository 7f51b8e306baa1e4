import { expectList } from '../../ir/expect.js';
import { checkArity } from '../define-methods.js';
import type { BoolExpr, ChoiceExpr, ElementsOf, IntExpr, IsSet, OtherName } from '../expression-types.js';
import { checkNames, namesOf } from './names.js';
import { operand, operation } from './operation.js';
import type { Term } from './term.js';
import { flatten } from './vars.js';

type SetIn<T> = T extends IsSet ? T : T extends readonly (infer Member)[] ? Member : never;

/** What may be an element of the sets `L`; `T` if it is a name. A variable of unknown kind may hold anything. */
type ElementIn<L extends readonly unknown[], T, E = ElementsOf<SetIn<L[number]>>> = [E] extends [never]
  ? number | string | IntExpr | ChoiceExpr
  : E | (E extends string ? ChoiceExpr : IntExpr) | OtherName<E, T>;

/** By set and element. A guest is in many pairs, and all of them share the guest's memberships. */
const memberships = new WeakMap<Term, Map<unknown, Term>>();

function membership(element: unknown, set: Term, where: string): Term {
  const known = memberships.get(set) ?? new Map<unknown, Term>();
  memberships.set(set, known);
  const term = known.get(element) ?? operation('member', [element, set], where);
  known.set(element, term);
  return term;
}

/** Whether a set is declared without this name, and so cannot hold it. */
const lacks = (set: Term, element: unknown): boolean =>
  typeof element === 'string' && set.anchored && !namesOf(set).has(element);

export function togetherTerm(sets: readonly Term[], a: unknown, b: unknown, where: string): Term {
  const elements = [a, b].map((element) => operand(element, 'e', where));
  // The sets may have different names, and then it is enough that one of them has the element.
  const holders = sets.filter((set) => !lacks(set, a) && !lacks(set, b));
  if (holders.length === 0 && sets.length > 0) checkNames([...sets, ...elements], where);

  const both = holders.map((set) =>
    operation('and', [membership(a, set, where), membership(b, set, where)], where),
  );
  const term = operation('or', both, where);
  term.isSealed = true;
  return term;
}

/**
 * One of these sets holds both elements.
 *
 * ```ts
 * import { model, together } from 'setwise';
 *
 * const guests = ['Ada', 'Ben', 'Cy', 'Di'] as const;
 * const m = model()
 *   .set('guests').of(guests).equals(guests).partitionOf('tables')
 *   .sets('tables', 2).card(2)
 *   .require(({ tables }) => together(tables, 'Ada', 'Di'));
 * console.log(m.count());
 * // => 2
 * ```
 */
export function together<L extends readonly (IsSet | readonly IsSet[])[], A extends string, B extends string>(
  ...args: [sets: L, a: ElementIn<L, A>, b: ElementIn<L, B>]
): BoolExpr {
  const where = 'together()';
  checkArity(3, args, where);
  const [list, a, b] = args;
  const sets = flatten(
    expectList(list, where, (item) => item),
    where,
  ).map((set) => operand(set, 'E', where));
  return togetherTerm(sets, a, b, where) as never;
}
