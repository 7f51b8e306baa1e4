import type { Declarations } from '../compiler/declare.js';
import { show } from '../errors.js';
import {
  compact,
  expectCount,
  expectFields,
  expectInteger,
  expectString,
  fail,
  refuse,
} from '../ir/expect.js';
import type { Element, Reference, Variable } from '../ir/nodes.js';

/** A choice or a fact, before `Choice` gives it its exact type. It has one of the last three fields. */
export interface Fact {
  readonly variable: string;
  readonly index?: number | readonly number[];
  readonly value?: Element | boolean;
  readonly include?: Element;
  readonly exclude?: Element;
}

const VERBS = ['value', 'include', 'exclude'] as const;

/** A frozen copy of what has the form of a choice, whatever the model. */
export function parseFact(data: unknown, where: string): Fact {
  const fields = expectFields(data, where, ['variable', 'index', ...VERBS]);
  const variable = expectString(fields.variable, where, 'the name of a variable');
  const verbs = VERBS.filter((verb) => fields[verb] !== undefined);
  if (verbs.length !== 1)
    fail(where, `say one thing of ${show(variable)}: a value, or what to include or exclude`);
  const given = fields[verbs[0]];
  if (typeof given === 'object') {
    refuse(where, `one value or element for ${show(variable)} (a set takes one at a time)`, given);
  }
  const subject =
    typeof given === 'string' || typeof given === 'boolean' ? given : expectInteger(given, where);
  const position = (item: unknown): number => expectCount(item, where, 'an index');
  const { index: at } = fields;
  const isPair = Array.isArray(at) && at.length === 2;
  const index = isPair
    ? Object.freeze([position(at[0]), position(at[1])])
    : at === undefined
      ? at
      : position(at);
  return compact({ variable, index, [verbs[0]]: subject });
}

/** Which member of a variable an index picks, counting row by row. */
export function memberIndex({ shape }: Variable, index: Fact['index'] = 0): number {
  return typeof index === 'number' ? index : index[0] * shape![1] + index[1];
}

/** The names of a model, to check choices against. */
export class VariableNames {
  private readonly variables: Map<string, Variable>;
  private readonly names = new Map<Variable, Set<unknown>>();
  private readonly codes = new Map<Variable, readonly number[]>();

  constructor(variables: readonly Variable[]) {
    this.variables = new Map(variables.map((variable) => [variable.name, variable]));
  }

  lookUp(name: string): Variable | undefined {
    return this.variables.get(name);
  }

  /** The codes of a variable's names, which are the same however the model is compiled. */
  codesOf(variable: Variable, declarations: Declarations): readonly number[] {
    if (!this.codes.has(variable))
      this.codes.set(
        variable,
        variable.names!.map((name) => declarations.codeOf(name)),
      );
    return this.codes.get(variable)!;
  }

  /** The facts about one variable, or one member of a family. */
  factsOn({ name, index = 0 }: Reference, facts: readonly Fact[]): Fact[] {
    return facts.filter(
      (fact) => fact.variable === name && memberIndex(this.lookUp(name)!, fact.index) === index,
    );
  }

  expectVariable(name: string, where: string): Variable {
    return this.lookUp(name) ?? fail(where, this.undeclared(name));
  }

  expectFact(data: unknown, where: string): Fact {
    const fact = parseFact(data, where);
    const misfit = this.misfit(fact);
    return misfit === undefined ? fact : fail(where, misfit);
  }

  /** Why the model cannot take a fact, if it cannot. A number out of bounds fits: it just has no solution. */
  misfit({ variable: name, index, value, include, exclude }: Fact): string | undefined {
    const variable = this.lookUp(name);
    if (!variable) return this.undeclared(name);
    const { kind, shape = [], names } = variable;
    const path = index === undefined ? [] : [index].flat();
    if (path.length !== shape.length || path.some((at, i) => at >= shape[i])) {
      if (shape.length === 0) return `${show(name)} is not a family; give no index`;
      const form = shape.length === 1 ? `an index below ${shape[0]}` : `[row, column] below ${show(shape)}`;
      return `${show(name)} is a family; pick a member with ${form}, not ${show(index)}`;
    }
    if (kind === 'set' && value !== undefined) return `${show(name)} is a set; include or exclude an element`;
    if (kind === 'bool' ? value === undefined : kind !== 'set' && include !== undefined) {
      return `${show(name)} is not a set; choose a value`;
    }
    const subject = value ?? include ?? exclude;
    if (names) {
      if (!this.names.has(variable)) this.names.set(variable, new Set(names));
      if (this.names.get(variable)!.has(subject)) return undefined;
      return `${show(name)} has no ${kind === 'set' ? 'element' : 'value'} ${show(subject)}; use one of ${show(names)}`;
    }
    if (typeof subject === (kind === 'bool' ? 'boolean' : 'number')) return undefined;
    return `${show(name)} takes ${kind === 'bool' ? 'true or false' : 'integers'}, not ${show(subject)}`;
  }

  private undeclared(name: string): string {
    return `${show(name)} is not declared; use one of ${show([...this.variables.keys()])}`;
  }
}

const isSameMember = (a: Fact, b: Fact): boolean =>
  a.variable === b.variable && `${a.index}` === `${b.index}`;

export const isSameFact = (a: Fact, b: Fact): boolean =>
  a.value === b.value && a.include === b.include && a.exclude === b.exclude && isSameMember(a, b);

export const subjectOf = ({ value, include, exclude }: Fact): Element | boolean =>
  value ?? include ?? exclude!;

/** Adds a choice. It replaces one on the same value or element, and a value replaces the variable's earlier value. */
export function withChoice(choices: readonly Fact[], choice: Fact): Fact[] {
  const isReplaced = (made: Fact): boolean =>
    (subjectOf(made) === subjectOf(choice) || (made.value !== undefined && choice.value !== undefined)) &&
    isSameMember(made, choice);
  return [...choices.filter((made) => !isReplaced(made)), choice];
}

/** What `withChoice` makes of these choices in turn, in linear time. */
export function standing(choices: readonly Fact[]): Fact[] {
  const later = new Set<string>();
  const isLast = (choice: Fact): boolean => {
    const topics = choice.value === undefined ? [subjectOf(choice)] : [choice.value, null];
    const keys = topics.map((topic) => JSON.stringify([choice.variable, choice.index, topic]));
    return later.size + keys.length === keys.reduce((all, key) => all.add(key), later).size;
  };
  return [...choices].reverse().filter(isLast).reverse();
}
