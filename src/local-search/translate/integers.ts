import { fromValues } from '../../domain/ranges.js';
import { linearForm } from '../../ir/analysis/linear-form.js';
import type { IntNode } from '../../ir/nodes.js';
import { type Form, NONE } from '../state/graph.js';
import { branchesOf, checkedIndex } from './cases.js';
import { add, constant, FormSum, isConstant, not, ONE, scale, ZERO } from './forms.js';
import { cardOf, extremeOf, undecided } from './sets.js';
import { togetherOf } from './together.js';
import type { Translator } from './translator.js';

/** The item that an index picks. */
export function pick(translator: Translator, indexNode: IntNode, items: readonly Form[]): Form {
  const index = checkedIndex(translator, indexNode, items.length);
  if (items.length === 0) return ZERO;
  if (items.every(isConstant))
    return lookUp(translator, index, new Map(items.map(({ offset }, i) => [i, offset])));
  const bounds = items.map((item) => translator.table.boundsOf(item));
  const least = bounds.reduce((bound, [low]) => Math.min(bound, low), Infinity);
  const most = bounds.reduce((bound, [, high]) => Math.max(bound, high), -Infinity);
  return translator.formula([index, ...items], least, most, ([at, ...nodes]) => {
    return (values) => values[nodes[values[at]] ?? nodes[0]];
  });
}

/** The entry of a key, or 0 if it has none. */
function lookUp(translator: Translator, key: Form, entries: ReadonlyMap<number, number>): Form {
  const cases = translator.casesOf(key);
  if (cases) return add(cases.map(([value, holds]) => scale(holds, entries.get(value) ?? 0)));
  const listed = translator.lookUp(key, (value) => entries.get(value) ?? 0);
  if (listed) return listed;
  let [least, most] = [0, 0];
  for (const entry of entries.values()) [least, most] = [Math.min(least, entry), Math.max(most, entry)];
  return translator.formula([key], least, most, ([at]) => {
    return (values) => entries.get(values[at]) ?? 0;
  });
}

const ARITHMETIC = {
  div: (a: number, b: number): number => (b === 0 ? 0 : (a - (a % b)) / b),
  mod: (a: number, b: number): number => (b === 0 ? 0 : a % b),
  pow(base: number, exponent: number): number {
    if (Math.abs(base) < 2) return base ** Math.abs(exponent);
    let result = exponent < 0 ? 0 : 1;
    for (let i = 0; i < exponent; i++) result *= base;
    return result;
  },
};

function arithmetic(translator: Translator, op: keyof typeof ARITHMETIC, a: Form, b: Form): Form {
  const [sizeOfA, sizeOfB] = [a, b].map((form) => Math.max(...translator.table.boundsOf(form).map(Math.abs)));
  translator.undefinedIf(
    op === 'pow'
      ? translator.all([translator.equals(a, 0), translator.within(b, -Infinity, -1)])
      : translator.equals(b, 0),
  );
  const size = op === 'pow' ? Math.max(sizeOfA ** sizeOfB, 1) : sizeOfA;
  const apply = ARITHMETIC[op];
  return translator.formula([a, b], -size, size, ([left, right]) => {
    return (values) => apply(values[left], values[right]) + 0;
  });
}

function sumOf(translator: Translator, node: IntNode): Form {
  const { terms, offset } = linearForm([[node, 1]]);
  const sum = new FormSum().add(constant(offset));
  for (const [term, weight] of terms) sum.add(translator.int(term), weight);
  return sum.total();
}

function weightOf(translator: Translator, { args, weights }: Extract<IntNode, { op: 'weight' }>): Form {
  const set = translator.set(args[0]);
  const sum = new FormSum();
  if (weights) {
    translator.table.onWork(weights.length);
    for (const [element, weight] of weights) sum.add(set.has(translator.layout.codeOf(element)), weight);
    return sum.total();
  }
  for (const [low, high] of set.certain) sum.add(constant(((low + high) / 2) * (high - low + 1)));
  for (const element of undecided(set)) sum.add(set.has(element), element);
  return sum.total();
}

export function translateInt(translator: Translator, node: Exclude<IntNode, { op: 'int' | 'intVar' }>): Form {
  const ints = (nodes: readonly IntNode[]): Form[] => nodes.map((value) => translator.int(value));
  switch (node.op) {
    case 'name':
      return constant(translator.layout.codeOf(node.name));
    case 'sum': {
      const counted = node.args.flatMap((term) => (term.op === 'toInt' ? term.args : []));
      const together = counted.length === node.args.length ? togetherOf(translator, counted) : undefined;
      return together ?? sumOf(translator, node);
    }
    case 'neg':
      return scale(translator.int(node.args[0]), -1);
    case 'toInt':
      return translator.truth(node.args[0]);
    case 'times': {
      const [a, b] = ints(node.args);
      return translator.product(a, b);
    }
    case 'div':
    case 'mod':
    case 'pow': {
      const [a, b] = ints(node.args);
      return arithmetic(translator, node.op, a, b);
    }
    case 'abs':
      return translator.outside(translator.int(node.args[0]), 0, 0);
    case 'minimum':
    case 'maximum':
      if (node.args.length > 0) return translator.extreme(ints(node.args), node.op === 'maximum' ? 1 : -1);
      translator.undefinedIf(ONE);
      return ZERO;
    case 'card':
      return cardOf(translator, translator.set(node.args[0]));
    case 'min':
    case 'max': {
      const set = translator.set(node.args[0]);
      translator.undefinedIf(translator.equals(cardOf(translator, set), 0));
      return extremeOf(translator, set, node.op === 'max' ? 1 : -1);
    }
    case 'weight':
      return weightOf(translator, node);
    case 'map': {
      const key = translator.int(node.args[0]);
      // Of two entries for one key, the first counts.
      const entries = new Map(
        node.entries.map(([from, to]) => [translator.layout.codeOf(from), to] as const).reverse(),
      );
      const isListed = translator.listedSlotOf(key) !== NONE;
      const ones = new Map([...entries.keys()].map((from) => [from, 1]));
      const hasEntry = isListed
        ? translator.inDomain(key, fromValues(entries.keys()))
        : lookUp(translator, key, ones);
      translator.undefinedIf(not(hasEntry));
      return lookUp(translator, key, entries);
    }
    case 'intElement': {
      const [index, ...items] = node.args;
      return pick(translator, index, ints(items));
    }
    case 'intIf': {
      const { taken, values } = branchesOf(translator, node.args, (branch) => translator.int(branch));
      return add(values.map((value, i) => translator.product(taken[i], value)));
    }
  }
}
