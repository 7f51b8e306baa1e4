import type { Budget } from '../budget.js';
import { type Domain, fromValues, intersect, isSubset, sizeOf, subtract, unite } from '../domain/ranges.js';
import { LimitError, show } from '../errors.js';
import type { BoolNode, Node } from '../ir/nodes.js';
import { subsetsBetween } from './binomials.js';
import type { Member, Part } from './parts.js';

const FAR = 2 ** 53;
const EVERYTHING: Domain = [[-FAR, FAR]];
/** A count may have about this many binary digits. JavaScript's own limit is near. */
const MAX_COUNT_BITS = 2 ** 28;

/**
 * A member that only constants constrain, whose values are counted by arithmetic however many they are. It has the
 * `required` elements and some of the `open` ones. A member that is not a set is taken for a set of one value.
 */
export interface LoneMember {
  readonly member: Member;
  readonly required: Domain;
  readonly open: Domain;
  /** How many of the open elements it may have. */
  readonly sizes: Domain;
}

/** What a condition says of a member. */
interface Limits {
  readonly required?: Domain;
  readonly allowed?: Domain;
  readonly sizes?: Domain;
}

export function asLoneMember({ model, members, conditions }: Part): LoneMember | undefined {
  if (members.length !== 1) return undefined;
  const [member] = members;
  const required: Domain[] = [];
  const forbidden: Domain[] = [];
  let sizes: Domain = member.variable.kind === 'set' ? EVERYTHING : [[1, 1]];
  for (const condition of conditions) {
    const limits = limitsOf(condition, model.codes);
    if (!limits) return undefined;
    required.push(limits.required ?? []);
    forbidden.push(subtract(EVERYTHING, limits.allowed ?? EVERYTHING));
    sizes = intersect(sizes, limits.sizes ?? EVERYTHING);
  }
  const allowed = subtract(member.domain, unite(forbidden));
  const needed = unite(required);
  const open = subtract(allowed, needed);
  const taken = sizeOf(needed);
  const left = sizes.map(([least, most]) => [least - taken, most - taken] as const);
  return {
    member,
    required: needed,
    open,
    sizes: isSubset(needed, allowed) ? intersect(left, [[0, sizeOf(open)]]) : [],
  };
}

/** The largest `k` for which the count includes all the ways to take, or to leave, `k` of the open elements. */
export function widestChoice({ open, sizes }: LoneMember): number {
  const size = sizeOf(open);
  return sizes.reduce((widest, [least, most]) => Math.max(widest, Math.min(most, size - least, size / 2)), 0);
}

export function countLoneMember(lone: LoneMember, budget: Budget): bigint {
  const { member, open, sizes } = lone;
  if (member.isHidden) return sizes.length > 0 ? 1n : 0n;
  if (2 * widestChoice(lone) > MAX_COUNT_BITS) {
    const name = show(member.variable.name);
    throw new LimitError(
      `the number of values of ${name} is too large for a bigint; give the set narrower bounds`,
    );
  }
  return sizes.reduce(
    (total, [least, most]) => total + subsetsBetween(sizeOf(open), least, most, budget),
    0n,
  );
}

function limitsOf(condition: BoolNode, codes: ReadonlyMap<string, number>, holds = true): Limits | undefined {
  if (condition.op === 'not') return limitsOf(condition.args[0], codes, !holds);
  if (condition.op === 'boolVar') return { allowed: fromValues([+holds]) };
  if (!('args' in condition) || condition.args.length !== 2) return undefined;
  const { op, args } = condition;
  const [left, right] = args.map((arg) => constantOf(arg, codes));
  const [subject, constant] = right ? [args[0], right] : [args[1], left];
  if (!constant) return undefined;
  if (subject.op === 'setVar') {
    if (op === 'member') return holds ? { required: constant } : { allowed: subtract(EVERYTHING, constant) };
    if (!holds) return undefined;
    if (op === 'subset') return right ? { allowed: constant } : { required: constant };
    if (op === 'setEq') return { allowed: constant, required: constant };
    return op === 'disjoint' ? { allowed: subtract(EVERYTHING, constant) } : undefined;
  }
  const fitting = fittingValues(op, constant, !!right);
  const values = fitting && (holds ? fitting : subtract(EVERYTHING, fitting));
  if (values && subject.op === 'intVar') return { allowed: values };
  return values && subject.op === 'card' && subject.args[0].op === 'setVar' ? { sizes: values } : undefined;
}

/** The integers that stand in a relation to a constant. */
function fittingValues(op: Node['op'], constant: Domain, isConstantLast: boolean): Domain | undefined {
  if (op === 'eq' || (op === 'member' && isConstantLast)) return constant;
  if (op === 'ne') return subtract(EVERYTHING, constant);
  if (op !== 'lt' && op !== 'le') return undefined;
  const gap = op === 'lt' ? 1 : 0;
  return [isConstantLast ? [-FAR, constant[0][0] - gap] : [constant[0][0] + gap, FAR]];
}

function constantOf(node: Node, codes: ReadonlyMap<string, number>): Domain | undefined {
  if (node.op === 'set') return node.domain;
  if (node.op === 'int') return fromValues([node.value]);
  if (node.op === 'name') return fromValues([codes.get(node.name)!]);
  return node.op === 'names' ? fromValues(node.names.map((name) => codes.get(name)!)) : undefined;
}
