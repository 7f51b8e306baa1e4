import type { BoolNode, IntNode, Node, SetNode } from '../nodes.js';
import type { Definitions } from './definitions.js';
import { inequalityOf, type LinearForm, nodeOfTerms } from './linear-form.js';
import type { Member, Members } from './members.js';

/** A set is a decision of its own unless at least this many conditions put elements into it. */
const LEAST_DEMANDS = 8;
const EMPTY: SetNode = { op: 'set', domain: [] };

/** The declared set of a term that can only grow with that set. */
function growingSet(term: IntNode): SetNode | undefined {
  if (term.op === 'card') return term.args[0];
  if (term.op === 'weight')
    return term.weights?.every(([, weight]) => weight >= 0) ? term.args[0] : undefined;
  const condition = term.op === 'toInt' ? term.args[0] : undefined;
  const isOfConstant =
    condition?.op === 'member' && (condition.args[0].op === 'int' || condition.args[0].op === 'name');
  return isOfConstant ? condition.args[1] : undefined;
}

/**
 * For each set that many conditions put elements into, and that otherwise only costs, such as the depots that are
 * open: the least set that those conditions demand. Some best solution has that value.
 */
export function leastSets(
  conjuncts: readonly BoolNode[],
  cost: LinearForm,
  members: Members,
  mayDefine: (member: Member) => boolean,
): Definitions {
  const demands = new Map<Member, SetNode[]>();
  const implied = new Map<Member, BoolNode[]>();
  const elsewhere: Node[] = [];
  const demand = (set: SetNode, part: SetNode, ensured?: BoolNode): void => {
    if (set.op !== 'setVar') return void elsewhere.push(set, part);
    const member = members.of(set);
    if (!demands.has(member)) {
      demands.set(member, []);
      implied.set(member, []);
    }
    demands.get(member)!.push(part);
    if (ensured) implied.get(member)!.push(ensured);
    elsewhere.push(part);
  };
  const noteCosts = (terms: Iterable<readonly [IntNode, number]>): void => {
    for (const [term, weight] of terms)
      if (weight < 0 || growingSet(term)?.op !== 'setVar') elsewhere.push(term);
  };

  noteCosts(cost.terms);
  for (const node of conjuncts) {
    const form = inequalityOf(node);
    if (node.op === 'member') demand(node.args[1], { op: 'setOf', args: [node.args[0]] }, node);
    else if (node.op === 'subset') demand(node.args[1], node.args[0], node);
    else if (!form) elsewhere.push(node);
    else {
      const [easing, ...others] = [...form.terms].filter(
        ([term, weight]) => weight < 0 && term.op === 'toInt',
      );
      const condition =
        others.length === 0 && easing && growingSet(easing[0]) && (easing[0] as Switch).args[0];
      const rest = [...form.terms].filter(([term]) => !condition || term !== easing[0]);
      noteCosts(rest);
      if (!condition) continue;
      const isNeeded: BoolNode = {
        op: 'lt',
        args: [{ op: 'int', value: 0 }, nodeOfTerms(rest, form.offset)],
      };
      demand(condition.args[1], {
        op: 'setIf',
        args: [isNeeded, { op: 'setOf', args: [condition.args[0]] }, EMPTY],
      });
    }
  }

  const candidates = [...demands].filter(
    ([member, parts]) => parts.length >= LEAST_DEMANDS && mayDefine(member),
  );
  const mentioned = candidates.length > 0 ? members.within(elsewhere) : undefined;
  return new Map(
    candidates
      .filter(([member]) => !mentioned!.has(member))
      .map(([member, args]) => [member, { value: { op: 'union', args }, implied: implied.get(member)! }]),
  );
}

/** Whether a set holds a constant, as a number. */
type Switch = { readonly op: 'toInt'; readonly args: readonly [Extract<BoolNode, { op: 'member' }>] };
