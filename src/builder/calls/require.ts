import { compact, expectFields, expectString, fail, refuse } from '../../ir/expect.js';
import type { BoolNode, IntNode, Objective, Reference } from '../../ir/nodes.js';
import { expectWeight, validateBranching } from '../../ir/validate.js';
import { expectOwn, operation } from '../expressions/operation.js';
import { Term } from '../expressions/term.js';
import { flatten, resultOf, runCallback } from '../expressions/vars.js';
import { type State, declarationOf, extend, lookUp } from '../state/state.js';
import { type Call, constraintOf } from './focus.js';

function conditionsOf(state: State, callback: unknown, where: string): Term[] {
  return flatten(runCallback(state, callback, where), where).map((item) => resultOf(state, item, 'b', where));
}

function rule(state: State, where: string, label: unknown, callback: unknown): State {
  const text = expectString(label, where, 'a label');
  const conditions = conditionsOf(state, callback, where);
  const whole = conditions.length === 1 ? conditions[0] : operation('and', conditions, where);
  return extend(state, { constraints: [constraintOf(whole, text)] });
}

function prefer(state: State, where: string, label: unknown, callback: unknown, weight: unknown): State {
  const preference = compact({
    label: expectString(label, where, 'a label'),
    conditions: Object.freeze(conditionsOf(state, callback, where).map(({ node }) => node as BoolNode)),
    weight: weight === undefined ? 1 : expectWeight(weight, where),
  });
  return extend(state, { preferences: [preference] });
}

function objectiveOf(
  state: State,
  direction: Objective['direction'],
  callback: unknown,
  where: string,
): Objective {
  const value = resultOf(state, runCallback(state, callback, where), 'i', where).node as IntNode;
  return compact({ direction, value });
}

const optimizing =
  (direction: Objective['direction']): Call =>
  (state, where, callback) =>
    extend(state, { objective: objectiveOf(state, direction, callback, where) });

const breakingTies =
  (direction: Objective['direction']): Call =>
  (state, where, callback) => {
    if (!state.hasObjective) {
      fail(
        where,
        'there is no objective whose ties it could break; call minimize(), maximize() or prefer() first',
      );
    }
    return extend(state, { tieBreakers: [objectiveOf(state, direction, callback, where)] });
  };

function branch(state: State, where: string, order: unknown, options: unknown): State {
  const referenceTo = (item: unknown): Reference => {
    if (!(item instanceof Term)) return { name: declarationOf(state, item, where).variable.name };
    if (!item.op.endsWith('Var')) refuse(where, 'a variable', `${item}`);
    const { name, index } = expectOwn(item, state.step, where).node as Reference;
    return { name, index };
  };
  const variables = flatten(typeof order === 'function' ? runCallback(state, order, where) : order, where);
  const {
    variable = 'leftmost',
    value = 'smallest',
    seed,
  } = expectFields(options === undefined ? {} : options, where, ['variable', 'value', 'seed']);
  const branching = validateBranching(
    { variables: variables.map(referenceTo), variable, value, seed },
    where,
    {
      variable: (name) => lookUp(state, name)?.variable,
    },
  );
  return extend(state, { branchings: [branching] });
}

/** The calls that speak of any variables, whatever is in focus. */
export const REQUIRING_CALLS: Readonly<Record<string, Call>> = {
  require: (state, where, callback) =>
    extend(state, { constraints: conditionsOf(state, callback, where).map((term) => constraintOf(term)) }),
  rule,
  prefer,
  minimize: optimizing('minimize'),
  maximize: optimizing('maximize'),
  thenMinimize: breakingTies('minimize'),
  thenMaximize: breakingTies('maximize'),
  branch,
};
