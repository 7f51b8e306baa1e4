import { sizeOf, valuesOf } from '../../domain/ranges.js';
import { LimitError, show } from '../../errors.js';
import { fail, refuse } from '../../ir/expect.js';
import type { Element } from '../../ir/nodes.js';
import { MAX_LISTED } from '../../limits.js';
import { namesOf } from './names.js';
import { expectOwn, operand, operation } from './operation.js';
import { running } from '../state/state.js';
import type { Term } from './term.js';
import { upperBound } from './upper-bound.js';

/** Pairs each element with its number, from a function, a Map or a record. */
function numbersOf(elements: readonly Element[], source: unknown, where: string): unknown {
  if (!source || (typeof source !== 'object' && typeof source !== 'function')) {
    refuse(where, 'a record or a function of the element', source);
  }
  const read = (element: Element): unknown => {
    if (typeof source === 'function') return source(element);
    if (source instanceof Map) return source.get(element);
    return Object.hasOwn(source, element) ? (source as Record<Element, unknown>)[element] : undefined;
  };
  const pairs = elements.map((element) => {
    const value = read(element);
    if (value === undefined) fail(where, `${show(element)} has no number; give one for it, if only 0`);
    if (!Number.isSafeInteger(value)) {
      fail(
        where,
        `${show(element)} has ${show(value)}, which is not an integer; scale fractions, as to cents`,
      );
    }
    return Object.freeze([element, (value as number) + 0]); // adding 0 turns -0 into 0
  });
  return Object.freeze(pairs);
}

export function weightedSum(set: Term, where: string, weights: unknown): Term {
  if (weights === undefined) {
    if (operand(set, 'E', where).named) fail(where, `${set} holds names; give their weights`);
    return operation('weight', [set], where);
  }
  const state = running.state ?? fail(where, 'weights need the bounds of a model; call it inside a callback');
  const { node, named } = expectOwn(operand(set, 'E', where), state.step, where);
  const codes = new Map<string, number>();
  const bound = upperBound(state, node, (name) => codes.get(name) ?? codes.set(name, codes.size).size - 1);
  if (sizeOf(bound) > MAX_LISTED) {
    throw new LimitError(
      `${where}: ${set} may hold ${sizeOf(bound)} elements, but a sum may range over ${MAX_LISTED}; bound it first with within()`,
    );
  }
  const names = [...codes.keys()];
  const elements = valuesOf(bound).map((value) => (named ? names[value] : value));
  const term = operation('weight', [set], where, { weights: numbersOf(elements, weights, where) });
  // Another branch of the model may have wider bounds.
  term.owner = state.step;
  return term;
}

export function mapped(choice: Term, where: string, numbers: unknown): Term {
  if (choice.sort !== 'int' || choice.named === false)
    fail(where, `${choice} is not a choice; only a choice maps`);
  return operation('map', [choice], where, { entries: numbersOf([...namesOf(choice)], numbers, where) });
}
