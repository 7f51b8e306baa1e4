// A network holds millions of lists, most of them empty or short, and `push` sets aside room for 17 items. So a
// short list is never changed: it is replaced by one of just the right size, and networks can share it.

const MAX_SHORT = 12;

export const EMPTY_LIST: never[] = [];

/** The list with more items at its end. It may be the same array. */
export function extended<T>(list: T[], items: T[]): T[] {
  if (list.length <= MAX_SHORT) return list.concat(items);
  for (let i = 0; i < items.length; i++) list.push(items[i]);
  return list;
}

/** The list with one more item, at `index`. It may be the same array. */
export function withInserted<T>(list: T[], index: number, item: T): T[] {
  if (list.length <= MAX_SHORT) return list.slice(0, index).concat([item], list.slice(index));
  list.splice(index, 0, item);
  return list;
}

/** A list that `extended` and `withInserted` can be given without changing this one. */
export const copyOfList = <T>(list: T[]): T[] => (list.length <= MAX_SHORT ? list : list.slice());

/** The same items, without room for more. */
export const trimmed = <T>(list: readonly T[]): T[] => list.slice();
