// An attribute is read by ordinary operations, so that nothing but the printer needs to know of attributes.

import { show } from '../../errors.js';
import { suggestName } from '../../nearest-name.js';
import { compact, expectFields, expectString, fail } from '../expect.js';
import type { Attribute, AttributeUse, AttributeValue, Node, Reference, Variable } from '../nodes.js';
import { printBriefly } from '../print.js';
import { SIGNATURES, type Operator, letterAt, sharesElements, sortOf } from '../signatures.js';
import { argumentsOf } from '../structure.js';
import { attributeUseOf, subjectOf } from './attribute-use.js';
import { mergeAttributes } from './columns.js';
import { MAX_DECIMALS, expectDecimals, placesOf, toUnits } from './decimals.js';

type VariableOf = (reference: Reference & Node) => Variable | undefined;
type Cells = Attribute['values'];

const frozen = <T>(items: T[]): readonly T[] => Object.freeze(items);
const node = (fields: object): Node => compact(fields) as Node;
const namesNode = (names: readonly string[]): Node => node({ op: 'names', names: frozen([...names]) });
const isSet = ({ op }: Node): boolean =>
  op === 'setVar' || op === 'names' || sortOf(SIGNATURES[op as Operator]?.[0] ?? 'i') === 'set';

/** The attributes of the variables from which a choice or a set takes its names. A key may occur twice. */
export function attributesOf(subject: Node, variableOf: VariableOf): Attribute[] {
  const attributes = new Set<readonly Attribute[]>();
  const reached = new Set([subject]);
  for (const part of reached) {
    if (part.op === 'setVar' || part.op === 'intVar') attributes.add(variableOf(part)?.attributes ?? []);
    if (!('args' in part) || attributeUseOf(part) || !sharesElements(SIGNATURES[part.op][0])) continue;
    part.args.forEach((arg, i) => sharesElements(letterAt(part.op, i)) && reached.add(arg));
  }
  return [...attributes].flat();
}

/** The attribute with this key among those that {@link attributesOf} gave. */
export function findAttribute(
  subject: Node,
  attributes: readonly Attribute[],
  key: string,
  where: string,
): Attribute {
  const found = attributes.filter((attribute) => attribute.key === key);
  if (found.length > 0) return found.length === 1 ? found[0] : mergeAttributes(found, where)[0];
  const keys = [...new Set(attributes.map((attribute) => attribute.key))];
  const mend =
    keys.length > 0 ? suggestName(key, keys) : 'declare it with rows, such as [{ id: "a", price: 5 }]';
  fail(where, `no row of ${printBriefly(subject)} has the attribute ${show(key)}; ${mend}`);
}

/** The most decimal places that a value of the attribute has. */
export function placesIn({ values }: Attribute): number {
  return values.reduce(
    (most, [, value]) => Math.max(most, typeof value === 'number' ? placesOf(value) : 0),
    0,
  );
}

function inUnits(attribute: Attribute, decimals: number, where: string): unknown {
  const pairs = (attribute.values as readonly (readonly [string, number])[]).map(([name, value]) => {
    const refuseValue = (problem: string): never =>
      fail(where, `${show(attribute.key)} is ${value} in row ${show(name)}, ${problem}`);
    const places = placesOf(value);
    if (places > MAX_DECIMALS) refuseValue('which has too many decimal places to count exactly; round it');
    if (places > decimals) {
      const needed = Math.min(placesIn(attribute), MAX_DECIMALS);
      const problem =
        decimals > 0 ? `which has more than ${decimals} decimal places` : 'which is not an integer';
      refuseValue(`${problem}; pass { decimals: ${needed} } to count in smaller units, or round it`);
    }
    const units = toUnits(value, places, decimals);
    if (!Number.isSafeInteger(units))
      refuseValue(`which with ${decimals} decimals is past 2⁵³; use larger units`);
    return frozen([name, units]);
  });
  return frozen(pairs);
}

/** The arguments of a pick: the place of the row's value among the distinct values, and then those. */
function pickAmong(
  subject: Node,
  cells: Cells,
  constantOf: (value: AttributeValue) => Node,
): readonly Node[] {
  const places = new Map<string, number>();
  const constants: Node[] = [];
  const entries = cells.map(([name, value]) => {
    const text = JSON.stringify(Array.isArray(value) ? [...value].sort() : value);
    if (!places.has(text)) places.set(text, constants.push(constantOf(value)) - 1);
    return frozen([name, places.get(text)]);
  });
  return frozen([node({ op: 'map', args: frozen([subject]), entries: frozen(entries) }), ...constants]);
}

/** The node for the attribute of a choice's row, or for its sum over the rows in a set. */
export function attributeNode(subject: Node, column: Attribute, decimals: number, where: string): Node {
  const { key, values } = column;
  const attribute: AttributeUse = compact({ key, decimals: decimals || undefined });
  const [firstName, first] = values[0];
  if (typeof first === 'number') {
    const pairs = inUnits(column, decimals, where);
    const args = frozen([subject]);
    return node(
      isSet(subject)
        ? { op: 'weight', args, weights: pairs, attribute }
        : { op: 'map', args, entries: pairs, attribute },
    );
  }
  if (isSet(subject) || decimals > 0) {
    const mend = isSet(subject) ? 'only numbers can be summed' : 'only numbers have decimals';
    fail(where, `${show(key)} is ${show(first)} in row ${show(firstName)}; ${mend}`);
  }
  if (typeof first === 'boolean') {
    const holders = values.filter(([, value]) => value).map(([name]) => name);
    return node({ op: 'member', args: frozen([subject, namesNode(holders)]), attribute });
  }
  return typeof first === 'string'
    ? node({
        op: 'intElement',
        args: pickAmong(subject, values, (name) => node({ op: 'name', name })),
        attribute,
      })
    : node({
        op: 'setElement',
        args: pickAmong(subject, values, (names) => namesNode(names as string[])),
        attribute,
      });
}

/** A checked node with its untrusted `attribute`, if it is what the rows say. Else it would print as what it is not. */
export function withAttribute(plain: Node, use: unknown, variableOf: VariableOf, where: string): Node {
  const fields = expectFields(use, where, ['key', 'decimals']);
  const key = expectString(fields.key, where, 'a key');
  const subject = subjectOf(plain) ?? fail(where, `${plain.op}() reads no attribute`);
  const column = findAttribute(subject, attributesOf(subject, variableOf), key, where);
  const expected = attributeNode(subject, column, expectDecimals(fields.decimals, where), where);
  // Below the subject nothing needs comparing, and elsewhere a right node is only two levels deep.
  const isSame = (a: Node, b: Node): boolean =>
    a === b ||
    (dataOf(a) === dataOf(b) &&
      argumentsOf(a).length === argumentsOf(b).length &&
      argumentsOf(a).every((arg, i) => isSame(arg, argumentsOf(b)[i])));
  if (isSame(expected, plain)) return expected;
  fail(
    where,
    `${printBriefly(expected)} no longer agrees with the rows; to change rows, build the model again from them`,
  );
}

const dataOf = (part: Node): string => JSON.stringify({ ...part, args: undefined, attribute: undefined });
