import { refuse } from '../ir/expect.js';
import { type ModelJSON, irToJSON, linkJSON } from '../ir/json.js';
import type { BoolNode, IR, IntNode } from '../ir/nodes.js';
import { printModel } from '../ir/print.js';
import { validateIR } from '../ir/validate.js';
import { count, propagate, solutions, solve, solveAsync } from '../solve/index.js';
import { compileToSpace } from '../solve/space.js';
import { DECLARING_CALLS } from './calls/declare.js';
import { DESCRIBING_CALLS } from './calls/describe.js';
import { REQUIRING_CALLS } from './calls/require.js';
import { defineMethods } from './define-methods.js';
import { editIR } from './edit.js';
import { INSPECT, Term } from './expressions/term.js';
import { resultOf, runCallback } from './expressions/vars.js';
import type { Model, NewModel } from './model-type.js';
import { MARK, isFromOtherCopy } from './other-copy.js';
import { EMPTY_IR, type State, expectComplete, extend, foldIR, lookUp, stateOf } from './state/state.js';

/** A model at run time. Its public face, with exact types, is the interface {@link Model}. */
class Builder {
  readonly #state: State;
  #ir: IR | undefined;

  constructor(state: State, ir?: IR) {
    this.#state = state;
    this.#ir = ir;
    Object.freeze(this);
  }

  static stateOf(model: unknown, where: string): State {
    return builderOf(model, where, 'a model').#state;
  }

  get ir(): IR {
    const state = this.#state;
    return (this.#ir ??= state.renamed && !state.missing ? validateIR(foldIR(state)) : foldIR(state));
  }

  edit(recipe: unknown): Builder {
    const { ir, keepsVariables } = editIR(irOf(this, 'edit()'), recipe);
    // While the variables stay as they are, so do the expressions made from them.
    if (keepsVariables) {
      return new Builder({ ...extend(this.#state, { ...ir, isWhole: true }), isEdited: true }, ir);
    }
    const state = stateOf(ir);
    const { focus } = this.#state;
    return new Builder(focus !== undefined && lookUp(state, focus) ? { ...state, focus } : state, ir);
  }

  pipe(fragment: unknown): Builder {
    if (typeof fragment !== 'function') refuse('pipe()', 'a function from a model to a model', fragment);
    return builderOf(fragment(this), 'pipe()', 'the fragment to return a model');
  }

  compile(): unknown {
    return compileToSpace(irOf(this, 'compile()'));
  }

  toJSON(): ModelJSON {
    return irToJSON(irOf(this, 'toJSON()'));
  }

  toString(): string {
    return printModel(this.ir);
  }

  [INSPECT](): string {
    return `${this}`;
  }

  get [MARK](): string {
    return 'model';
  }
}

const adopted = new WeakMap<object, Builder>();

/** A model from another copy of Setwise comes over in the saved format, which tells if that copy is too new. */
function builderOf(model: unknown, where: string, expected: string): Builder {
  if (model instanceof Builder) return model;
  if (!isFromOtherCopy(model, 'model')) refuse(where, expected, model);
  if (!adopted.has(model)) {
    const ir = validateIR(linkJSON((model as Builder).toJSON(), where), where);
    adopted.set(model, new Builder(stateOf(ir), ir));
  }
  return adopted.get(model) as Builder;
}

defineMethods(
  Builder.prototype,
  { ...DECLARING_CALLS, ...DESCRIBING_CALLS, ...REQUIRING_CALLS },
  (self, call, where, args) => new Builder(call(Builder.stateOf(self, where), where, ...args)),
);

for (const [name, run] of Object.entries({ solve, solveAsync, solutions, count, propagate })) {
  Object.defineProperty(Builder.prototype, name, {
    value(this: Builder, options: never) {
      return run(irOf(this, `${name}()`), options);
    },
  });
}

/**
 * Starts a model. Every call on it returns a new model, and leaves the old one as it was.
 *
 * ```ts
 * import { model } from 'setwise';
 *
 * const m = model().set('x').within([[1, 10]]).card(2, 4).partitionOf('a', 'b').set('a').set('b');
 * console.log(m.count());
 * // => 4500
 * ```
 */
export function model(): NewModel {
  return new Builder(stateOf(EMPTY_IR)) as never;
}

/** The IR of a model that can be solved; else an error that starts with `where`. */
export function irOf(model: unknown, where: string): IR {
  const builder = builderOf(model, where, 'a model');
  expectComplete(Builder.stateOf(builder, where), where);
  return builder.ir;
}

/** A model of any IR, which it validates and copies. */
export function modelFromIR(data: IR, where = 'model'): Model {
  const ir = validateIR(data, where);
  return new Builder(stateOf(ir), ir) as never;
}

/** The checked node of a callback from a model's variables to an integer, or to a condition. */
export function expressionOf(model: unknown, callback: unknown): IntNode | BoolNode;
export function expressionOf(model: unknown, callback: unknown, sort: 'int', where?: string): IntNode;
export function expressionOf(model: unknown, callback: unknown, sort: 'bool', where?: string): BoolNode;
export function expressionOf(model: unknown, callback: unknown, sort?: string, where = 'callback'): unknown {
  const state = Builder.stateOf(model, where);
  const value = runCallback(state, callback, where);
  const letter = (sort ?? (value instanceof Term ? value.sort : 'int')) === 'bool' ? 'b' : 'i';
  return resultOf(state, value, letter, where).node;
}
