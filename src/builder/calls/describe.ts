import { show } from '../../errors.js';
import { expectCount, expectString, fail } from '../../ir/expect.js';
import type { Operator } from '../../ir/signatures.js';
import { between, complement } from '../expressions/methods.js';
import { allNamesOf } from '../expressions/names.js';
import { operand, operation } from '../expressions/operation.js';
import type { Term } from '../expressions/term.js';
import { flatten, membersOf } from '../expressions/vars.js';
import { getName, withName } from '../state/name-map.js';
import { type State, declarationOf, lookUp } from '../state/state.js';
import { type Call, constrainFocus, focusOf } from './focus.js';

/** A set given by its name or as a constant. */
function setOf(state: State, value: unknown, where: string): Term {
  if (typeof value !== 'string') return operand(value, 'E', where);
  const declaration = declarationOf(state, value, where);
  if (declaration.variable.shape) fail(where, `${show(value)} is a family; pick a member inside require()`);
  return operand(membersOf(declaration)[0], 'E', where);
}

/** The sets of these names, each family standing for its members. */
function setsOf(state: State, names: readonly unknown[], where: string): Term[] {
  return names.flatMap((name) => membersOf(declarationOf(state, name, where)));
}

/** A call that relates each set in focus to something that is worked out once. */
function relating<T>(state: State, call: string, prepare: (where: string) => T, relate: Relation<T>): State {
  const other = prepare(focusOf(state, call, ['set'])[1]);
  return constrainFocus(state, call, (set, where) => relate(set, other, where));
}

type Relation<T> = (set: Term, other: T, where: string) => Term;

const holds =
  (op: Operator): Relation<unknown> =>
  (set, other, where) =>
    operation(op, [set, other], where);
const holdsBack =
  (op: Operator): Relation<unknown> =>
  (set, other, where) =>
    operation(op, [other, set], where);
const negated =
  (relate: Relation<unknown>): Relation<unknown> =>
  (set, other, where) =>
    operation('not', [relate(set, other, where)], where);
const equals = holds('setEq');

const toElement =
  (relate: Relation<unknown>): Call =>
  (state, call, element) =>
    relating(state, call, (where) => operand(element, 'e', where), relate);
const toSet =
  (relate: Relation<Term>): Call =>
  (state, call, other) =>
    relating(state, call, (where) => setOf(state, other, where), relate);
const combining =
  (op: Operator): Call =>
  (state, call, ...names) =>
    relating(
      state,
      call,
      (where) => operation(op, setsOf(state, flatten(names, where), where), where),
      equals,
    );

function card(state: State, call: string, min: unknown, max: unknown): State {
  const [, where] = focusOf(state, call, ['set']);
  const low = expectCount(min, where, 'a cardinality');
  const high = max === Infinity ? max : expectCount(max === undefined ? min : max, where, 'a cardinality');
  if (low > high) fail(where, `cardinality ${low} to ${high} is reversed; write card(${high}, ${low})`);
  const [least, most] = [low, high === Infinity ? low : high].map((bound) => operand(bound, 'i', where));
  return constrainFocus(state, call, (set) => {
    const size = operation('card', [set], where);
    if (low === high) return operation('eq', [size, least], where);
    if (high === Infinity) return operation('le', [least, size], where);
    return low ? between(size, least, most, where) : operation('le', [size, most], where);
  });
}

function partitionOf(state: State, call: string, ...list: unknown[]): State {
  const [declaration, where] = focusOf(state, call, ['set']);
  const { variable } = declaration;
  const names = flatten(list, where).map((name) => expectString(name, where));
  const ahead = names.filter((name) => !lookUp(state, name));
  let { promised, missing } = state;
  for (const name of ahead) {
    const promise = getName(promised, name);
    if (!promise) {
      promised = withName(promised, name, { whole: variable.name, since: state.step.depth });
      missing++;
    } else if (!lookUp(state, promise.whole)?.variable.names !== !variable.names) {
      fail(where, `${show(name)} is also a part of ${show(promise.whole)}; names and integers do not mix`);
    }
  }
  const declared = names.filter((name) => lookUp(state, name));
  const parts = setsOf(state, declared, where);
  // Wholes of the same parts are equal, which is shorter to say than to list the parts for each.
  const [first] = membersOf(declaration);
  const partition = (whole: Term): Term =>
    whole === first ? operation('partition', [whole, ...parts], where) : equals(whole, first, where);
  return { ...constrainFocus(state, call, partition, ahead.length ? ahead : undefined), promised, missing };
}

/** The calls that constrain the set in focus. */
export const DESCRIBING_CALLS: Readonly<Record<string, Call>> = {
  card,
  contains: toElement(holdsBack('member')),
  excludes: toElement(negated(holdsBack('member'))),
  including: toSet(holdsBack('subset')),
  subsetOf: toSet(holds('subset')),
  supersetOf: toSet(holdsBack('subset')),
  notSubsetOf: toSet(negated(holds('subset'))),
  disjointFrom: toSet(holds('disjoint')),
  equals: toSet(equals),
  differsFrom: toSet(holds('setNe')),
  complementOf: toSet((set, other, where) => {
    // A constant declares no names, so its complement is taken among those of the focus.
    const isConstant = set.named && !other.anchored;
    return equals(
      set,
      isConstant ? operation('difference', [allNamesOf(set), other], where) : complement(other, where),
      where,
    );
  }),
  convexHullOf: toSet((set, other, where) => equals(set, operation('hull', [other], where), where)),
  convex: (state, call) => constrainFocus(state, call, (set, where) => operation('convex', [set], where)),
  differenceOf: (state, call, kept, removed) =>
    relating(
      state,
      call,
      (where) => operation('difference', [setOf(state, kept, where), setOf(state, removed, where)], where),
      equals,
    ),
  partitionOf,
  unionOf: combining('union'),
  intersectionOf: combining('intersection'),
  sequenceOf: (state, call, ...names) =>
    relating(
      state,
      call,
      (where) => {
        const parts = setsOf(state, flatten(names, where), where);
        return [operation('sequence', parts, where), operation('union', parts, where)];
      },
      (set, [ordered, all], where) => operation('and', [ordered, equals(set, all, where)], where),
    ),
};
