import { range } from '../problems/support.js';

/** The shop as a linear program, with a binary variable for each row and quantity. */
function program({ categories, rules }, choices, sense) {
  const columns = new Map(
    categories.map(({ name, rows, quantity = [1, 1] }) => {
      const chosen = choices.find(({ variable }) => variable === name)?.value;
      const allowed = rows.filter(({ id }) => chosen === undefined || id === chosen);
      const counts = range(...quantity);
      return [
        name,
        allowed.flatMap((row, i) => counts.map((count) => ({ id: `${name}_${i}_${count}`, row, count }))),
      ];
    }),
  );
  const linear = (name, weigh) =>
    columns
      .get(name)
      .map((column) => `${weigh(column) < 0 ? '-' : '+'} ${Math.abs(weigh(column))} ${column.id}`)
      .join('\n');
  const side = (terms, sign) =>
    terms
      .map(([name, key, each]) =>
        linear(name, ({ row, count }) => sign * (key ? row[key] : 1) * (each || !key ? count : 1)),
      )
      .join('\n');

  const constraints = categories.map(({ name }) => `${linear(name, () => 1)} = 1`);
  for (const [, left, relation, right] of rules) {
    if (relation === 'le') {
      constraints.push(`${side(left, 1)}\n${side(right, -1)} <= 0`);
      continue;
    }
    // For each value: a row that has it needs a row that takes it.
    const [[[name, key]], [[other, otherKey]]] = [left, right];
    for (const value of new Set(columns.get(name).map(({ row }) => row[key]))) {
      const takes = ({ row }) => -[row[otherKey]].flat().includes(value);
      constraints.push(`${linear(name, ({ row }) => +(row[key] === value))}\n${linear(other, takes)} <= 0`);
    }
  }
  const price = categories.map(({ name }) =>
    linear(name, ({ row, count }) => Math.round(row.price * 100) * count),
  );
  const binaries = [...columns.values()].flat().map(({ id }) => id);
  return [sense, ...price, 'Subject To', ...constraints, 'Binary', ...binaries, 'End'].join('\n');
}

/** The range of the price, or undefined if HiGHS does not prove it within `seconds` for each end. */
export function rangeByHighs(highs, shop, choices, seconds) {
  const ends = ['Minimize', 'Maximize'].map((sense) =>
    highs.solve(program(shop, choices, sense), { mip_rel_gap: 0, time_limit: seconds }),
  );
  return ends.every(({ Status }) => Status === 'Optimal')
    ? ends.map((end) => Math.round(end.ObjectiveValue))
    : undefined;
}
