import { readUVL } from './setwise/uvl.js';

const TITLES = { mandatory: 'Always', optional: 'Optional', or: 'One or more', alternative: 'One of' };

/** The product of a UVL file. Its price is an integer attribute called price or cost, if it has one. */
export function uvlProduct(bytes) {
  const { model, root, features } = readUVL(bytes);
  const all = [...features.values()];
  const key = all
    .flatMap(({ attributes }) => Object.keys(attributes))
    .find((name) => /^(price|cost)$/i.test(name));
  const hasPrices =
    key !== undefined && all.every(({ attributes }) => Number.isSafeInteger(attributes[key] ?? 0));
  const priceOf = hasPrices
    ? (vars) => vars.features.sum((name) => features.get(name).attributes[key] ?? 0)
    : undefined;

  // Children come later in a file than their parents, so going backwards needs no recursion.
  const items = new Map();
  for (const { name, attributes, groups } of all.reverse()) {
    // Files often repeat "optional" or "mandatory" for each feature; the page shows each heading once.
    const sections = new Map();
    for (const group of groups) {
      const id = group.kind === 'optional' || group.kind === 'mandatory' ? group.kind : group;
      const title = TITLES[group.kind] ?? `From ${group.min} to ${group.max} of`;
      if (!sections.has(id)) sections.set(id, { title, isSingle: group.kind === 'alternative', items: [] });
      for (const child of group.features) sections.get(id).items.push(items.get(child.name));
    }
    const price = hasPrices ? attributes[key] : undefined;
    items.set(name, { variable: 'features', verb: 'include', name, price, sections: [...sections.values()] });
  }
  const { sections } = items.get(root.name);
  return {
    title: root.name,
    model: priceOf ? model.minimize(priceOf) : model,
    priceOf,
    currency: '',
    sections,
  };
}
