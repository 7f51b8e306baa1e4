import type { BoolNode, IntNode, SetNode } from '../ir/nodes.js';
import { newBoolean } from '../kernel/core/build.js';
import { FALSE, type Literal, not, type SetId, TRUE } from '../kernel/core/literals.js';
import { equalLiteral } from '../kernel/post/equality.js';
import { inDomainLiteral, tableLiteral } from '../kernel/post/int-relations.js';
import { atMostLiteral, difference } from '../kernel/post/linear.js';
import { andLiteral, orLiteral, xorLiteral } from '../kernel/post/logic.js';
import { postSetOrder, sequenceGaps } from '../kernel/post/set-order.js';
import {
  disjointLiteral,
  elementOfLiteral,
  setsEqualLiteral,
  subsetLiteral,
} from '../kernel/post/set-relations.js';
import { memberLiteral } from '../kernel/variables/set-layout.js';
import { add, type Affine, keyOf, scale } from './affine.js';
import { lowerIndex, lowerSelector } from './lower-choice.js';
import { constantOf } from './lower-set.js';
import type { Lowering } from './lowering.js';

/** Calls `visit` on each two items, the earlier first. */
function mapPairs<T, R>(items: readonly T[], visit: (a: T, b: T) => R): R[] {
  return items.flatMap((b, i) => items.slice(0, i).map((a) => visit(a, b)));
}

/** The left side less the right. */
export const lowerDifference = (lowering: Lowering, [left, right]: readonly [IntNode, IntNode]): Affine =>
  lowering.deferred.mergeSizes(add([lowering.sum(left), scale(lowering.sum(right), -1)]));

export const lowerRows = (lowering: Lowering, node: Extract<BoolNode, { op: 'table' }>): number[][] =>
  node.rows.map((row) => row.map((element) => lowering.declarations.codeOf(element)));

const isEmptyConstant = (node: SetNode): boolean =>
  node.op === 'set' ? node.domain.length === 0 : node.op === 'names' && node.names.length === 0;

/** The set that is compared with the empty set, if one is. Its size says the same, and may need no set. */
export function emptiedSet({ args: [a, b] }: { args: readonly [SetNode, SetNode] }): SetNode | undefined {
  return isEmptyConstant(b) ? a : isEmptyConstant(a) ? b : undefined;
}

export const hasNoElements = (set: SetNode): Relation => ({
  op: 'le',
  args: [
    { op: 'card', args: [set] },
    { op: 'int', value: 0 },
  ],
});

/** The literal that is true exactly when the condition is. */
export function lowerCondition(lowering: Lowering, node: BoolNode): Literal {
  const { engine } = lowering;
  const literals = (nodes: readonly BoolNode[]): Literal[] => nodes.map((arg) => lowering.literal(arg));
  const all = (parts: Literal[]): Literal => lowering.share(`and ${parts}`, () => andLiteral(engine, parts));
  switch (node.op) {
    case 'boolVar':
      return lowering.declarations.idOf(node);
    case 'bool':
      return node.value ? TRUE : FALSE;
    case 'not':
      return not(lowering.literal(node.args[0]));
    case 'and':
      return all(literals(node.args));
    case 'or':
      return not(all(literals(node.args).map(not)));
    case 'implies':
      return not(all([lowering.literal(node.args[0]), not(lowering.literal(node.args[1]))]));
    case 'xor':
    case 'iff': {
      const start = node.op === 'iff' ? TRUE : FALSE;
      return literals(node.args).reduce(
        (a, b) => lowering.share(`xor ${a} ${b}`, () => xorLiteral(engine, a, b)),
        start,
      );
    }
    default: {
      const [holds, needs] = lowering.apart(() => lowerRelation(lowering, node));
      return needs.length === 0 ? holds : all([...needs, holds]);
    }
  }
}

/** A condition on sets or integers. */
export type Relation = Exclude<
  BoolNode,
  { op: 'boolVar' | 'bool' | 'not' | 'and' | 'or' | 'implies' | 'xor' | 'iff' }
>;

/** The literal that the relation holds, provided that its arguments are defined. */
export function lowerRelation(lowering: Lowering, node: Relation): Literal {
  const { engine } = lowering;
  const relate = (name: string, make: typeof subsetLiteral) => (x: SetId, y: SetId) =>
    lowering.share(`${name} ${x} ${y}`, () => make(engine, x, y));
  const equal = relate('equal', setsEqualLiteral);
  const disjoint = relate('disjoint', disjointLiteral);
  const onTwo = (args: readonly [SetNode, SetNode], literalOf: (x: SetId, y: SetId) => Literal): Literal =>
    literalOf(lowering.set(args[0]), lowering.set(args[1]));

  switch (node.op) {
    case 'eq':
    case 'ne': {
      const sum = lowerDifference(lowering, node.args);
      const isEqual = lowering.share(`zero ${keyOf(sum)}`, () =>
        equalLiteral(engine, sum.terms, 0 - sum.offset),
      );
      return node.op === 'eq' ? isEqual : not(isEqual);
    }
    case 'le':
    case 'lt': {
      const sum = lowerDifference(lowering, node.args);
      const bound = (node.op === 'le' ? 0 : -1) - sum.offset;
      return lowering.share(`${node.op} ${keyOf(sum)}`, () => atMostLiteral(engine, sum.terms, bound));
    }
    case 'allDifferent':
      return not(
        orLiteral(
          engine,
          mapPairs(lowering.ints(node.args), (x, y) => equalLiteral(engine, difference(x, y), 0)),
        ),
      );
    case 'table':
      return tableLiteral(engine, lowering.ints(node.args), lowerRows(lowering, node));
    case 'boolElement': {
      const [index, ...items] = node.args;
      const chosen = lowerIndex(lowering, index, items.length);
      return orLiteral(
        engine,
        items.map((item, i) => andLiteral(engine, [chosen[i], lowering.literal(item)])),
      );
    }
    case 'member':
      return lowerMember(lowering, ...node.args);
    case 'subset':
      return onTwo(node.args, relate('subset', subsetLiteral));
    case 'setEq':
    case 'setNe': {
      const empty = emptiedSet(node);
      const isEqual = empty ? lowerRelation(lowering, hasNoElements(empty)) : onTwo(node.args, equal);
      return node.op === 'setEq' ? isEqual : not(isEqual);
    }
    case 'lexLt':
    case 'lexLe':
      return onTwo(node.args, (x, y) => {
        const holds = newBoolean(engine);
        postSetOrder(engine, x, y, node.op === 'lexLt', holds);
        postSetOrder(engine, y, x, node.op !== 'lexLt', not(holds));
        return holds;
      });
    case 'disjoint':
      return andLiteral(engine, mapPairs(lowering.sets(node.args), disjoint));
    case 'distinctSets':
      return not(orLiteral(engine, mapPairs(lowering.sets(node.args), equal)));
    case 'sequence':
      return andLiteral(
        engine,
        sequenceGaps(engine, lowering.sets(node.args)).map((gap) => atMostLiteral(engine, gap, -1)),
      );
    case 'partition': {
      const [whole, ...parts] = node.args;
      const covers = equal(lowering.set(whole), lowering.set({ op: 'union', args: parts }));
      return andLiteral(engine, [covers, ...mapPairs(lowering.sets(parts), disjoint)]);
    }
    case 'convex':
      return equal(lowering.set(node.args[0]), lowering.set({ op: 'hull', args: node.args }));
    case 'match':
    case 'smallest':
    case 'largest':
      return lowering.literal(spellOutListing(node.op, ...splitFirst(node.args)));
    case 'selectDisjoint': {
      const [selector, ...nodes] = node.args;
      const selected = lowerSelector(lowering, selector, nodes.length);
      const items = lowering.sets(nodes);
      const clashes = mapPairs([...items.keys()], (i, j) =>
        andLiteral(engine, [selected[i], selected[j], not(disjoint(items[i], items[j]))]),
      );
      return not(orLiteral(engine, clashes));
    }
  }
}

const splitFirst = <A, B>([first, ...rest]: readonly [A, ...B[]]): [A, B[]] => [first, rest];

function lowerMember(lowering: Lowering, element: IntNode, set: SetNode): Literal {
  const domain = constantOf(lowering, set);
  if (domain) return inDomainLiteral(lowering.engine, lowering.int(element), domain);
  const members = lowering.set(set);
  const sum = lowering.sum(element);
  if (sum.terms.length === 0) return memberLiteral(lowering.engine, members, sum.offset);
  const x = lowering.variableOf(sum);
  return lowering.share(`member ${x} ${members}`, () => elementOfLiteral(lowering.engine, x, members));
}

/** Ascending members are a set's first n exactly when it has n elements up to the last of them. */
function spellOutListing(op: 'match' | 'smallest' | 'largest', set: SetNode, elements: IntNode[]): BoolNode {
  const count: IntNode = { op: 'int', value: elements.length };
  const ends: IntNode[] =
    op === 'smallest'
      ? [{ op: 'min', args: [set] }, ...elements.slice(-1)]
      : [{ op: 'max', args: [set] }, elements[0]];
  const window: SetNode = { op: 'hull', args: [{ op: 'setOf', args: ends }] };
  const listed: SetNode =
    op === 'match' || elements.length === 0 ? set : { op: 'intersection', args: [set, window] };
  return {
    op: 'and',
    args: [
      ...elements.map((element): BoolNode => ({ op: 'member', args: [element, set] })),
      ...elements.slice(1).map((element, i): BoolNode => ({ op: 'lt', args: [elements[i], element] })),
      {
        op: op !== 'match' && elements.length === 0 ? 'le' : 'eq',
        args: [count, { op: 'card', args: [listed] }],
      },
    ],
  };
}
