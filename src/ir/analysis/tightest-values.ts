import type { Range } from '../../domain/ranges.js';
import type { BoolNode, IntNode, Node } from '../nodes.js';
import type { Definitions } from './definitions.js';
import { inequalityOf, type LinearForm, nodeOfTerms } from './linear-form.js';
import type { Member, Members } from './members.js';

/** A condition that says `factor` · variable ≥ `need`, or for a variable that the cost pushes up, ≤ -`need`. */
interface Limit {
  readonly condition: BoolNode;
  readonly factor: number;
  readonly need: IntNode;
}

const integer = (value: number): IntNode => ({ op: 'int', value });

/** The integer or Boolean variable that a term of a sum is. */
function memberOfTerm(term: IntNode, members: Members): Member | undefined {
  const variable = term.op === 'toInt' ? term.args[0] : term;
  return variable.op === 'intVar' || variable.op === 'boolVar' ? members.of(variable) : undefined;
}

/**
 * For each variable that only the cost and some inequalities mention, such as a makespan or whether a bin is used:
 * the value at which the cost presses it against those. Some best solution has that value. `rangeOf` gives its bounds.
 */
export function tightestValues(
  conjuncts: readonly BoolNode[],
  cost: LinearForm,
  members: Members,
  rangeOf: (member: Member) => Range,
): Definitions {
  const signs = new Map<Member | undefined, number>();
  const elsewhere: Node[] = [];
  for (const [term, weight] of cost.terms) {
    const member = memberOfTerm(term, members);
    if (member === undefined || weight === 0 || signs.has(member)) elsewhere.push(term);
    else signs.set(member, Math.sign(weight));
  }
  if (signs.size === 0) return new Map();

  const limits = new Map<Member, Limit[]>();
  for (const condition of conjuncts) {
    const form = inequalityOf(condition);
    const terms = [...(form?.terms ?? [])];
    const pressed = terms.filter(
      ([term, weight]) => signs.get(memberOfTerm(term, members)) === -Math.sign(weight),
    );
    if (pressed.length !== 1) {
      elsewhere.push(condition);
      continue;
    }
    const rest = terms.filter((entry) => entry !== pressed[0]);
    for (const [term] of rest) elsewhere.push(term);
    const member = memberOfTerm(pressed[0][0], members)!;
    if (!limits.has(member)) limits.set(member, []);
    limits
      .get(member)!
      .push({ condition, factor: Math.abs(pressed[0][1]), need: nodeOfTerms(rest, form!.offset) });
  }

  const definitions: Definitions = new Map();
  const mentioned = limits.size > 0 ? members.within(elsewhere) : undefined;
  for (const [member, list] of limits) {
    if (mentioned!.has(member)) continue;
    const sign = signs.get(member)!;
    const [low, high] = rangeOf(member);
    const own = sign > 0 ? low : high;
    const isBoolean = members.variables[member].kind === 'bool';
    if (!isBoolean && list.every(({ factor }) => factor === 1)) {
      const args = [...list.map(({ need }) => nodeOfTerms([[need, sign]], 0)), integer(own)];
      const implied = list.map(({ condition }) => condition);
      definitions.set(member, { value: { op: sign > 0 ? 'maximum' : 'minimum', args }, implied });
    } else if (high - low === 1) {
      // It leaves the value that the cost likes only when it has to. Whether the other is enough remains to be seen.
      const needs = list.map(({ factor, need }): BoolNode => ({
        op: 'lt',
        args: [integer(sign * factor * own), need],
      }));
      const isNeeded: BoolNode = { op: 'or', args: needs };
      const truth: BoolNode = sign > 0 ? isNeeded : { op: 'not', args: [isNeeded] };
      const value: Node = isBoolean
        ? truth
        : { op: 'sum', args: [{ op: 'toInt', args: [truth] }, integer(low)] };
      definitions.set(member, { value, implied: [] });
    }
  }
  return definitions;
}
