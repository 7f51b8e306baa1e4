import { compact, expectFields, expectString, refuse } from '../ir/expect.js';
import type { IntNode, Objective, Reference } from '../ir/nodes.js';
import { validateBranching } from '../ir/validate.js';
import { type Call, constraintOf } from './focus.js';
import { expectOwn, operation } from './operation.js';
import { type State, declarationOf, extend, lookUp } from './state.js';
import { Term } from './term.js';
import { flatten, resultOf, runCallback } from './vars.js';

function conditionsOf(state: State, callback: unknown, where: string): Term[] {
  return flatten(runCallback(state, callback, where), where).map((item) => resultOf(state, item, 'b', where));
}

function rule(state: State, where: string, label: unknown, callback: unknown): State {
  const text = expectString(label, where, 'a label');
  const conditions = conditionsOf(state, callback, where);
  const whole = conditions.length === 1 ? conditions[0] : operation('and', conditions, where);
  return extend(state, { constraints: [constraintOf(whole, text)] });
}

const optimizing =
  (direction: Objective['direction']): Call =>
  (state, where, callback) => {
    const value = resultOf(state, runCallback(state, callback, where), 'i', where).node as IntNode;
    return extend(state, { objective: compact({ direction, value }) });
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
  minimize: optimizing('minimize'),
  maximize: optimizing('maximize'),
  branch,
};
