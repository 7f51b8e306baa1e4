import type { BoolNode, Node } from '../nodes.js';
import { isVariable, type Member, type Members } from './members.js';

/** An expression to put in place of a variable, and the conditions that then hold by themselves. */
export interface Definition {
  readonly value: Node;
  readonly implied: readonly BoolNode[];
}

export type Definitions = Map<Member, Definition>;

/** The first equation that gives each variable a value, among those that `mayDefine` accepts. */
export function equationsOf(
  conjuncts: readonly BoolNode[],
  members: Members,
  mayDefine: (member: Member) => boolean,
): Definitions {
  const equations: Definitions = new Map();
  for (const node of conjuncts) {
    if (node.op !== 'eq' && node.op !== 'iff' && node.op !== 'setEq') continue;
    const side = node.args.findIndex(
      (argument) =>
        isVariable(argument) && mayDefine(members.of(argument)) && !equations.has(members.of(argument)),
    );
    const variable = node.args[side];
    if (side < 0 || !isVariable(variable)) continue;
    equations.set(members.of(variable), { value: node.args[1 - side], implied: [node] });
  }
  return equations;
}

/** Orders definitions so that none mentions a variable that is defined later. It drops some to break cycles. */
export function orderDefinitions(candidates: Definitions, members: Members): Definitions {
  const waitingFor = new Map<Member, number>();
  const users = new Map<Member, Member[]>([...candidates.keys()].map((member) => [member, []]));
  const ready: Member[] = [];
  for (const [member, { value }] of candidates) {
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
