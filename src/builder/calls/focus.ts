import { show } from '../../errors.js';
import { compact, fail } from '../../ir/expect.js';
import type { BoolNode, Constraint, Variable } from '../../ir/nodes.js';
import { expectOwn } from '../expressions/operation.js';
import type { Term } from '../expressions/term.js';
import { membersOf } from '../expressions/vars.js';
import { type Declaration, type State, declarationOf, extend } from '../state/state.js';

/** A call of the chain. `where` is its name, for errors. */
export type Call = (state: State, where: string, ...args: unknown[]) => State;

/** The variable in focus, which must be of one of these kinds, and the start of an error message about it. */
export function focusOf(
  state: State,
  call: string,
  kinds: readonly Variable['kind'][],
): [Declaration, string] {
  if (state.focus === undefined)
    fail(call, 'no variable is in focus; declare one, or pick one with on(name)');
  const declaration = declarationOf(state, state.focus, call);
  const where = `${call} on ${show(state.focus)}`;
  const { kind } = declaration.variable;
  if (!kinds.includes(kind)) {
    fail(
      where,
      `it is declared as ${kind}, not ${kinds.join(' or ')}; focus another with on(name), or use require()`,
    );
  }
  return [declaration, where];
}

export function constraintOf(condition: Term, label?: string): Constraint {
  return compact({ condition: condition.node as BoolNode, label });
}

/** Requires a condition of the set in focus, or of each member of the family. */
export function constrainFocus(
  state: State,
  call: string,
  condition: (set: Term, where: string) => Term,
  partsAhead?: readonly string[],
): State {
  const [declaration, where] = focusOf(state, call, ['set']);
  const constraints = membersOf(declaration).map((set) =>
    constraintOf(expectOwn(condition(set, where), state.step, where)),
  );
  return extend(state, { constraints, partsAhead });
}
