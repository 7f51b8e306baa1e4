import { configure, model, sum } from '../../dist/index.js';

/** A configuration of a shop, and its price in cents. */
export function configureShop({ categories, rules }, budget) {
  const hasQuantity = new Set(categories.filter(({ quantity }) => quantity).map(({ name }) => name));
  const term = (v, [name, key, each], options) => {
    if (!key) return v[`${name}.quantity`];
    const value = v[name].get(key, options);
    return each && hasQuantity.has(name) ? value.times(v[`${name}.quantity`]) : value;
  };
  const side = (v, terms) => (terms.length === 1 ? term(v, terms[0]) : sum(terms.map((it) => term(v, it))));
  const price = (v) => sum(categories.map(({ name }) => term(v, [name, 'price', 'each'], { decimals: 2 })));

  let shop = model();
  for (const { name, rows, quantity } of categories) {
    shop = shop.choice(name, rows);
    if (quantity) shop = shop.int(`${name}.quantity`).within([quantity]);
  }
  for (const [label, left, relation, right] of rules) {
    shop = shop.rule(label, (v) =>
      relation === 'in' ? side(v, right).has(side(v, left)) : side(v, left)[relation](side(v, right)),
    );
  }
  if (budget) shop = shop.rule('the budget', (v) => price(v).le(budget));
  return { order: configure(shop), price };
}
