// Random UVL models as data, and as the files that say the same. Nothing here uses the reader.

import type { Dice } from '../../../ir/testing/random-model.js';

export interface Sketch {
  /** As the main file would write it. */
  readonly name: string;
  readonly parent: Sketch | undefined;
  /** The aliases that lead to its file. */
  readonly file: readonly string[];
  readonly type: 'Boolean' | 'Integer' | 'Real' | 'String';
  readonly copies: { readonly min: number; readonly max: number; readonly written: string } | undefined;
  /** A numeral, or a quoted string. */
  readonly price: string | undefined;
  readonly eco: boolean;
  readonly tag: string;
  readonly groups: { readonly keyword: string; readonly children: Sketch[] }[];
}

export type Formula =
  | { readonly is: 'feature' | 'eco' | 'price' | 'tag' | 'value' | 'copies'; readonly feature: Sketch }
  | { readonly is: 'sum' | 'avg'; readonly feature: Sketch; readonly form: 'whole' | 'official' | 'reversed' }
  | { readonly is: 'number' | 'string'; readonly text: string }
  | { readonly is: 'call' | 'infix'; readonly symbol: string; readonly args: readonly Formula[] };

export interface RandomModel {
  readonly features: readonly Sketch[];
  readonly constraints: readonly { readonly file: readonly string[]; readonly formula: Formula }[];
}

export const OPTIONS = { maxCopies: 2, decimals: 1 };
export const STRINGS = ['a', 'bc'];
const NUMERALS = ['0', '1', '2', '3', '-1', '0.1', '0.2', '0.3', '1.5', '-2.50', '.75'];
const LONG_NUMERALS = ['0.30000000000000004', '0.29999999999999999999', '-1.0000000000000000001'];
const CARDINALITIES = [
  { min: 0, max: 2, written: '[0..2]' },
  { min: 1, max: 2, written: '[1..2]' },
  { min: 1, max: 3, written: '[1..3]' },
  { min: 2, max: 2, written: '[2]' },
  { min: 1, max: 1, written: '[1..1]' },
  { min: 0, max: 0, written: '[0]' },
  { min: 1, max: OPTIONS.maxCopies, written: '[1..*]' },
];

export const isUnder = (feature: Sketch | undefined, top: Sketch): boolean =>
  feature !== undefined && (feature === top || isUnder(feature.parent, top));

const infix = (symbol: string, ...args: Formula[]): Formula => ({ is: 'infix', symbol, args });
const call = (symbol: string, arg: Formula): Formula => ({ is: 'call', symbol, args: [arg] });
const number = (text: string): Formula => ({ is: 'number', text });

export function randomModel(dice: Dice): RandomModel {
  // Long numerals fit only sums of attributes; with variables or products they pass 2⁵³.
  const isLong = dice.chance(15);
  const numerals = isLong ? [...NUMERALS, ...LONG_NUMERALS, ...LONG_NUMERALS] : NUMERALS;
  const typed = isLong ? 0 : dice.pick([0, 30]);
  const size = dice.int(4, 8);
  const features: Sketch[] = [];
  function addFeature(parent?: Sketch): Sketch {
    const file = !parent ? [] : dice.chance(20) ? [...parent.file, `m${features.length}`] : parent.file;
    const feature: Sketch = {
      name: [...file, `F${features.length}`].join('.'),
      parent,
      file,
      type: dice.chance(typed) ? dice.pick(['Integer', 'Real', 'String', 'String'] as const) : 'Boolean',
      copies: dice.chance(parent ? 35 : 8) ? dice.pick(CARDINALITIES) : undefined,
      price: !parent || dice.chance(75) ? dice.pick(numerals) : dice.pick([undefined, "'ask'"]),
      eco: dice.chance(70),
      tag: dice.pick(STRINGS),
      groups: [],
    };
    features.push(feature);
    while (features.length < size && (!parent || dice.chance(feature.copies ? 65 : 25))) {
      const children = [addFeature(feature)];
      while (features.length < size && dice.chance(45)) children.push(addFeature(feature));
      const keyword = dice.pick([
        'optional',
        'optional',
        'optional',
        'mandatory',
        'or',
        'alternative',
        '[0..2]',
      ]);
      feature.groups.push({ keyword, children });
    }
    return feature;
  }
  addFeature();

  const constraints = dice.list(1, 2, () => {
    const { file } = dice.chance(80) ? features[0] : dice.pick(features);
    const root = features.find((feature) => feature.file === file)!;
    const visible = features.filter((feature) => isUnder(feature, root));
    return { file, formula: randomCondition(dice, visible, numerals, isLong) };
  });
  const bounds = features.flatMap((feature): Formula[] => {
    const value: Formula = { is: 'value', feature };
    if (feature.type === 'Boolean') return [];
    if (feature.type === 'String') return [infix('<=', call('len', value), number('2'))];
    const [low, high] = feature.type === 'Real' ? ['-0.1', '0.2'] : ['-1', '2'];
    return [infix('>=', value, number(low)), infix('<=', value, number(high))];
  });
  const mentionsAll = infix('!=', ...STRINGS.map((text): Formula => ({ is: 'string', text })));
  return {
    features,
    constraints: [...constraints, ...[...bounds, mentionsAll].map((formula) => ({ file: [], formula }))],
  };
}

function randomCondition(dice: Dice, visible: Sketch[], numerals: string[], isLong: boolean): Formula {
  const priced = visible.filter(({ price }) => price !== undefined && price[0] !== "'");
  const ofType = (...types: string[]): Sketch[] => visible.filter(({ type }) => types.includes(type));

  const isLogical = dice.chance(35);

  function text(): Formula {
    if (ofType('String').length > 0 && dice.chance(65))
      return { is: 'value', feature: dice.pick(ofType('String')) };
    return dice.chance(60)
      ? { is: 'tag', feature: dice.pick(visible) }
      : { is: 'string', text: dice.pick(STRINGS) };
  }

  function quantity(depth: number): Formula {
    if (depth > 0 && dice.chance(55)) {
      if (!isLong && dice.chance(25)) return call(dice.pick(['floor', 'ceil', '-']), quantity(depth - 1));
      return infix(
        dice.pick(isLong ? ['+', '-'] : ['+', '-', '*', '/', '/']),
        quantity(depth - 1),
        quantity(depth - 1),
      );
    }
    const numeric = ofType('Integer', 'Real');
    if (numeric.length > 0 && dice.chance(40)) return { is: 'value', feature: dice.pick(numeric) };
    if (dice.chance(8)) return call('len', text());
    if (ofType('Boolean').length > 0 && dice.chance(8))
      return { is: 'copies', feature: dice.pick(ofType('Boolean')) };
    if (priced.length === 0 || dice.chance(20)) return number(dice.pick(numerals));
    if (dice.chance(60)) return { is: 'price', feature: dice.pick(priced) };
    const form = dice.pick(['whole', 'official', 'reversed'] as const);
    return {
      is: !isLong && dice.chance(50) ? 'avg' : 'sum',
      feature: form === 'whole' ? visible[0] : dice.pick(priced),
      form,
    };
  }

  function condition(depth: number): Formula {
    if (depth > 0 && dice.chance(70)) {
      if (dice.chance(20)) return call('!', condition(depth - 1));
      return infix(dice.pick(['&', '|', '|', '=>', '=>', '<=>']), condition(depth - 1), condition(depth - 1));
    }
    if (isLogical || dice.chance(40))
      return { is: dice.chance(80) ? 'feature' : 'eco', feature: dice.pick(visible) };
    if (dice.chance(ofType('String').length > 0 ? 50 : 10))
      return infix(dice.pick(['==', '!=']), text(), text());
    return infix(dice.pick(['==', '!=', '<', '<=', '>', '>=']), quantity(2), quantity(1));
  }

  return condition(isLogical ? 3 : dice.int(0, 3));
}

/** Each import lies in a folder below the file that imports it. The main file's path is empty. */
export function filesOf({ features, constraints }: RandomModel): Map<string, string> {
  const files = new Map<string, string>();
  for (const root of features.filter((feature) => feature.file !== feature.parent?.file)) {
    const { file } = root;
    const nameOf = ({ name }: Sketch): string => name.split('.').slice(file.length).join('.');
    const imports: string[] = [];
    const tree: string[] = [];
    const write = (feature: Sketch, indent: string): void => {
      const { type, copies, price, eco, tag, groups } = feature;
      const isImportedRoot = feature === root && file.length > 0;
      const cardinality = copies && !isImportedRoot ? ` cardinality ${copies.written}` : '';
      if (feature.file !== file) {
        imports.push(`  parts.${feature.file.at(-1)}File as ${feature.file.at(-1)}`);
        tree.push(indent + nameOf(feature) + cardinality);
        return;
      }
      const attributes = `{${price ? `price ${price}, ` : ''}eco ${eco}, info {tag '${tag}'}}`;
      tree.push(`${indent}${type} ${nameOf(feature)}${cardinality} ${attributes}`);
      for (const { keyword, children } of groups) {
        tree.push(`${indent}  ${keyword}`);
        for (const child of children) write(child, `${indent}    `);
      }
    };
    write(root, '  ');
    const own = constraints.filter((constraint) => `${constraint.file}` === `${file}`);
    const lines = [
      'imports',
      ...imports,
      'features',
      ...tree,
      'constraints',
      ...own.map(({ formula }) => `  ${print(formula, nameOf)}`),
    ];
    files.set(
      file.length > 0 ? `${'parts/'.repeat(file.length)}${file.at(-1)}File.uvl` : '',
      lines.join('\n'),
    );
  }
  return files;
}

function print(formula: Formula, nameOf: (feature: Sketch) => string): string {
  switch (formula.is) {
    case 'number':
      return formula.text;
    case 'string':
      return `'${formula.text}'`;
    case 'call':
      return `(${formula.symbol}(${print(formula.args[0], nameOf)}))`;
    case 'infix':
      return `(${formula.args.map((arg) => print(arg, nameOf)).join(` ${formula.symbol} `)})`;
    case 'sum':
    case 'avg': {
      const name = nameOf(formula.feature);
      return `${formula.is}(${{ whole: 'price', official: `price, ${name}`, reversed: `${name}, price` }[formula.form]})`;
    }
    default:
      return (
        nameOf(formula.feature) +
        { eco: '.eco', price: '.price', tag: '.info.tag', feature: '', value: '', copies: '' }[formula.is]
      );
  }
}
