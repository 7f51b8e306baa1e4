import { show } from '../../errors.js';
import { compact, expectString, fail, unlessEmpty } from '../../ir/expect.js';
import type { BoolNode, Constraint, IR, Node, Variable } from '../../ir/nodes.js';
import { argumentsOf, memberCount } from '../../ir/structure.js';
import { countVariables } from '../../ir/validate.js';
import type { Term } from '../expressions/term.js';
import { type Change, type Step, append, changesOf, variablesAt } from './history.js';
import { type NameMap, getName } from './name-map.js';

export interface Declaration {
  readonly variable: Variable;
  /** The step that last changed the variable. */
  readonly step: Step;
  /** The depth of the first step that may speak of it. */
  readonly since: number;
  /** Whether an expression over it may exist. */
  used: boolean;
  /** Its members row by row, and the same as callbacks see them; each made when first needed. */
  members?: readonly Term[];
  shaped?: unknown;
}

/** A part that `partitionOf` has named ahead of its declaration. */
export interface Promised {
  readonly whole: string;
  readonly since: number;
}

/** All that a model is. A call makes the next state in about constant time, and leaves this one alone. */
export interface State {
  readonly step: Step;
  /** The variables of the IR that the model started from, unless `declared` has them. */
  readonly loaded: ReadonlyMap<string, Declaration>;
  readonly declared: NameMap<Declaration>;
  readonly promised: NameMap<Promised>;
  /** Promised parts that are still undeclared. */
  readonly missing: number;
  readonly variableCount: number;
  readonly focus: string | undefined;
  /** The depth of the last step that was no declaration. */
  readonly constrainedAt: number;
  /** Whether there is an objective or a preference, whose ties a further objective could break. */
  readonly hasObjective: boolean;
  /** `edit` has made it, or a model before it, and may have removed constraints. */
  readonly isEdited: boolean;
  /** A variable got names after it was used, so expressions kept from before may no longer fit. */
  readonly renamed: boolean;
}

/** The model whose callback is running. */
export const running: { state?: State } = {};

export const EMPTY_IR: IR = /* @__PURE__ */ compact({
  variables: /* @__PURE__ */ Object.freeze([]),
  constraints: /* @__PURE__ */ Object.freeze([]),
  branchings: /* @__PURE__ */ Object.freeze([]),
});

const hasObjective = ({ objective, preferences, tieBreakers }: Change): boolean =>
  !!(objective ?? preferences ?? tieBreakers);

export function stateOf(ir: IR): State {
  const step = append(undefined, { ...ir, isWhole: true });
  return {
    step,
    loaded: new Map(
      ir.variables.map((variable) => [variable.name, { variable, step, since: 0, used: true }]),
    ),
    declared: undefined,
    promised: undefined,
    missing: 0,
    variableCount: ir.variables.reduce((count, variable) => countVariables(count, variable, 'model'), 0),
    focus: undefined,
    constrainedAt: 0,
    hasObjective: hasObjective(ir),
    isEdited: false,
    renamed: false,
  };
}

/** The state after a call that declares nothing. */
export function extend(state: State, change: Change): State {
  const step = append(state.step, change);
  const keepsObjective = state.hasObjective && !change.isWhole;
  return { ...state, step, constrainedAt: step.depth, hasObjective: keepsObjective || hasObjective(change) };
}

export function lookUp(state: State, name: string): Declaration | undefined {
  return getName(state.declared, name) ?? state.loaded.get(name);
}

export const variablesOf = (state: State): Variable[] => variablesAt(state.step);

export function declarationOf(state: State, name: unknown, where: string): Declaration {
  const found = lookUp(state, expectString(name, where));
  if (found) return found;
  const names = variablesOf(state).map((variable) => variable.name);
  fail(
    where,
    `${show(name)} is not declared; declare it first${names.length ? `, or use one of ${show(names)}` : ''}`,
  );
}

export function referenceNodes(variable: Variable, op: string): Node[] {
  const { name, shape } = variable;
  return Array.from(
    { length: memberCount(variable) },
    (_, index) => Object.freeze(shape ? { op, name, index } : { op, name }) as Node,
  );
}

/** A change's constraints, with the parts that it named ahead. `undeclared` stands in for those still missing. */
export function constraintsOf(
  state: State,
  { constraints = [], partsAhead }: Change,
  undeclared = (name: string): Node[] => [compact({ op: 'setVar', name })],
): readonly Constraint[] {
  if (!partsAhead) return constraints;
  const parts = partsAhead.flatMap((name) => {
    const variable = lookUp(state, name)?.variable;
    return variable ? referenceNodes(variable, 'setVar') : undeclared(name);
  });
  return constraints.map((constraint, i) => {
    if (i) return constraint;
    const args = Object.freeze([...argumentsOf(constraint.condition), ...parts]);
    return compact({ condition: compact({ op: 'partition', args }) as BoolNode });
  });
}

/** The IR that the log of calls adds up to. */
export function foldIR(state: State): IR {
  const changes = changesOf(state.step);
  // An objective replaces the one before it, and that one's tie-breakers.
  const lastObjectiveAt = changes.map((change) => !!change.objective).lastIndexOf(true);
  const sinceObjective = changes.slice(Math.max(lastObjectiveAt, 0));
  return compact({
    variables: Object.freeze(variablesOf(state)),
    constraints: Object.freeze(changes.flatMap((change) => constraintsOf(state, change))),
    objective: sinceObjective[0].objective,
    preferences: unlessEmpty(changes.flatMap((change) => change.preferences ?? [])),
    tieBreakers: unlessEmpty(sinceObjective.flatMap((change) => change.tieBreakers ?? [])),
    branchings: Object.freeze(changes.flatMap((change) => change.branchings ?? [])),
  });
}

export function expectComplete(state: State, where: string): void {
  if (!state.missing) return;
  const name = changesOf(state.step)
    .flatMap((change) => change.partsAhead ?? [])
    .find((part) => !lookUp(state, part)) as string;
  const { whole } = getName(state.promised, name) as Promised;
  fail(where, `${show(name)}, a part of ${show(whole)}, is not declared; add .set(${show(name)})`);
}
