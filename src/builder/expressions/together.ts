import { expectList } from '../../ir/expect.js';
import type { Node } from '../../ir/nodes.js';
import { checkDepth } from '../../ir/signatures.js';
import { checkArity } from '../define-methods.js';
import type { BoolExpr, ChoiceExpr, ElementsOf, IntExpr, IsSet, OtherName } from '../expression-types.js';
import { membership } from './memberships.js';
import { namesOf } from './names.js';
import { operand, operation } from './operation.js';
import { Term, nodeOf } from './term.js';
import { flatten } from './vars.js';

type SetIn<T> = T extends IsSet ? T : T extends readonly (infer Member)[] ? Member : never;

/** What may be an element of the sets `L`; `T` if it is a name. A variable of unknown kind may hold anything. */
type ElementIn<L extends readonly unknown[], T, E = ElementsOf<SetIn<L[number]>>> = [E] extends [never]
  ? number | string | IntExpr | ChoiceExpr
  : E | (E extends string ? ChoiceExpr : IntExpr) | OtherName<E, T>;

/** Whether a set is declared without this name, and so cannot hold it. */
const lacks = (set: Term, { node }: Term): boolean =>
  node.op === 'name' && set.anchored && !namesOf(set).has(node.name);

/** A constant as the user would write it, so that it shares its memberships with `has`. */
const plain = (element: Term): unknown =>
  element.node.op === 'int' ? element.node.value : element.node.op === 'name' ? element.node.name : element;

export function togetherTerm(sets: readonly Term[], first: Term, second: Term, where: string): Term {
  // A name need only be one of some set's, so the elements are checked against the union.
  const anySet = operation('union', sets, where);
  const checked = operation(
    'and',
    [first, second].map((element) => operation('member', [element, anySet], where)),
    where,
  );

  const [a, b] = [first, second].map(plain);
  const memberNode = (set: Term, element: Term, written: unknown): Node =>
    set.anchored || typeof written === 'number'
      ? membership(set, where, written).node
      : nodeOf('member', [element.node, set.node]);
  const holders = sets.filter((set) => !lacks(set, first) && !lacks(set, second));
  const node = nodeOf(
    'or',
    holders.map((set) => nodeOf('and', [memberNode(set, first, a), memberNode(set, second, b)])),
  );
  const term = new Term('or', 'bool', false, [...sets, first, second], node, where);
  // An `and` and a `member` lie between the node and these parts.
  term.depth = checkDepth(term.depth + 2, where);
  term.owner = checked.owner;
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
  return togetherTerm(sets, operand(a, 'e', where), operand(b, 'e', where), where) as never;
}
