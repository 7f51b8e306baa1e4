import { bicycleProduct } from './bicycle.js';
import { readFiles } from './uvl-files.js';
import { uvlProduct } from './uvl-product.js';

/**
 * The product of some UVL files, or without any the bicycle. A product has:
 * - `model`, and the `variables` that its items belong to;
 * - `sections` of items, which have sections in turn, and all the `items`, parents first;
 * - `fields`: by variable, the values that typed features take;
 * - maybe `priceOf`, an expression in units with so many `decimals` of a `currency`.
 */
export function productOf(files) {
  const product = files ? uvlProduct(readFiles(files)) : bicycleProduct;
  const items = [];
  const adopt = (sections, parent) => {
    for (const section of sections) {
      for (const item of section.items)
        items.push(Object.assign(item, { id: items.length, section, parent }));
    }
  };
  adopt(product.sections, undefined);
  for (const item of items) adopt(item.sections, item);
  const fields = new Map(items.flatMap(({ field }) => (field ? [[field.variable, field]] : [])));
  return { ...product, items, fields };
}
