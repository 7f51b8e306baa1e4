import { isPartition, range, total } from '../problems/support.js';

export const indices = (length) => range(0, length - 1);
export const listOf = (length, itemAt) => indices(length).map(itemAt);
export const totalOf = (items, valueOf) => total(items.map(valueOf));
export const spread = (numbers) => Math.max(...numbers) - Math.min(...numbers);
export const isIndex = (value, length) => Number.isInteger(value) && value >= 0 && value < length;

export const areIndices = (values, count, length) =>
  values.length === count && values.every((value) => isIndex(value, length));

export const isSubset = (set, length) =>
  new Set(set).size === set.length && set.every((element) => isIndex(element, length));

export function shuffled(random, items) {
  const result = [...items];
  for (let i = result.length - 1; i > 0; i--) {
    const j = random(0, i);
    [result[i], result[j]] = [result[j], result[i]];
  }
  return result;
}

/** Whether there are `groupCount` groups, and each item from 0 to `itemCount` - 1 is in exactly one. */
export function isSplit(groups, itemCount, groupCount) {
  const fromOne = groups.map((group) => group.map((item) => item + 1));
  return groups.length === groupCount && isPartition(fromOne, itemCount);
}

/** The items of each group, given the group of each item. */
export function groupsOf(groupOf, groupCount) {
  const groups = listOf(groupCount, () => []);
  groupOf.forEach((group, item) => groups[group].push(item));
  return groups;
}

/** A model with the family `name` in focus, whose sets share out the items from 0 to `itemCount` - 1. */
export const splitModel = ({ model }, name, itemCount, groupCount) =>
  model()
    .sets(name, groupCount)
    .within([[0, itemCount - 1]])
    .set('all')
    .equals([[0, itemCount - 1]])
    .partitionOf(name)
    .on(name);

/** Collects `[a, b, weight]` for different items, and keeps the first weight given for a pair. */
export class WeightedPairs {
  #seen = new Set();
  list = [];

  add(a, b, weight) {
    const key = a < b ? `${a} ${b}` : `${b} ${a}`;
    if (a === b || this.#seen.has(key)) return;
    this.#seen.add(key);
    this.list.push([a, b, weight]);
  }
}

/** For each of `length` elements, the indices of the lists that hold it. */
export function holdersOf(lists, length) {
  const holders = listOf(length, () => []);
  lists.forEach((list, index) => list.forEach((element) => holders[element].push(index)));
  return holders;
}

/** The indices at which `flags` is true or not zero. */
export const chosenIn = (flags) => indices(flags.length).filter((index) => flags[index]);

/** `[a, b, 1]` for each two items that some list holds both of. */
export function pairsWithin(lists) {
  const pairs = new WeightedPairs();
  for (const list of lists) for (const a of list) for (const b of list) pairs.add(a, b, 1);
  return pairs.list;
}
