import { randomAt } from '../../kernel/branching/random.js';

/** A persistent map from names: a tree that picks a child by three bits of the name's hash at each level. */
export type NameMap<T> =
  { readonly key: string; readonly value: T; readonly children: NameMap<T>[] } | undefined;

// Nothing lists the tree, so a random seed changes no result, and no input can be made to collide.
const SEED = /* @__PURE__ */ Math.random() * 2 ** 32;

function hashOf(key: string): number {
  let hash = SEED;
  for (let i = 0; i < key.length; i++) hash = randomAt(hash, key.charCodeAt(i)) * 2 ** 32;
  return hash;
}

export function getName<T>(map: NameMap<T>, key: string): T | undefined {
  for (let hash = hashOf(key); map && map.key !== key; hash >>>= 3) map = map.children[hash & 7];
  return map?.value;
}

export function withName<T>(map: NameMap<T>, key: string, value: T, hash = hashOf(key)): NameMap<T> {
  if (!map || map.key === key) return { key, value, children: map?.children ?? [] };
  const children = map.children.slice();
  children[hash & 7] = withName(children[hash & 7], key, value, hash >>> 3);
  return { key: map.key, value: map.value, children };
}
