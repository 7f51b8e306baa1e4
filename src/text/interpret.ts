// From the tree of a text to an expression over a model's variables.

import { attribute, attributesOfTerm } from '../builder/expressions/attributes.js';
import { termOf } from '../builder/expressions/operation.js';
import { Term } from '../builder/expressions/term.js';
import { flatten } from '../builder/expressions/vars.js';
import { FROM_OTHER_COPY, isFromOtherCopy } from '../builder/other-copy.js';
import { running, variablesOf } from '../builder/state/state.js';
import { LimitError, ParseError, placeIn, show } from '../errors.js';
import { findAttribute, placesIn } from '../ir/attributes/attribute-node.js';
import { MAX_DECIMALS } from '../ir/attributes/decimals.js';
import { declaredNames } from '../ir/structure.js';
import { MAX_TEXT_LENGTH } from '../limits.js';
import { suggestName } from '../nearest-name.js';
import { WHERE, attributeAmount, constantAmount } from './amounts.js';
import { constantSetOf } from './constants.js';
import { type Meaning, Misreading, type Operand, at, expectTerm, isSort } from './operand.js';
import { apply, applyInfix, applyWithConstants, functionOf, takesConstants } from './operators.js';
import type { Parsed, Syntax } from './parse.js';

/** `a.b.c` as one name; undefined if it is more than names and dots. */
function dottedName({ kind, text, parts }: Syntax): string | undefined {
  if (kind !== 'attribute') return kind === 'name' ? text : undefined;
  const start = dottedName(parts[0]);
  return start === undefined ? undefined : `${start}.${text}`;
}

class Interpreter {
  readonly definitions = new Map<string, Meaning>();
  /** How many members the families among the operands of calls have had. A short text could name many. */
  private membersSpread = 0;

  constructor(private readonly vars: Readonly<Record<string, unknown>>) {}

  /** The operands come first, in a loop of their own, so that a deep text takes little of the stack. */
  read(syntax: Syntax, isSummed = false): Operand {
    const isSum = syntax.kind === 'call' && syntax.text === 'sum';
    const operands: Operand[] = [];
    for (const part of this.operandsOf(syntax)) operands.push(this.read(part, isSum));
    return { syntax, meaning: at(syntax, () => this.meaningOf(syntax, operands, isSummed)) };
  }

  private operandsOf(syntax: Syntax): readonly Syntax[] {
    const { kind, parts } = syntax;
    if (kind === 'call' && takesConstants(syntax)) return parts.slice(0, -1);
    const isLeaf =
      (kind === 'braces' && constantSetOf(syntax)) || (kind === 'attribute' && this.isDottedVariable(syntax));
    return isLeaf ? [] : parts;
  }

  private meaningOf(syntax: Syntax, operands: readonly Operand[], isSummed: boolean): Meaning {
    const { kind, text } = syntax;
    switch (kind) {
      case 'number':
        return constantAmount(text);
      case 'string':
        return termOf(text, 'e', WHERE);
      case 'boolean':
        return termOf(text === 'true', 'b', WHERE);
      case 'name':
        return this.variable(syntax, text);
      case 'reference': {
        const defined = this.definitions.get(text);
        if (defined) return defined;
        throw new Misreading(syntax, `${text} is not defined; put the line "let ${text} = …" before it`);
      }
      case 'infix':
        return applyInfix(text, operands);
      case 'prefix':
        return apply(text === '-' ? 'neg' : 'not', operands);
      case 'call':
        return takesConstants(syntax)
          ? applyWithConstants(syntax, this.spread(operands))
          : functionOf(syntax)(this.spread(operands));
      case 'attribute':
        return operands.length === 0
          ? this.variable(syntax, dottedName(syntax) as string)
          : this.attributeOf(operands[0], syntax, isSummed);
      case 'index':
        return this.memberOf(operands[0], syntax);
      case 'list':
        return this.spread(operands).map(({ meaning }) => meaning);
      case 'braces':
        return operands.length === 0
          ? termOf(constantSetOf(syntax), 'E', WHERE)
          : apply('setOf', this.spread(operands));
      case 'row':
        throw new Misreading(syntax, 'expected one value between these brackets; a set goes between braces');
      case 'range':
      case 'pair':
        throw new Misreading(
          syntax,
          `a ${kind} belongs among constants, in ${kind === 'range' ? 'a set' : 'weight(…) or map(…)'}`,
        );
    }
  }

  /** The operands, with each family or list replaced by its members. */
  private spread(operands: readonly Operand[]): Operand[] {
    return operands.flatMap((operand) => {
      if (!Array.isArray(operand.meaning)) return [operand];
      const members = flatten(operand.meaning, WHERE) as Meaning[];
      this.membersSpread += members.length;
      if (this.membersSpread > MAX_TEXT_LENGTH) {
        throw new LimitError(
          `the families in one text may have ${MAX_TEXT_LENGTH} members in all; split it into several rules`,
        );
      }
      return members.map((meaning) => ({ syntax: operand.syntax, meaning }));
    });
  }

  private variable(syntax: Syntax, name: string): Meaning {
    if (!(name in this.vars)) {
      const isElement = running.state && declaredNames(variablesOf(running.state)).has(name);
      const mend = isElement ? 'a string goes between quotes' : suggestName(name, Object.keys(this.vars));
      throw new Misreading(syntax, `${show(name)} is not declared; ${mend}`);
    }
    const variable = this.vars[name];
    if (variable instanceof Term || Array.isArray(variable)) return variable;
    const cause = isFromOtherCopy(variable, 'expression')
      ? `the model ${FROM_OTHER_COPY}`
      : `${show(name)} is no variable of a model`;
    throw new Misreading(syntax, cause);
  }

  /** A variable's name may have dots, as `ram.quantity` does. An attribute that is written the same comes first. */
  private isDottedVariable(syntax: Syntax): boolean {
    const name = dottedName(syntax);
    if (name === undefined) return false;
    const start = dottedName(syntax.parts[0]) as string;
    // Where its start is no variable either, the whole name gets the better suggestion.
    if (!(start in this.vars))
      return name in this.vars || Object.keys(this.vars).some((other) => other.startsWith(`${start}.`));
    const subject = this.vars[start];
    return (
      name in this.vars &&
      !(subject instanceof Term && attributesOfTerm(subject).some(({ key }) => key === syntax.text))
    );
  }

  private attributeOf(operand: Operand, syntax: Syntax, isSummed: boolean): Meaning {
    const { meaning } = operand;
    if (Array.isArray(meaning))
      return this.spread([operand]).map((member) => this.attributeOf(member, syntax, isSummed));
    const key = syntax.text;
    const subject = expectTerm(operand, isSort(operand, 'set') ? 'E' : 'e');
    const attributes = attributesOfTerm(subject);
    if (!attributes.some((each) => each.key === key))
      this.refuseKey(
        syntax,
        attributes.map((each) => each.key),
      );
    const column = findAttribute(subject.node, attributes, key, WHERE);
    if (typeof column.values[0][1] !== 'number') return attribute(subject, WHERE, key, undefined);
    if (subject.sort === 'set' && !isSummed) {
      throw new Misreading(
        syntax,
        `a set has many rows; write sum(…) around this for the total of their ${show(key)}`,
      );
    }
    return attributeAmount(subject, key, Math.min(placesIn(column), MAX_DECIMALS));
  }

  private refuseKey(syntax: Syntax, keys: readonly string[]): never {
    const start = dottedName(syntax.parts[0]);
    const dotted = Object.keys(this.vars).filter((name) => name.startsWith(`${start}.`));
    const known = [...new Set([...keys, ...dotted.map((name) => name.slice(`${start}.`.length))])];
    const mend =
      known.length > 0 ? suggestName(syntax.text, known) : 'only what is declared with rows has attributes';
    throw new Misreading(
      syntax,
      `${start === undefined ? 'this' : show(start)} has no attribute ${show(syntax.text)}; ${mend}`,
    );
  }

  private memberOf({ meaning }: Operand, syntax: Syntax): Meaning {
    if (!Array.isArray(meaning)) throw new Misreading(syntax, 'only a family takes an index');
    const member: Meaning | undefined = meaning[Number(syntax.text)];
    if (member) return member;
    throw new Misreading(
      syntax,
      `there is no member ${syntax.text}; the length is ${meaning.length}, and indices start at 0`,
    );
  }
}

/** What `finish` makes of the meaning of a text over these variables. A mistake is a `ParseError`. */
export function interpret(
  { source, definitions, result }: Parsed,
  vars: object,
  finish: (result: Operand) => Term,
): Term {
  const interpreter = new Interpreter(vars as Record<string, unknown>);
  try {
    for (const [reference, syntax] of definitions)
      interpreter.definitions.set(reference, interpreter.read(syntax).meaning);
    return at(result, () => finish(interpreter.read(result)));
  } catch (error) {
    if (error instanceof Misreading) throw new ParseError(error.message, ...placeIn(source, error.syntax.at));
    throw error;
  }
}
