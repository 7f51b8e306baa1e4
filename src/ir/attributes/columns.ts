// A catalogue is given as rows, and kept as one column for each key.

import { show } from '../../errors.js';
import { compact, expectFields, expectList, expectString, fail, refuse, unlessEmpty } from '../expect.js';
import type { Attribute, AttributeValue } from '../nodes.js';

type Cell<Value = AttributeValue> = readonly [name: string, value: Value];

const isRow = (item: unknown): item is Record<string, unknown> =>
  typeof item === 'object' && item !== null && !Array.isArray(item);

/** The type of an attribute's value, in words; undefined for a value that cannot be one. */
function typeOf(value: unknown): string | undefined {
  if (typeof value === 'number' || typeof value === 'string') return `a ${typeof value}`;
  if (typeof value === 'boolean') return 'a Boolean';
  const isStrings = Array.isArray(value) && [...value].every((item) => typeof item === 'string');
  return isStrings ? 'an array of strings' : undefined;
}

function attributeOf(key: string, cells: readonly Cell<unknown>[], where: string): Attribute {
  const [firstName, firstValue] = cells.find(([, value]) => typeOf(value)) ?? cells[0];
  const type =
    typeOf(firstValue) ?? refuse(where, 'a number, a string, a Boolean or an array of strings', firstValue);
  const values = cells.map(([name, value]): Cell => {
    if (typeOf(value) !== type) {
      const clash = `${show(key)} is ${type} in row ${show(firstName)}, but ${show(value)} in row ${show(name)}`;
      fail(where, `${clash}; give it one type in every row, or leave it out of a row`);
    }
    if (typeof value === 'number' && !Number.isFinite(value)) {
      fail(
        where,
        `${show(key)} is ${value} in row ${show(name)}; give a finite number, or leave it out of that row`,
      );
    }
    if (Array.isArray(value)) return Object.freeze([name, Object.freeze([...new Set<string>(value)])]);
    return Object.freeze([name, typeof value === 'number' ? value + 0 : (value as AttributeValue)]); // adding 0 turns -0 into 0
  });
  return compact({ key, values: Object.freeze(values) });
}

/** Whether a value shows its key to be an attribute. An empty array could be one of anything. */
const isTelling = ([, value]: Cell<unknown>): boolean =>
  !!typeOf(value) && !(Array.isArray(value) && value.length === 0);

/**
 * The names and the attributes of a list of rows. A list without rows is taken to be the names. `null` and
 * `undefined` are no values, and a key that holds only such things as objects is passed over.
 */
export function readRows(
  list: unknown,
  where: string,
): { names: unknown; attributes?: readonly Attribute[] } {
  if (!Array.isArray(list) || !list.some(isRow)) return { names: list };
  const places = new Map<string, number>();
  const columns = new Map<string, Cell<unknown>[]>();
  const names = expectList(list, where, (row, i) => {
    if (!isRow(row)) fail(where, `row ${i} is ${show(row)}; give every row as an object with an "id"`);
    const { id } = row;
    if (id === undefined)
      fail(where, `row ${i} has no "id", only ${show(Object.keys(row))}; give each row a string id`);
    if (typeof id !== 'string') fail(where, `the "id" of row ${i} is ${show(id)}; make it a string`);
    if (places.has(id))
      fail(where, `rows ${places.get(id)} and ${i} both have the "id" ${show(id)}; give each its own`);
    places.set(id, i);
    for (const [key, value] of Object.entries(row)) {
      if (key === 'id' || value === undefined || value === null) continue;
      if (!columns.has(key)) columns.set(key, []);
      columns.get(key)?.push([id, value]);
    }
    return id;
  });
  const kept = [...columns].filter(
    ([, cells]) => cells.some(isTelling) || cells.every(([, value]) => typeOf(value)),
  );
  return { names, attributes: unlessEmpty(kept.map(([key, cells]) => attributeOf(key, cells, where))) };
}

/** Checks the untrusted attributes of a variable that has these names. */
export function validateAttributes(
  list: unknown,
  names: readonly string[],
  where: string,
): readonly Attribute[] | undefined {
  const declared = new Set(names);
  const keys = new Set<string>();
  const attributes = expectList(list, where, (item) => {
    const fields = expectFields(item, where, ['key', 'values']);
    const key = expectString(fields.key, where, 'a key');
    if (keys.has(key)) fail(where, `the attribute ${show(key)} is listed twice`);
    keys.add(key);
    const listed = new Set<string>();
    const cells = expectList(fields.values, where, (cell): Cell<unknown> => {
      if (!Array.isArray(cell) || cell.length !== 2) refuse(where, `a row's name and its ${show(key)}`, cell);
      const [name, value] = cell;
      if (!declared.has(name))
        fail(where, `${show(key)} is given for ${show(name)}, which is not among the names`);
      if (listed.has(name)) fail(where, `${show(key)} is given twice for ${show(name)}`);
      listed.add(name);
      return [name, value];
    });
    if (cells.length === 0) fail(where, `no row has the attribute ${show(key)}; remove it`);
    return attributeOf(key, cells, where);
  });
  return unlessEmpty(attributes);
}

/** One attribute for each key among these, which must agree on the rows that they share. */
export function mergeAttributes(attributes: readonly Attribute[], where: string): Attribute[] {
  const columns = new Map<string, Map<string, AttributeValue>>();
  for (const { key, values } of attributes) {
    const column = columns.get(key) ?? new Map<string, AttributeValue>();
    columns.set(key, column);
    for (const [name, value] of values) {
      const earlier = column.get(name) ?? value;
      if (JSON.stringify(earlier) !== JSON.stringify(value)) {
        fail(
          where,
          `${show(key)} is both ${show(earlier)} and ${show(value)} in rows with the id ${show(name)}; give them different ids`,
        );
      }
      column.set(name, value);
    }
  }
  return [...columns].map(([key, column]) => attributeOf(key, [...column], where));
}

/** The attributes of these rows alone. */
export function restrictAttributes(
  attributes: readonly Attribute[],
  names: readonly string[],
): readonly Attribute[] | undefined {
  const kept = new Set(names);
  const restricted = attributes.map(({ key, values }) =>
    compact({ key, values: Object.freeze(values.filter(([name]) => kept.has(name))) }),
  );
  return unlessEmpty(restricted.filter(({ values }) => values.length > 0));
}
