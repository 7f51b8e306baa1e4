/** 2⁶⁰ solutions. */
export const MANY_SOLUTIONS = 'var set of 1..60: s :: output_var; solve satisfy;';

const PIGEONS = Array.from({ length: 30 }, (_, i) => `p${i}`);

/** Its first solution has `spare = 0`. Proving that none has more takes a plain search 29! steps. */
export const HARD_TO_PROVE = [
  'var 0..1: spare :: output_var;',
  ...PIGEONS.map((pigeon) => `var 1..30: ${pigeon}; constraint int_lin_le([1, 1], [${pigeon}, spare], 30);`),
  ...PIGEONS.flatMap((a, i) =>
    PIGEONS.slice(0, i).map((b) => `constraint int_lin_ne([1, -1, 99], [${a}, ${b}, spare], 99);`),
  ),
  `solve :: int_search([spare, ${PIGEONS}], input_order, indomain_min, complete) maximize spare;`,
].join('\n');
