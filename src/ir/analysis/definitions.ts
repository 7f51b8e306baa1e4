import type { BoolNode, IntNode, Node } from '../nodes.js';
import { differenceForm, type LinearForm } from './linear-form.js';
import { isVariable, type Member, type Members } from './members.js';

/** Expressions to put in place of variables. Each mentions only variables that are not defined after it. */
export type Definitions = Map<Member, Node>;

/** The first equation that gives each variable a value, among those that `mayDefine` accepts. */
export function equationsOf(
  conjuncts: readonly BoolNode[],
  members: Members,
  mayDefine: (member: Member) => boolean,
): Map<Member, Node> {
  const equations = new Map<Member, Node>();
  for (const node of conjuncts) {
    if (node.op !== 'eq' && node.op !== 'iff' && node.op !== 'setEq') continue;
    const side = node.args.findIndex(
      (argument) =>
        isVariable(argument) && mayDefine(members.of(argument)) && !equations.has(members.of(argument)),
    );
    const variable = node.args[side];
    if (side >= 0 && isVariable(variable)) equations.set(members.of(variable), node.args[1 - side]);
  }
  return equations;
}

/**
 * For an integer that only the cost and some inequalities mention, such as a makespan: the value at which the cost
 * presses it against those. `extremeOf` gives its own least value, or with a sign of -1 its greatest.
 */
export function tightestValues(
  conjuncts: readonly BoolNode[],
  cost: LinearForm,
  members: Members,
  extremeOf: (member: Member, sign: number) => number,
): Map<Member, IntNode> {
  const signs = new Map<Member, number>();
  const elsewhere: Node[] = [];
  for (const [term, weight] of cost.terms) {
    if (term.op === 'intVar' && weight !== 0) signs.set(members.of(term), Math.sign(weight));
    else elsewhere.push(term);
  }
  if (signs.size === 0) return new Map();

  const limits = new Map<Member, IntNode[]>();
  for (const node of conjuncts) {
    if (node.op !== 'le' && node.op !== 'lt') {
      elsewhere.push(node);
      continue;
    }
    const { terms, offset } = differenceForm(node.args);
    const pressed = [...terms].filter(
      ([term, weight]) => term.op === 'intVar' && signs.get(members.of(term)) === -weight,
    );
    const [variable, weight] = pressed.length === 1 ? pressed[0] : [];
    const rest = [...terms].filter(([term]) => term !== variable);
    for (const [term] of rest) elsewhere.push(term);
    if (variable?.op !== 'intVar') continue;
    const parts = rest.map(([term, factor]): IntNode => times(term, -weight! * factor));
    parts.push({ op: 'int', value: -weight! * (offset + (node.op === 'lt' ? 1 : 0)) });
    const member = members.of(variable);
    if (!limits.has(member)) limits.set(member, []);
    limits.get(member)!.push({ op: 'sum', args: parts });
  }

  const values = new Map<Member, IntNode>();
  const mentioned = limits.size > 0 ? members.within(elsewhere) : undefined;
  for (const [member, args] of limits) {
    if (mentioned!.has(member)) continue;
    const sign = signs.get(member)!;
    args.push({ op: 'int', value: extremeOf(member, sign) });
    values.set(member, { op: sign > 0 ? 'maximum' : 'minimum', args });
  }
  return values;
}

const times = (node: IntNode, value: number): IntNode => ({
  op: 'times',
  args: [node, { op: 'int', value }],
});

/** Puts candidate definitions in order, and drops as many as it takes to break their cycles. */
export function orderDefinitions(candidates: ReadonlyMap<Member, Node>, members: Members): Definitions {
  const waitingFor = new Map<Member, number>();
  const users = new Map<Member, Member[]>([...candidates.keys()].map((member) => [member, []]));
  const ready: Member[] = [];
  for (const [member, value] of candidates) {
    const needed = [...members.within([value])].filter((other) => candidates.has(other));
    for (const other of needed) users.get(other)!.push(member);
    waitingFor.set(member, needed.length);
    if (needed.length === 0) ready.push(member);
  }

  const definitions: Definitions = new Map();
  const settle = (member: Member): void => {
    waitingFor.delete(member);
    for (const user of users.get(member)!) {
      if (!waitingFor.has(user)) continue;
      waitingFor.set(user, waitingFor.get(user)! - 1);
      if (waitingFor.get(user) === 0) ready.push(user);
    }
  };
  const takeReady = (): void => {
    for (let member; (member = ready.pop()) !== undefined;) {
      definitions.set(member, candidates.get(member)!);
      settle(member);
    }
  };
  takeReady();
  for (const stuck of waitingFor.keys()) {
    settle(stuck);
    takeReady();
  }
  return definitions;
}
