// Writes public/catalogue.json: invented parts from a fixed seed, so the same ones each time.
import { writeFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';
import { categories } from './categories.js';

/** A table, which is a third the size of a list of objects. The cheapest row comes first. */
function tableOf({ count = 0, make, fixed = [], ...category }) {
  const rows = new Map(fixed.map((row) => [row.id, row]));
  while (rows.size < count) {
    const row = make();
    rows.set(row.id, row);
  }
  const columns = ['id', 'price', ...Object.keys(category.labels)];
  const sorted = [...rows.values()].sort((a, b) => a.price - b.price);
  return { ...category, columns, rows: sorted.map((row) => columns.map((column) => row[column])) };
}

const file = new URL('../public/catalogue.json', import.meta.url);
const style = { ...(await resolveConfig(file)), parser: 'json' };
writeFileSync(file, await format(JSON.stringify(categories.map(tableOf)), style));
