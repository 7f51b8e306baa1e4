import { DECIMALS } from './uvl-files.js';

const TITLES = { mandatory: 'Always', optional: 'Optional', or: 'One or more', alternative: 'One of' };
const MAX_PRICE_DECIMALS = 6;

/** Each feature's price in whole units, from an attribute called price or cost. One that is text is skipped. */
function pricesOf(features) {
  const key = features
    .flatMap(({ attributes }) => Object.keys(attributes))
    .find((name) => /^(price|cost)$/i.test(name));
  const priced = features.filter(({ attributes }) => key && typeof attributes[key] === 'number');
  for (let decimals = 0; priced.length > 0 && decimals <= MAX_PRICE_DECIMALS; decimals++) {
    const scale = 10 ** decimals;
    const units = priced.map(({ attributes }) => Math.round(attributes[key] * scale));
    if (!Number.isSafeInteger(units.reduce((sum, price) => sum + Math.abs(price), 0))) break;
    if (priced.every(({ attributes }, i) => units[i] / scale === attributes[key])) {
      return { decimals, prices: new Map(priced.map(({ name }, i) => [name, units[i]])) };
    }
  }
  return { decimals: 0, prices: new Map() };
}

/** The product of what `readUVL` gives. */
export function uvlProduct({ model, root, features }) {
  const all = [...features.values()];
  const { decimals, prices } = pricesOf(all);

  // Children come later in a file than their parents, so going backwards needs no recursion.
  const items = new Map();
  for (const { name, groups, type, variable } of all.reverse()) {
    // Files often repeat "optional" or "mandatory" for each feature; the page shows each heading once.
    const sections = new Map();
    for (const group of groups) {
      const id = group.kind === 'optional' || group.kind === 'mandatory' ? group.kind : group;
      const title = TITLES[group.kind] ?? `From ${group.min} to ${group.max} of`;
      if (!sections.has(id)) sections.set(id, { title, isSingle: group.kind === 'alternative', items: [] });
      for (const child of group.features) sections.get(id).items.push(items.get(child.name));
    }
    items.set(name, {
      variable: 'features',
      verb: 'include',
      name,
      price: prices.get(name),
      field:
        variable === undefined ? undefined : { variable, type, scale: type === 'Real' ? 10 ** DECIMALS : 1 },
      sections: [...sections.values()],
    });
  }
  const top = items.get(root.name);
  return {
    title: root.name,
    model,
    variables: ['features'],
    priceOf: prices.size > 0 ? (vars) => vars.features.sum((name) => prices.get(name) ?? 0) : undefined,
    currency: '',
    decimals,
    // The root needs a row only if it has a value to set.
    sections: top.field ? [{ title: TITLES.mandatory, isSingle: false, items: [top] }] : top.sections,
  };
}
