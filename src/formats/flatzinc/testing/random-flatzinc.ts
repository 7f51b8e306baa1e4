import { Dice } from '../../../ir/testing/random-model.js';

// Built-ins that Gecode 6.2 reads, by their arguments. Lower case is an integer, Boolean or set; upper case an
// array of them; k and K are constant. The arrays of one constraint have one length.
const CONDITIONS =
  `int_eq:ii int_ne:ii int_lt:ii int_le:ii int_lin_eq:KIk int_lin_ne:KIk int_lin_le:KIk bool_eq:bb
  bool_le:bb bool_lt:bb bool_clause:BB bool_lin_eq:KBi bool_lin_le:KBk set_in:is`.split(/\s+/);
const SET_CONDITIONS = ['set_eq:ss', 'set_ne:ss', 'set_subset:ss', 'set_superset:ss'];
const OTHERS =
  `int_plus:iii int_times:iii int_div:iii int_mod:iii int_min:iii int_max:iii int_abs:ii bool2int:bi
  bool_not:bb bool_and:bbb bool_or:bbb bool_xor:bbb array_bool_and:Bb array_bool_or:Bb array_bool_xor:B
  array_bool_and_imp:Bb array_bool_or_imp:Bb array_int_maximum:iI array_int_minimum:iI array_int_element:iKi
  array_var_int_element:iIi array_var_bool_element:iBb array_var_set_element:iSs set_card:si set_union:sss
  set_intersect:sss set_diff:sss set_symdiff:sss`.split(/\s+/);

const suffixed = (signatures: string[], suffix: string): string[] =>
  signatures.map((signature) => `${signature.replace(':', `${suffix}:`)}b`);

const SIGNATURES = [
  ...CONDITIONS,
  ...SET_CONDITIONS,
  ...suffixed([...CONDITIONS, ...SET_CONDITIONS], '_reif'),
  // Gecode's bool_clause_imp forces its last argument to be true when the clause is.
  ...suffixed(CONDITIONS, '_imp').filter((signature) => !signature.startsWith('bool_clause')),
  ...OTHERS,
  ...OTHERS,
];

/**
 * A small random file, and the same file with every variable an output. Its hidden variables are often
 * defined by constraints: in chains, in cycles, by partial functions, and with domains that matter. If
 * `aliased`, one constraint may have a variable twice.
 */
export function randomFlatZinc(
  seed: number,
  aliased = false,
): { text: string; allShown: string; outputs: string[] } {
  const dice = new Dice(seed);
  const names = { i: ['i0', 'i1', 'i2', 'i3'], b: ['b0', 'b1', 'b2'], s: ['s0', 's1'] };
  const types = {
    i: () => dice.pick(['0..1', '0..2', '1..2', '1..3', '-1..1', '{-2, 0, 3}']),
    b: () => 'bool',
    s: () => `set of ${dice.pick(['1..2', '0..1', '{-1, 2}', '1..1'])}`,
  };
  const constants = {
    i: () => String(dice.int(0, 3)),
    b: () => String(dice.chance(50)),
    s: () => dice.pick(['{}', '1..2', '{0, 2}', '1..1']),
  };
  const sorts = ['i', 'b', 's'] as const;
  const declared = sorts.flatMap((sort) => names[sort].map((name) => ({ name, type: types[sort]() })));
  const outputs = declared.map(({ name }) => name).filter((name) => name === 'i0' || dice.chance(35));

  const constraints = dice.list(1, 4, () => {
    const [predicate, letters] = dice.pick(SIGNATURES).split(':');
    const length = dice.int(1, 3);
    const used: string[] = [];
    const argument = (letter: string): string => {
      if (letter < 'a')
        return `[${dice.list(length, length, () => argument(letter.toLowerCase())).join(', ')}]`;
      if (letter === 'k') return String(dice.int(-2, 2));
      const sort = letter as keyof typeof names;
      const free = names[sort].filter((name) => aliased || !used.includes(name));
      if (free.length === 0 || dice.chance(12)) return constants[sort]();
      used.push(dice.pick(free));
      return used[used.length - 1];
    };
    const call = `${predicate}(${[...letters].map(argument).join(', ')})`;
    return `constraint ${call}${used.length && dice.chance(50) ? ` :: defines_var(${dice.pick(used)})` : ''};`;
  });

  const write = (shown: (name: string) => boolean): string =>
    [
      ...declared.map(({ name, type }) => `var ${type}: ${name}${shown(name) ? ' :: output_var' : ''};`),
      ...constraints,
      'solve satisfy;\n',
    ].join('\n');
  return { text: write((name) => outputs.includes(name)), allShown: write(() => true), outputs };
}
