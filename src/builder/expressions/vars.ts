import { show } from '../../errors.js';
import { fail, refuse } from '../../ir/expect.js';
import { checkDepth } from '../../ir/signatures.js';
import { shaped } from '../../ir/structure.js';
import { sortOfVariable } from '../../ir/validate-node.js';
import { defineMethods } from '../define-methods.js';
import {
  type Declaration,
  type State,
  declarationOf,
  lookUp,
  referenceNodes,
  running,
  variablesOf,
} from '../state/state.js';
import { rowHolders } from './attributes.js';
import { METHODS } from './methods.js';
import { expectOwn, operand } from './operation.js';
import { Term, leaf } from './term.js';
import { expectStillBounded } from './weights.js';

// Here, since a bundler drops a module from which nothing is imported, and every expression starts from `vars`.
defineMethods(Term.prototype, METHODS, (self, method, where, args) => method(self, where, ...args));

/** The terms of a variable's members, row by row. */
export function membersOf(declaration: Declaration): readonly Term[] {
  if (declaration.members) return declaration.members;
  const { variable, step } = declaration;
  const sort = sortOfVariable(variable);
  const names = variable.names && new Set(variable.names);
  declaration.used = true;
  return (declaration.members = referenceNodes(variable, `${sort}Var`).map((node) => {
    const term = leaf(node, sort, !!names);
    term.owner = step;
    term.names = names;
    term.anchored = !!names;
    if (variable.attributes) rowHolders.set(node, variable);
    return term;
  }));
}

function family(name: string, members: readonly unknown[]): readonly unknown[] {
  const at = (index: number): unknown =>
    (Number.isInteger(index) && members[index < 0 ? members.length + index : index]) ||
    fail(
      'at()',
      `${show(name)} has no member ${show(index)}; its length is ${members.length}, and indices start at 0`,
    );
  return Object.freeze(Object.defineProperty(members, 'at', { value: at }));
}

function exposed(declaration: Declaration): unknown {
  const { variable } = declaration;
  const arrange = (value: unknown): unknown =>
    Array.isArray(value) ? family(variable.name, value.map(arrange)) : value;
  return (declaration.shaped ??= arrange(shaped(variable, membersOf(declaration) as Term[])));
}

/** The object that callbacks get. It looks names up on demand, so making it costs nothing. */
function varsOf(state: State, where: string): unknown {
  const has = (_: unknown, name: string | symbol): boolean =>
    typeof name === 'string' && !!lookUp(state, name);
  const get = (_: unknown, name: string | symbol): unknown =>
    typeof name === 'string' ? exposed(declarationOf(state, name, where)) : undefined;
  return new Proxy(Object.create(null), {
    has,
    get,
    set: () => fail(where, 'variables cannot be assigned; return a condition, as in x.eq(1)'),
    ownKeys: () => variablesOf(state).map((variable) => variable.name),
    getOwnPropertyDescriptor: (_, name) =>
      has(_, name) ? { value: get(_, name), enumerable: true, configurable: true } : undefined,
  });
}

export function runCallback(state: State, callback: unknown, where: string): unknown {
  if (typeof callback !== 'function')
    refuse(where, 'a function of the variables, as in ({ x }) => …', callback);
  const outer = running.state;
  running.state = state;
  try {
    return callback(varsOf(state, where));
  } finally {
    running.state = outer;
  }
}

/** The items of arrays nested to any depth, or else the value itself. */
export function flatten(value: unknown, where: string, items: unknown[] = [], depth = 0): unknown[] {
  if (!Array.isArray(value)) items.push(value);
  else for (const item of value) flatten(item, where, items, checkDepth(depth + 1, where));
  return items;
}

/** What a callback returned, as a term of this model that fits a signature letter. */
export function resultOf(state: State, value: unknown, letter: string, where: string): Term {
  if (typeof value === 'boolean') {
    fail(where, `the callback returned a plain ${value}, as === and ! do; use eq(), not() and the like`);
  }
  if (value === undefined)
    fail(where, 'the callback returned undefined; is a return missing, or an index wrong?');
  const term = expectOwn(operand(value, letter, where), state.step, where);
  if (state.isEdited) expectStillBounded(state, term.node, where);
  return term;
}
