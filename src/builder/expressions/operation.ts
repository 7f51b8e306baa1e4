import { checkDomain } from '../../domain/check.js';
import { expectInteger, expectList, expectString, fail, refuse } from '../../ir/expect.js';
import { printBriefly } from '../../ir/print.js';
import {
  NOUNS,
  type Operator,
  checkArguments,
  expectLetter,
  letterIn,
  resultNamed,
  sharesElements,
  signatureOf,
  sortOf,
} from '../../ir/signatures.js';
import { freezeDomain } from '../../ir/validate-node.js';
import { MAX_ELEMENT } from '../../limits.js';
import { FROM_OTHER_COPY, isFromOtherCopy } from '../other-copy.js';
import { type Step, descendsFrom } from '../state/history.js';
import { checkNames, namesConstant } from './names.js';
import { Term, isAssociative, leaf, nodeOf } from './term.js';

function constantSet(items: readonly unknown[], where: string): Term {
  if (items[0] instanceof Term || (Array.isArray(items[0]) && items[0][0] instanceof Term)) {
    fail(where, 'expected one expression, but got a family or an array of them; pick a member');
  }
  if (typeof items[0] !== 'string') {
    const domain = freezeDomain(checkDomain(items, MAX_ELEMENT, where));
    return leaf({ op: 'set', domain }, 'set', domain.length ? false : undefined);
  }
  return namesConstant(new Set(expectList(items, where, (name) => expectString(name, where))));
}

/** An expression or a constant as a term. `letter` is from a signature, and tells what is wanted. */
export function termOf(value: unknown, letter: string, where: string): Term {
  if (value instanceof Term) {
    // A pick from no items has no sort until it is used.
    return value.isEmptyPick ? operation(`${sortOf(letter)}Element`, value.parts, where) : value;
  }
  if (typeof value === 'number') return leaf({ op: 'int', value: expectInteger(value, where) }, 'int', false);
  if (typeof value === 'boolean') return leaf({ op: 'bool', value }, 'bool', false);
  if (typeof value === 'string') {
    return Object.assign(leaf({ op: 'name', name: value }, 'int', true), { names: new Set([value]) });
  }
  if (isFromOtherCopy(value, 'expression')) fail(where, `this expression ${FROM_OTHER_COPY}`);
  return Array.isArray(value) ? constantSet(value, where) : refuse(where, NOUNS[letter], value);
}

export function operand(value: unknown, letter: string, where: string): Term {
  return expectLetter(termOf(value, letter, where), letter, where);
}

/** Checks that a term was made from the model at `step` or from one of its ancestors. */
export function expectOwn(term: Term, step: Step, where: string): Term {
  if (!term.owner || descendsFrom(step, term.owner)) return term;
  const shown = printBriefly(term.node);
  fail(
    where,
    `${shown} belongs to an unrelated model; build it from the variables that this callback is given`,
  );
}

/** The checked term of an operation on expressions and constants. `data` holds the node's other fields. */
export function operation(op: Operator, args: readonly unknown[], where: string, data?: object): Term {
  const signature = signatureOf(op);
  const { result } = signature;
  const parts = args.map((arg, i) => termOf(arg, letterIn(signature, i), where));
  const named = checkArguments(signature, parts, where);

  let owner: Step | undefined;
  for (const part of parts) if (part.owner && (!owner || part.owner.depth > owner.depth)) owner = part.owner;
  if (owner) for (const part of parts) expectOwn(part, owner, where);

  let anchored = false;
  if (named) {
    const sharing = parts.filter((_, i) => sharesElements(letterIn(signature, i)));
    anchored = sharing.some((part) => part.anchored);
    // Constant names alone are checked later, when they meet a variable or turn into a number or a condition.
    if (anchored || !sharesElements(result)) checkNames(sharing, where);
  }

  const node = isAssociative(op)
    ? undefined
    : nodeOf(
        op,
        parts.map((part) => part.node),
        data,
      );
  const term = new Term(op, sortOf(result), resultNamed(signature, named), parts, node, where);
  term.owner = owner;
  term.anchored = anchored && sharesElements(result);
  return term;
}
