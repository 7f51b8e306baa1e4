import type { Element, IntNode } from '../../ir/nodes.js';
import { addPropagator, constant, derive, newInt } from '../../kernel/core/build.js';
import type { Engine } from '../../kernel/core/engine.js';
import { type IntView, type Literal, negate, not } from '../../kernel/core/literals.js';
import { orLiteral } from '../../kernel/post/logic.js';
import { chosenVariable } from '../../kernel/post/selection.js';
import { LeastListed } from '../../kernel/propagators/integers/least-listed.js';
import { equalsLiteral, valueSet } from '../../kernel/variables/ints.js';
import { type Affine, plain } from '../affine.js';
import type { Lowering } from '../lowering.js';

type MapNode = Extract<IntNode, { op: 'map' }>;

/** A column of more different numbers than this is a measure, such as a price, and only its bounds are kept. */
const MAX_KINDS = 32;

/** The number that is listed for the value of an integer or a choice. With `isIndex`, it keeps its holes. */
export function lowerMap(lowering: Lowering, node: MapNode, isIndex = false): Affine {
  return plain(lowerColumn(lowering, node.args[0], node.entries, isIndex));
}

/** A constant that a `map` picks, as a text attribute is, in one step; undefined for any other element. */
export function lowerMappedElement(
  lowering: Lowering,
  [index, ...items]: readonly [IntNode, ...IntNode[]],
): Affine | undefined {
  if (index.op !== 'map') return undefined;
  const values = items.map((item) =>
    item.op === 'name' ? lowering.declarations.codeOf(item.name) : item.op === 'int' ? item.value : undefined,
  );
  if (values.includes(undefined) || index.entries.some(([, at]) => at < 0 || at >= items.length))
    return undefined;
  const entries = index.entries.map(([key, at]) => [key, values[at]!] as const);
  return plain(lowerColumn(lowering, index.args[0], entries, true));
}

function lowerColumn(
  lowering: Lowering,
  key: IntNode,
  listed: readonly (readonly [Element, number])[],
  keepsHoles: boolean,
): IntView {
  const { engine, declarations } = lowering;
  const x = lowering.int(key);
  // However many rows a choice has, a bit for each is the least that a column can cost.
  const isChoice = key.op === 'intVar' && declarations.byName.get(key.name)!.variable.kind === 'choice';
  if (isChoice && !engine.failed && !engine.isFixed(x)) valueSet(engine, x);
  const seen = new Set<number>();
  const literals: Literal[] = [];
  const values: number[] = [];
  for (const [element, value] of listed) {
    engine.charge(4);
    const code = declarations.codeOf(element);
    const literal = equalsLiteral(engine, x, code);
    if (engine.isFalse(literal) || seen.has(code)) continue;
    seen.add(code);
    literals.push(literal);
    values.push(value);
  }
  const isListed = orLiteral(engine, literals);
  lowering.need(isListed);
  const chosen = [...literals, not(isListed)];
  if (keepsHoles || !isChoice || new Set(values).size <= MAX_KINDS) {
    return chosenVariable(
      engine,
      values.map((value) => constant(engine, value)),
      chosen,
    );
  }
  return derive(engine, `measure ${values} by ${chosen}`, () =>
    measureOf(engine, [...values, values[0]], chosen),
  );
}

/** The value whose literal is true. */
function measureOf(engine: Engine, values: readonly number[], literals: readonly Literal[]): IntView {
  const rows = [...literals.keys()].filter((row) => !engine.isFalse(literals[row]));
  rows.sort((a, b) => values[a] - values[b]);
  const result = newInt(engine, values[rows[0]], values[rows[rows.length - 1]]);
  for (const [view, sign] of [
    [result, 1],
    [negate(result), -1],
  ]) {
    const signed = rows.map((row) => sign * values[row] + 0);
    addPropagator(
      engine,
      new LeastListed(
        view,
        signed,
        rows.map((row) => literals[row]),
      ),
    );
    rows.reverse();
  }
  return result;
}
