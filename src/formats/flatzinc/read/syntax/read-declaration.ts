import type { Domain, Range } from '../../../../domain/ranges.js';
import { show } from '../../../../errors.js';
import type { Node } from '../../../../ir/nodes.js';
import { MAX_VARIABLES } from '../../../../limits.js';
import { type Annotation, ignore } from './annotations.js';
import { leafBounds } from '../bounds.js';
import {
  equality,
  isArray,
  isConstant,
  itemsOf,
  type Kind,
  kindOf,
  type Program,
  type Value,
} from '../program.js';
import { restrict } from '../restrict.js';
import type { Scanner } from './scanner.js';
import type { ValueReader } from './values.js';

/** Narrowing an item of an array takes as much room as this many values. */
const RESTRICTION_COST = 8;

interface Type {
  readonly variable: boolean;
  readonly kind: Kind;
  readonly domain?: Domain;
}

/** Reads the declaration of a parameter, a variable, or an array of either, into `program`. */
export function readDeclaration(scanner: Scanner, values: ValueReader, program: Program): void {
  const length = scanner.accept('array') ? readLength(scanner) : undefined;
  const type = readType(scanner, values);
  const { kind, domain } = type;
  scanner.expect(':');
  const { at } = scanner;
  const name = scanner.word();
  const annotations = values.annotations();
  for (const annotation of annotations) ignore(program, annotation);
  const annotated = (wanted: string): Annotation | undefined =>
    annotations.find(({ name }) => name === wanted);
  const introduced = !!(annotated('var_is_introduced') ?? annotated('is_defined_var'));

  const makeRoom = (count: number): void => {
    if (program.declared.size + count <= MAX_VARIABLES) return;
    scanner.exceed(
      `${show(name)} takes the file past ${MAX_VARIABLES} variables. Make the model smaller.`,
      at,
    );
  };
  const declare = (name: string): Node => {
    makeRoom(1);
    values.spend(domain?.length ?? 0);
    const node = { op: `${kind}Var`, name } as Node;
    program.declared.set(node, { name, kind, node, domain, introduced, at });
    return node;
  };

  let value = scanner.accept('=') ? values.value() : undefined;
  if (value) checkValue(value, type, length, (problem) => scanner.fail(`${show(name)} ${problem}`, at));
  else if (!type.variable)
    scanner.fail(`the parameter ${show(name)} has no value. Give it one, or add "var".`, at);
  if (value && type.variable) values.checkConstants(value, at);

  if (length === undefined && type.variable) {
    const node = declare(name);
    if (value) program.conditions.push(equality(kind, node, value as Node));
    value = node;
  } else if (!value) {
    makeRoom(length!);
    value = Array.from({ length: length! }, (_, i) => declare(`${name}[${i + 1}]`));
  } else if (domain) {
    values.checkConstants(value, at);
    for (const node of itemsOf(value)) {
      values.spend(RESTRICTION_COST + domain.length);
      const conditions = restrict(kind, node, domain, leafBounds(program, node));
      if (kind === 'set' && conditions.length > 0) values.checkConstants({ op: 'set', domain }, at);
      program.conditions.push(...conditions);
    }
  }
  values.define(name, value, at);

  const output = annotated(length === undefined ? 'output_var' : 'output_array');
  if (!output) return;
  values.checkConstants(value, at);
  const indexSets = length === undefined ? undefined : readIndexSets(scanner, output, length);
  program.shown += length ?? 1;
  if (program.shown > MAX_VARIABLES) {
    scanner.exceed(`${show(name)} takes the output past ${MAX_VARIABLES} values. Show fewer.`, at);
  }
  program.outputs.push({ name, kind, members: itemsOf(value), indexSets });
}

function readLength(scanner: Scanner): number {
  scanner.expect('[');
  const { at } = scanner;
  if (scanner.integer() !== 1) scanner.fail('the indices of a FlatZinc array start at 1.', at);
  scanner.expect('..');
  const length = Math.max(0, scanner.integer());
  scanner.expect(']');
  scanner.expect('of');
  return length;
}

function readType(scanner: Scanner, values: ValueReader): Type {
  const variable = scanner.accept('var');
  if (scanner.accept('bool')) return { variable, kind: 'bool' };
  const kind = scanner.accept('set') ? 'set' : 'int';
  if (kind === 'set') scanner.expect('of');
  if (scanner.accept('int')) return { variable, kind };
  const { at } = scanner;
  if (scanner.token === 'float' || scanner.kind === 'float') {
    while (scanner.kind !== 'end' && !scanner.accept(':')) scanner.advance();
    scanner.refuseFloat(`the ${variable ? 'variable' : 'parameter'} ${show(scanner.token)}`, at);
  }
  if (scanner.kind !== 'int' && scanner.kind !== 'infinity' && scanner.token !== '{') {
    scanner.failExpecting(variable || kind === 'set' ? 'a type' : 'a declaration, "constraint" or "solve"');
  }
  return { variable, kind, domain: values.domain() };
}

function checkValue(
  value: Value,
  type: Type,
  length: number | undefined,
  fail: (problem: string) => never,
): void {
  const given = isArray(value) ? value.length : undefined;
  const describe = (count?: number): string =>
    count === undefined ? 'a single value' : `an array of ${count}`;
  if (given !== length) fail(`is declared as ${describe(length)}, but is given ${describe(given)}.`);
  for (const node of itemsOf(value)) {
    if (kindOf(node) !== type.kind)
      fail(`is of type ${type.kind}, but is given a value of type ${kindOf(node)}.`);
    if (!type.variable && !isConstant(node)) fail('is a parameter, but is given a variable. Add "var".');
  }
}

function readIndexSets(scanner: Scanner, output: Annotation, length: number): Range[] {
  const indexSets = (output.args[0]?.args ?? []).map(
    ({ literal }): Range => (literal?.op === 'set' && literal.domain[0]) || [1, 0],
  );
  const size = indexSets.reduce((product, [low, high]) => product * Math.max(0, high - low + 1), 1);
  if (indexSets.length === 0 || size !== length) {
    scanner.fail(`output_array needs index ranges for ${length} items, such as [1..${length}].`, output.at);
  }
  return indexSets;
}
