import type { Budget, Steps } from '../../budget.js';
import { fromValues, sizeOf, valuesOf } from '../../domain/ranges.js';
import type { Node } from '../../ir/nodes.js';
import { SIGNATURES } from '../../ir/signatures.js';
import { fold } from '../../ir/structure.js';
import type { Member, Part } from '../parts.js';
import { flatten } from './flatten.js';
import { FALSE, type Formula, type Literal, not, type Term, TRUE } from './formula.js';
import { Gates, TooLarge } from './gates.js';
import { type Cases, constant, liesIn } from './integers.js';
import { translateOperation } from './operations.js';
import { constantSet } from './sets.js';
import type { Meaning, Translated } from './tabulate.js';

/** An integer with more values than this is written in binary. */
const MAX_SPELLED_VALUES = 128;
/** A set with more elements than this has no formula. */
const MAX_SPELLED_ELEMENTS = 200_000;

/** A formula with the same solutions as a part, and how its members are read from them. */
export interface Translation {
  readonly formula: Formula;
  /** A Boolean is the integer 0 or 1 here. */
  readonly meanings: ReadonlyMap<Member, Meaning>;
}

/** The formula of a part, unless it would be too large. */
export function* translate(part: Part, budget: Budget): Steps<Translation | undefined> {
  const translator = new Translator(part, new Gates(budget));
  const { gates, meanings, required } = translator;
  try {
    for (const member of part.members) {
      meanings.set(member, translator.declare(member));
      if (budget.isPauseDue()) yield;
    }
    for (const condition of part.conditions) {
      required.push(translator.meaningOf(condition) as Literal);
      if (budget.isPauseDue()) yield;
    }
    return { formula: yield* flatten(gates, required), meanings };
  } catch (error) {
    if (error instanceof TooLarge) return undefined;
    throw error;
  }
}

class Translator {
  readonly meanings = new Map<Member, Meaning>();
  readonly required: Literal[] = [];
  private readonly memo = new Map<Node, Translated>();

  constructor(
    private readonly part: Part,
    readonly gates: Gates,
  ) {}

  declare({ variable, domain, isHidden }: Member): Meaning {
    const { gates, required } = this;
    const size = sizeOf(domain);
    if (variable.kind === 'int' && size > MAX_SPELLED_VALUES) {
      const offset = domain[0][0];
      const terms: Term[] = [];
      for (let worth = 1; worth <= domain.at(-1)![1] - offset; worth *= 2) {
        terms.push([gates.input(isHidden, worth), worth]);
      }
      required.push(liesIn(gates, { terms, offset }, domain));
      return { terms, offset };
    }
    if (size > MAX_SPELLED_ELEMENTS) throw new TooLarge();
    gates.reserve(size);
    const values = valuesOf(domain);
    if (variable.kind !== 'set' && size === 2) {
      const isSecond = gates.input(isHidden);
      return new Map([not(isSecond), isSecond].map((literal, i) => [values[i], literal]));
    }
    const literals = new Map(values.map((value) => [value, gates.input(isHidden)]));
    if (variable.kind === 'set') return { literals, rest: [] };
    required.push(gates.or([...literals.values()]), gates.atMostOne([...literals.values()]));
    return literals;
  }

  meaningOf(root: Node): Meaning {
    return fold(root, this.memo, (node, args) => this.combine(node, args)).value;
  }

  private combine(node: Node, args: readonly Translated[]): Translated {
    const { gates } = this;
    if (!('args' in node)) return { value: this.leaf(node), isDefined: TRUE };
    const values = args.map((arg) => arg.value);
    const { value, isDefined } = translateOperation(gates, node, values, this.part.model.codes);
    if (isDefined === TRUE && args.every((arg) => arg.isDefined === TRUE)) return { value, isDefined };
    const needs = args.map((arg) => arg.isDefined);
    if (node.op === 'intIf' || node.op === 'setIf') {
      needs[1] = gates.implies(values[0] as Literal, needs[1]);
      needs[2] = gates.implies(not(values[0] as Literal), needs[2]);
    }
    if (SIGNATURES[node.op][0] !== 'b') return { value, isDefined: gates.and([isDefined, ...needs]) };
    return { value: gates.and([value as Literal, ...needs]), isDefined: TRUE };
  }

  private leaf(node: Exclude<Node, { args: unknown }>): Meaning {
    const { model } = this.part;
    switch (node.op) {
      case 'bool':
        return node.value ? TRUE : FALSE;
      case 'int':
        return constant(node.value);
      case 'name':
        return constant(model.codes.get(node.name)!);
      case 'set':
        return constantSet(node.domain);
      case 'names':
        return constantSet(fromValues(node.names.map((name) => model.codes.get(name)!)));
      case 'boolVar':
        return (this.meanings.get(model.memberOf(node)) as Cases).get(1)!;
      default:
        return this.meanings.get(model.memberOf(node))!;
    }
  }
}
