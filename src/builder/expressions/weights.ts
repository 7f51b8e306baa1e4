import { sizeOf, valuesOf } from '../../domain/ranges.js';
import { LimitError, show } from '../../errors.js';
import { groundOfCompleteness, refuseIncomplete } from '../../ir/analysis/listed-numbers.js';
import { fail, refuse } from '../../ir/expect.js';
import type { Element, Node } from '../../ir/nodes.js';
import { printBriefly } from '../../ir/print.js';
import { nodesOf } from '../../ir/structure.js';
import { MAX_LISTED } from '../../limits.js';
import { boundsIn } from '../state/bounds.js';
import { type State, running } from '../state/state.js';
import { expectChoice, namesOf } from './names.js';
import { expectOwn, operand, operation } from './operation.js';
import type { Term } from './term.js';

/** The sums whose sets only constraints made narrow enough to list. */
const impliedSums = new WeakSet<Node>();

function mendFor(value: unknown): string {
  if (typeof value !== 'number')
    return 'give a number; to compare strings or Booleans, declare rows and use get(key)';
  return Number.isFinite(value) && !Number.isInteger(value)
    ? 'scale fractions, as to cents'
    : 'give one within ±2⁵³';
}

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
      fail(where, `${show(element)} has ${show(value)}, which is not an integer; ${mendFor(value)}`);
    }
    return Object.freeze([element, (value as number) + 0]); // adding 0 turns -0 into 0
  });
  return Object.freeze(pairs);
}

export function weightedSum(set: Term, where: string, weights: unknown): Term {
  if (weights === undefined) {
    if (operand(set, 'E', where).named)
      fail(where, `${printBriefly(set.node)} holds names; give their weights`);
    return operation('weight', [set], where);
  }
  const state = running.state ?? fail(where, 'weights need the bounds of a model; call it inside a callback');
  const { node, named } = expectOwn(operand(set, 'E', where), state.step, where);
  const { bounds, names } = boundsIn(state);
  const declared = bounds.declared(node);
  const isImplied = sizeOf(declared) > MAX_LISTED;
  const bound = isImplied ? bounds.implied(node, MAX_LISTED) : declared;
  if (sizeOf(bound) > MAX_LISTED) {
    throw new LimitError(
      `${where}: ${printBriefly(node)} may hold ${sizeOf(bound)} elements, but a sum may range over ${MAX_LISTED}; bound it first with within()`,
    );
  }
  const elements = valuesOf(bound).map((value) => (named ? names[value] : value));
  const term = operation('weight', [set], where, { weights: numbersOf(elements, weights, where) });
  // Another branch of the model may have wider bounds.
  term.owner = state.step;
  if (isImplied) impliedSums.add(term.node);
  return term;
}

/** Refuses a sum that was kept from before an edit, if that removed what bounded its set. */
export function expectStillBounded(state: State, root: Node, where: string): void {
  for (const node of nodesOf([root])) {
    if (impliedSums.has(node) && !groundOfCompleteness(node, boundsIn(state).bounds))
      refuseIncomplete(node, where);
  }
}

export function mapped(choice: Term, where: string, numbers: unknown): Term {
  expectChoice(choice, where, 'maps');
  return operation('map', [choice], where, { entries: numbersOf([...namesOf(choice)], numbers, where) });
}
