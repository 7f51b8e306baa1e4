import type { Declarations } from '../../compiler/declare.js';
import type { BoolNode, IntNode, Variable } from '../../ir/nodes.js';
import type { Engine } from '../../kernel/core/engine.js';
import { type IntView, type Literal, not } from '../../kernel/core/literals.js';
import { equalsLiteral, isNarrowInt, knownValues, valueSet } from '../../kernel/variables/ints.js';
import { isNarrow, memberLiteral } from '../../kernel/variables/set-layout.js';
import { type VariableNames, type Fact, memberIndex, subjectOf } from '../choices.js';

/** Integers with no more values than this get a bit for each, which witnesses can then vouch for. */
const MAX_SPELLED_VALUES = 256;

/** Whether an integer or a choice is to have a bit for each value. */
export const isSpelled = (engine: Engine, id: IntView, { kind }: Variable): boolean =>
  kind === 'choice' || isNarrowInt(engine, id, MAX_SPELLED_VALUES);

/** A compiled model. One that may be above its root says how to get back there. */
interface Target {
  readonly engine: Engine;
  readonly declarations: Declarations;
  readonly toRoot?: () => void;
}

/** The literal that is true exactly where a fact holds. */
export function literalOf({ engine, declarations, toRoot }: Target, fact: Fact): Literal {
  const { variable, members } = declarations.byName.get(fact.variable)!;
  const { kind, id } = members[memberIndex(variable, fact.index)];
  const subject = subjectOf(fact);
  if (typeof subject === 'boolean') return subject ? id : not(id);
  const code = declarations.codeOf(subject);
  if (kind === 'set' ? !isNarrow(engine, id) : knownValues(engine, id) === undefined) {
    toRoot?.();
    if (kind === 'int' && isSpelled(engine, id, variable)) valueSet(engine, id);
  }
  const literal = kind === 'set' ? memberLiteral(engine, id, code) : equalsLiteral(engine, id, code);
  return fact.exclude === undefined ? literal : not(literal);
}

export const literalsOf = (target: Target, facts: readonly Fact[]): Literal[] =>
  facts.map((fact) => literalOf(target, fact));

/** A fact as an expression. */
export function conditionOf(variables: VariableNames, fact: Fact): BoolNode {
  const variable = variables.lookUp(fact.variable)!;
  const { name, shape } = variable;
  const reference = shape ? { name, index: memberIndex(variable, fact.index) } : { name };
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
  const code: IntNode =
    typeof subject === 'string' ? { op: 'name', name: subject } : { op: 'int', value: subject };
  const holds: BoolNode =
    variable.kind === 'set'
      ? { op: 'member', args: [code, { op: 'setVar', ...reference }] }
      : { op: 'eq', args: [code, { op: 'intVar', ...reference }] };
  return fact.exclude === undefined ? holds : { op: 'not', args: [holds] };
}
