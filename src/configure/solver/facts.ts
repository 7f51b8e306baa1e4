import type { BoolNode, IntNode } from '../../ir/nodes.js';
import { type Literal, not } from '../../kernel/core/literals.js';
import { equalsLiteral, isNarrowInt, knownValues, valueSet } from '../../kernel/variables/ints.js';
import { isNarrow, memberLiteral } from '../../kernel/variables/set-layout.js';
import { type Fact, memberIndex, subjectOf } from '../choices.js';
import type { Prover } from './prover.js';

/** Integers with no more values than this get a bit for each, which witnesses can then vouch for. */
export const MAX_SPELLED_VALUES = 256;

/** The literal that is true exactly where a fact holds. */
export function literalOf(prover: Prover, fact: Fact): Literal {
  const { k } = prover;
  const { declarations } = prover.compiled;
  const { variable, members } = declarations.byName.get(fact.variable)!;
  const { kind, id } = members[memberIndex(variable, fact.index)];
  const subject = subjectOf(fact);
  if (typeof subject === 'boolean') return subject ? id : not(id);
  const code = declarations.codeOf(subject);
  if (kind === 'set' ? !isNarrow(k, id) : knownValues(k, id) === undefined) {
    prover.toRoot();
    if (kind === 'int' && isNarrowInt(k, id, MAX_SPELLED_VALUES)) valueSet(k, id);
  }
  const literal = kind === 'set' ? memberLiteral(k, id, code) : equalsLiteral(k, id, code);
  return fact.exclude === undefined ? literal : not(literal);
}

export const literalsOf = (prover: Prover, facts: readonly Fact[]): Literal[] =>
  facts.map((fact) => literalOf(prover, fact));

/** A fact as an expression, for the evaluator. */
export function conditionOf({ compiled: { declarations } }: Prover, fact: Fact): BoolNode {
  const { variable } = declarations.byName.get(fact.variable)!;
  const reference = { name: variable.name, index: memberIndex(variable, fact.index) };
  const subject = subjectOf(fact);
  if (typeof subject === 'boolean') {
    return {
      op: 'iff',
      args: [
        { op: 'boolVar', ...reference },
        { op: 'bool', value: subject },
      ],
    };
  }
  const code: IntNode = { op: 'int', value: declarations.codeOf(subject) };
  const holds: BoolNode =
    variable.kind === 'set'
      ? { op: 'member', args: [code, { op: 'setVar', ...reference }] }
      : { op: 'eq', args: [code, { op: 'intVar', ...reference }] };
  return fact.exclude === undefined ? holds : { op: 'not', args: [holds] };
}
