import type { BoolNode, IntNode } from '../../ir/nodes.js';
import { asTogether } from '../../ir/together.js';
import { addPropagator, newBoolean, newWord } from '../../kernel/core/build.js';
import type { Engine } from '../../kernel/core/engine.js';
import { EMPTY_WORD, type Literal, type SetId, type Word, wordOf } from '../../kernel/core/literals.js';
import { Overlap } from '../../kernel/propagators/sets/overlap.js';
import { SQUARE_SIZE, Transpose } from '../../kernel/propagators/sets/transpose.js';
import { bitOf, blockOf } from '../../kernel/variables/blocks.js';
import { memberLiteral } from '../../kernel/variables/set-layout.js';
import type { Lowering } from '../lowering.js';

/** Fewer sets than this get a conjunction each, which learning can name. */
const LEAST_SETS = 12;

/**
 * The literal that one of many declared sets holds two given elements, if that is what the condition says. Each
 * element gets a bit for each set, so that a wish at a wedding is one small propagator and not a gate for each table.
 */
export function togetherLiteral(lowering: Lowering, node: BoolNode): Literal | undefined {
  const together = node.op === 'or' && node.args.length >= LEAST_SETS ? asTogether(node) : undefined;
  if (!together) return undefined;
  const { engine, declarations } = lowering;
  const codeOf = (element: IntNode): number[] =>
    element.op === 'int' ? [element.value] : element.op === 'name' ? [declarations.codeOf(element.name)] : [];
  const elements = together.elements.flatMap(codeOf);
  const sets = together.sets.flatMap((set) => (set.op === 'setVar' ? declarations.idOf(set) : []));
  if (elements.length < 2 || elements[0] === elements[1] || sets.length < together.sets.length)
    return undefined;

  engine.charge(4 * sets.length);
  const family = lowering.share(`family ${sets}`, () => new Map<number, Word[][]>());
  const [left, right] = elements.map((element) => {
    if (!family.has(blockOf(element))) family.set(blockOf(element), transposeBlock(engine, sets, element));
    return family.get(blockOf(element))!.map((columns) => columns[bitOf(element)]);
  });
  return lowering.share(`overlap ${left[0]} ${right[0]}`, () => {
    const holds = newBoolean(engine);
    addPropagator(engine, new Overlap(left, right, holds));
    return holds;
  });
}

/** For each 32 of the sets, and each element in the block of this one: the word that says which of them hold it. */
function transposeBlock(engine: Engine, sets: readonly SetId[], element: number): Word[][] {
  const squares: Word[][] = [];
  for (let first = 0; first < sets.length; first += SQUARE_SIZE) {
    const rows = Array.from({ length: SQUARE_SIZE }, (_, i) =>
      first + i < sets.length ? wordOf(memberLiteral(engine, sets[first + i], element)) : EMPTY_WORD,
    );
    const columns = rows.map(() => newWord(engine));
    addPropagator(engine, new Transpose(rows, columns));
    squares.push(columns);
  }
  return squares;
}
