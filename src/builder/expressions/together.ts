import { expectList } from '../../ir/expect.js';
import type { Node } from '../../ir/nodes.js';
import { type Operator, checkDepth } from '../../ir/signatures.js';
import { checkArity } from '../define-methods.js';
import type { BoolExpr, ChoiceExpr, ElementsOf, IntExpr, IsSet, OtherName } from '../expression-types.js';
import { namesOf } from './names.js';
import { operand, operation } from './operation.js';
import { Term } from './term.js';
import { flatten } from './vars.js';

type SetIn<T> = T extends IsSet ? T : T extends readonly (infer Member)[] ? Member : never;

/** What may be an element of the sets `L`; `T` if it is a name. A variable of unknown kind may hold anything. */
type ElementIn<L extends readonly unknown[], T, E = ElementsOf<SetIn<L[number]>>> = [E] extends [never]
  ? number | string | IntExpr | ChoiceExpr
  : E | (E extends string ? ChoiceExpr : IntExpr) | OtherName<E, T>;

/** By set and element. A guest is in many pairs, and all of them share the guest's memberships. */
const memberships = new WeakMap<Term, Map<unknown, Node>>();

const nodeOf = (op: Operator, args: Node[]): Node => Object.freeze({ op, args: Object.freeze(args) }) as Node;

function membership({ node }: Term, set: Term): Node {
  if (!memberships.has(set)) memberships.set(set, new Map());
  const known = memberships.get(set) as Map<unknown, Node>;
  const key = node.op === 'name' ? node.name : node.op === 'int' ? node.value : node;
  if (!known.has(key)) known.set(key, nodeOf('member', [node, set.node]));
  return known.get(key) as Node;
}

/** Whether a set is declared without this name, and so cannot hold it. */
const lacks = (set: Term, { node }: Term): boolean =>
  node.op === 'name' && set.anchored && !namesOf(set).has(node.name);

export function togetherTerm(sets: readonly Term[], first: Term, second: Term, where: string): Term {
  // Checking once against the union is far cheaper than making a term for each set.
  const anySet = operation('union', sets, where);
  const checked = operation(
    'and',
    [first, second].map((element) => operation('member', [element, anySet], where)),
    where,
  );

  const holders = sets.filter((set) => !lacks(set, first) && !lacks(set, second));
  const node = nodeOf(
    'or',
    holders.map((set) => nodeOf('and', [membership(first, set), membership(second, set)])),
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
