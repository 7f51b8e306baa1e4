import { checkDomain } from '../../domain/check.js';
import { intersect } from '../../domain/ranges.js';
import { show } from '../../errors.js';
import { mergeAttributes, readRows, restrictAttributes } from '../../ir/attributes/columns.js';
import { compact, expectNames, expectString, fail } from '../../ir/expect.js';
import type { Variable } from '../../ir/nodes.js';
import { statedExpressionsOf } from '../../ir/roots.js';
import { freezeDomain, nodeValidator } from '../../ir/validate-node.js';
import { countVariables, limitOf, validateVariable } from '../../ir/validate.js';
import { operation } from '../expressions/operation.js';
import { append, changesOf } from '../state/history.js';
import { getName, withName } from '../state/name-map.js';
import { type State, constraintsOf, declarationOf, lookUp } from '../state/state.js';
import { type Call, constrainFocus, focusOf } from './focus.js';

/** The state with a new or changed variable in focus. */
function withVariable(state: State, variable: Variable, since: number, used: boolean): State {
  const step = append(state.step, { variables: [variable] });
  const declared = withName(state.declared, variable.name, { variable, step, since, used });
  return { ...state, step, declared, focus: variable.name };
}

function declare(state: State, where: string, fields: Partial<Record<keyof Variable, unknown>>): State {
  const name = expectString(fields.name, where);
  if (lookUp(state, name)) {
    fail(
      where,
      `${show(name)} is already declared; pick another name, or return to it with .on(${show(name)})`,
    );
  }
  const promise = getName(state.promised, name);
  if (promise) {
    if (fields.kind !== 'set')
      fail(where, `${show(name)} is a part of ${show(promise.whole)}; declare it as a set`);
    const whole = lookUp(state, promise.whole)?.variable;
    fields.names = whole?.names;
    fields.attributes = whole?.attributes;
  }
  const variable = validateVariable(fields, `${where} of ${show(name)}`);
  if (variable.kind === 'choice' && !variable.names?.length)
    fail(where, `${show(name)} needs at least one value`);
  return {
    ...withVariable(state, variable, promise?.since ?? state.step.depth, !!promise),
    missing: state.missing - +!!promise,
    variableCount: countVariables(state.variableCount, variable, where),
  };
}

const shapeOf = (size: unknown): unknown => (Array.isArray(size) ? size : [size]);

const single =
  (kind: Variable['kind']): Call =>
  (state, where, name) =>
    declare(state, where, { name, kind });
const family =
  (kind: Variable['kind']): Call =>
  (state, where, name, size) =>
    declare(state, where, { name, kind, shape: shapeOf(size) });

function declareChoice(state: State, where: string, name: unknown, shape: unknown, rows: unknown): State {
  return declare(state, where, {
    name,
    kind: 'choice',
    shape,
    ...readRows(rows, `${where} of ${show(name)}`),
  });
}

function within(state: State, call: string, ranges: unknown): State {
  const [{ variable, since, used }, where] = focusOf(state, call, ['set', 'int']);
  if (variable.names) fail(where, 'it holds names, not integers; narrow it with of([…])');
  const given = checkDomain(ranges, limitOf(variable.kind), where);
  const domain = freezeDomain(variable.domain ? intersect(variable.domain, given) : given);
  return withVariable(state, compact({ ...variable, domain }), since, used);
}

function of(state: State, call: string, list: unknown): State {
  const [{ variable, since, used, step }, where] = focusOf(state, call, ['set']);
  if (variable.domain) fail(where, 'it already holds integers; a set takes within() or of(), not both');
  const earlier = variable.names && new Set(variable.names);
  const rows = readRows(list, where);
  const names = Object.freeze(expectNames(rows.names, where).filter((name) => earlier?.has(name) ?? true));
  const merged = mergeAttributes([...(variable.attributes ?? []), ...(rows.attributes ?? [])], where);
  const withNames = (kept: readonly string[]): State =>
    withVariable(
      state,
      compact({ ...variable, names: kept, attributes: restrictAttributes(merged, kept) }),
      since,
      used,
    );
  if (variable.names && state.constrainedAt >= step.depth) {
    // A constraint may speak of a name that is now dropped, so the name has to stay declared.
    const described = rows.attributes ? { ...withNames(variable.names), renamed: true } : state;
    return constrainFocus(described, call, (set) => operation('subset', [set, names], where));
  }
  const next = withNames(names);
  if (!used || earlier) return { ...next, renamed: state.renamed || used };

  // So far it was taken for a set of integers.
  const validate = nodeValidator({ variable: (name) => lookUp(next, name)?.variable, hasName: () => true });
  for (const change of changesOf(state.step, since)) {
    const constraints = constraintsOf(state, change, () => []);
    for (const node of statedExpressionsOf({ ...change, constraints })) validate(node, undefined, where);
  }
  return { ...next, renamed: true };
}

/** The calls that declare a variable, focus one, or narrow what it ranges over. */
export const DECLARING_CALLS: Readonly<Record<string, Call>> = {
  set: single('set'),
  int: single('int'),
  bool: single('bool'),
  sets: family('set'),
  ints: family('int'),
  bools: family('bool'),
  choice: (state, where, name, rows) => declareChoice(state, where, name, undefined, rows),
  choices: (state, where, name, size, rows) => declareChoice(state, where, name, shapeOf(size), rows),
  on: (state, where, name) => ({ ...state, focus: declarationOf(state, name, where).variable.name }),
  within,
  of,
};
