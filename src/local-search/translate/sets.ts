import {
  contains,
  type Domain,
  hullOf,
  intersect,
  sizeOf,
  subtract,
  unite,
  UNIVERSE,
} from '../../domain/ranges.js';
import type { SetNode } from '../../ir/nodes.js';
import { MAX_ELEMENT } from '../../limits.js';
import type { Form } from '../state/graph.js';
import type { Algebra } from './algebra.js';
import { branchesOf, indexCases } from './cases.js';
import { constant, FormSum, isConstant, isZero, not, ONE, scale, ZERO } from './forms.js';
import { openElements } from './layout.js';
import type { SetForm, Translator } from './translator.js';

/** A set within bounds, whose other elements get their forms when they are first asked for. */
function derived(certain: Domain, possible: Domain, decide: (element: number) => Form): SetForm {
  const known = new Map<number, Form>();
  const has = (element: number): Form => {
    if (contains(certain, element)) return ONE;
    if (!contains(possible, element)) return ZERO;
    if (!known.has(element)) known.set(element, decide(element));
    return known.get(element)!;
  };
  return { certain, possible, has };
}

export const constantSet = (domain: Domain): SetForm => ({
  certain: domain,
  possible: domain,
  has: (element) => (contains(domain, element) ? ONE : ZERO),
});

export const undecided = (set: SetForm): number[] => openElements(set.certain, set.possible);

const complementOf = (set: SetForm): SetForm =>
  derived(subtract(UNIVERSE, set.possible), subtract(UNIVERSE, set.certain), (element) =>
    not(set.has(element)),
  );

export const unionOf = (algebra: Algebra, sets: readonly SetForm[]): SetForm =>
  derived(unite(sets.map((set) => set.certain)), unite(sets.map((set) => set.possible)), (element) =>
    algebra.any(sets.map((set) => set.has(element))),
  );

const intersectionOf = (algebra: Algebra, sets: readonly SetForm[]): SetForm =>
  derived(
    sets.map((set) => set.certain).reduce(intersect, UNIVERSE),
    sets.map((set) => set.possible).reduce(intersect, UNIVERSE),
    (element) => algebra.all(sets.map((set) => set.has(element))),
  );

export const without = (algebra: Algebra, a: SetForm, b: SetForm): SetForm =>
  intersectionOf(algebra, [a, complementOf(b)]);

export const differenceOf = (algebra: Algebra, a: SetForm, b: SetForm): SetForm =>
  derived(
    unite([subtract(a.certain, b.possible), subtract(b.certain, a.possible)]),
    unite([subtract(a.possible, b.certain), subtract(b.possible, a.certain)]),
    (element) => algebra.differ(a.has(element), b.has(element)),
  );

/** The union of the sets whose conditions hold. */
const chosenOf = (algebra: Algebra, sets: readonly SetForm[], chosen: readonly Form[]): SetForm =>
  derived([], unite(sets.map((set) => set.possible)), (element) => {
    algebra.table.onWork(sets.length >> 3);
    const givers: Form[] = [];
    sets.forEach((set, i) => {
      const has = set.has(element);
      if (!isZero(has)) givers.push(isConstant(has) ? chosen[i] : algebra.all([chosen[i], has]));
    });
    return algebra.any(givers);
  });

export function cardOf(algebra: Algebra, set: SetForm): Form {
  const sum = new FormSum().add(constant(sizeOf(set.certain)));
  const elements = undecided(set);
  algebra.table.onWork(elements.length);
  for (const element of elements) sum.add(set.has(element));
  return sum.total();
}

/** The greatest element, or with a sign of -1 the least. That of an empty set lies just past the other end. */
export function extremeOf(algebra: Algebra, set: SetForm, sign: number): Form {
  const endOf = (domain: Domain, side: number): number | undefined =>
    side > 0 ? domain.at(-1)?.[1] : domain[0]?.[0];
  const floor = endOf(set.certain, sign) ?? (endOf(set.possible, -sign) ?? 0) - sign;
  const beyond = undecided(set).filter((element) => sign * element > sign * floor);
  if (beyond.length === 0) return constant(floor);
  return algebra.extreme(
    beyond.map((element) => scale(set.has(element), element - floor, floor)),
    sign,
  );
}

/** Whether the selector holds each of `count` indices. Any other element makes the selection undefined. */
export function selectedBy(translator: Translator, node: SetNode, count: number): Form[] {
  const selector = translator.set(node);
  const indices = constantSet(count > 0 ? [[0, count - 1]] : []);
  translator.undefinedIf(cardOf(translator, without(translator, selector, indices)));
  return Array.from({ length: count }, (_, index) => selector.has(index));
}

export function translateSet(translator: Translator, node: Exclude<SetNode, { op: 'setVar' }>): SetForm {
  const sets = (nodes: readonly SetNode[]): SetForm[] => nodes.map((set) => translator.set(set));
  switch (node.op) {
    case 'set':
    case 'names':
      return constantSet(translator.layout.knownElements(node)!);
    case 'union':
      return unionOf(translator, sets(node.args));
    case 'intersection':
      return intersectionOf(translator, sets(node.args));
    case 'difference':
    case 'symmetricDifference': {
      const [a, b] = sets(node.args);
      return (node.op === 'difference' ? without : differenceOf)(translator, a, b);
    }
    case 'complement':
      return complementOf(translator.set(node.args[0]));
    case 'hull': {
      const set = translator.set(node.args[0]);
      const [least, greatest] = [-1, 1].map((sign) => extremeOf(translator, set, sign));
      return derived(hullOf(set.certain), hullOf(set.possible), (element) =>
        translator.all([
          translator.within(least, -Infinity, element),
          translator.within(greatest, element, Infinity),
        ]),
      );
    }
    case 'setOf': {
      const values = node.args.map((value) => translator.int(value));
      for (const value of values)
        translator.undefinedIf(translator.outside(value, -MAX_ELEMENT, MAX_ELEMENT));
      const possible = intersect(unite(values.map((value) => [translator.table.boundsOf(value)])), UNIVERSE);
      return derived([], possible, (element) =>
        translator.any(values.map((value) => translator.equals(value, element))),
      );
    }
    case 'setElement': {
      const [index, ...items] = node.args;
      return chosenOf(translator, sets(items), indexCases(translator, index, items.length));
    }
    case 'setIf': {
      const { taken, values } = branchesOf(translator, node.args, (branch) => translator.set(branch));
      return chosenOf(translator, values, taken);
    }
    case 'selectUnion':
    case 'selectIntersection': {
      const [selector, ...items] = node.args;
      const selected = selectedBy(translator, selector, items.length);
      if (node.op === 'selectUnion') return chosenOf(translator, sets(items), selected);
      return complementOf(chosenOf(translator, sets(items).map(complementOf), selected));
    }
  }
}
