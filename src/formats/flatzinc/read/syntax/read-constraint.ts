import { show } from '../../../../errors.js';
import type { BoolNode, Node } from '../../../../ir/nodes.js';
import { ignore } from './annotations.js';
import { leafBounds } from '../bounds.js';
import { BUILTINS, CONNECTIVES, type Parameter } from '../builtins/builtins.js';
import { equality, isArray, type Kind, kindOf, type Program, type Value } from '../program.js';
import type { Scanner } from './scanner.js';
import type { ValueReader } from './values.js';

const DESCRIPTIONS: Record<Parameter, string> = {
  bool: 'a Boolean',
  int: 'an integer',
  bound: 'an integer',
  set: 'a set',
  elements: 'a set',
  'bool[]': 'an array of Booleans',
  'int[]': 'an array of integers',
  'set[]': 'an array of sets',
  'constant[]': 'an array of integer constants',
};

/** The kind of each parameter whose constants may be infinite. */
const UNLIMITED = new Map<Parameter, Kind>([
  ['bound', 'int'],
  ['elements', 'set'],
]);

function fits(value: Value, parameter: Parameter): boolean {
  if (!isArray(value)) return kindOf(value) === (UNLIMITED.get(parameter) ?? parameter);
  if (parameter === 'constant[]') return value.every((item) => item.op === 'int');
  const kind = parameter.slice(0, -2);
  return parameter.endsWith('[]') && value.every((item) => kindOf(item) === kind);
}

/** Reads `predicate(arguments) :: annotations`, and gives the condition that it states. */
export function readConstraint(scanner: Scanner, values: ValueReader, program: Program): BoolNode {
  const { at } = scanner;
  const name = scanner.word();
  const suffix = /_(reif|imp)$/.exec(name)?.[0] ?? '';
  const builtin = BUILTINS.get(name.slice(0, name.length - suffix.length));
  if (!builtin) {
    if (name.includes('float')) scanner.refuseFloat(`the predicate ${show(name)}`, at);
    scanner.fail(
      `unknown predicate ${show(name)}. Compile the model with Setwise's solver configuration, or with "-G std".`,
      at,
    );
  }
  const fail = (message: string): never => scanner.fail(`${name} ${message}`, at);
  scanner.expect('(');
  const given = scanner.list(')', () => values.value());
  const annotations = values.annotations();
  for (const annotation of annotations) ignore(program, annotation);
  const definedName = annotations.find((annotation) => annotation.name === 'defines_var')?.args[0];
  const defined = definedName?.name ? values.find(definedName.name) : undefined;

  const reified = suffix !== '' || (CONNECTIVES.test(name) && given.length > builtin.parameters.length);
  const parameters: readonly Parameter[] = reified ? [...builtin.parameters, 'bool'] : builtin.parameters;
  if (given.length !== parameters.length) fail(`takes ${parameters.length} arguments, not ${given.length}.`);
  const args = given.map((value, i) => {
    const parameter = parameters[i];
    if (!fits(value, parameter)) fail(`takes ${DESCRIPTIONS[parameter]} as argument ${i + 1}.`);
    if (!UNLIMITED.has(parameter)) values.checkConstants(value, at);
    return parameter === 'constant[]'
      ? (value as readonly (Node & { op: 'int' })[]).map((item) => item.value)
      : value;
  });

  const truth = reified ? (args.pop() as BoolNode) : undefined;
  const condition = builtin.condition(args, {
    defined: defined as Node | undefined,
    boundsOf: (leaf) => leafBounds(program, leaf),
    expectRoomFor: (operations) => values.expectRoomFor(operations),
    fail,
  });
  if (!truth) return condition;
  return suffix === '_imp' ? { op: 'implies', args: [truth, condition] } : equality('bool', truth, condition);
}
