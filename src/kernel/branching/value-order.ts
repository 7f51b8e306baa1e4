import { type Domain, sizeOf } from '../../domain/ranges.js';
import type { ValueStrategy } from '../../strategies.js';
import type { Engine } from '../core/engine.js';
import { complement, type IntView, literalAt, not, type SetId, unpackView } from '../core/literals.js';
import { BEYOND } from '../propagators/extreme.js';
import { bitOf, blockOf, isStretch, pieceFrom, widthOf } from '../variables/blocks.js';
import { equalsLiteral } from '../variables/ints.js';
import { reshape, touch } from '../variables/set-layout.js';
import { countElements, nthElement, seek, Status } from '../variables/set-reading.js';
import type { Choice, Decidable } from './brancher.js';
import { nthValue, openValues } from './variable-order.js';

/** The solver's own strategies go up or down, and halve a domain that is too wide to walk through. */
export type ValueOrder = ValueStrategy | 'upward' | 'downward';

const MAX_WALKED_SPAN = 64;

export function chooseLiteral(literal: number, order: ValueOrder, random: number, choice: Choice): boolean {
  const isTrueFirst =
    order === 'random'
      ? random >= 0.5
      : ['largest', 'excludeSmallest', 'upperHalf', 'downward'].includes(order);
  return choice.literal(isTrueFirst ? literal : not(literal));
}

export function chooseValue(
  engine: Engine,
  variable: Decidable,
  order: ValueOrder,
  random: number,
  choice: Choice,
): boolean {
  const x: IntView = variable.id;
  const low = engine.min(x);
  const high = engine.max(x);
  const middle = low + Math.floor((high - low) / 2);
  switch (order) {
    case 'smallest':
      return choice.atMost(x, low);
    case 'largest':
      return choice.atLeast(x, high);
    case 'excludeSmallest':
      return choice.atLeast(x, low + 1);
    case 'excludeLargest':
      return choice.atMost(x, high - 1);
    case 'lowerHalf':
      return choice.atMost(x, middle);
    case 'upperHalf':
      return choice.atLeast(x, middle + 1);
    case 'upward':
      return choice.atMost(x, high - low > MAX_WALKED_SPAN ? middle : low);
    case 'downward':
      return choice.atLeast(x, high - low > MAX_WALKED_SPAN ? middle + 1 : high);
  }
  const domain = openValues(engine, variable);
  const value =
    order === 'middle'
      ? nearest(domain, (low + high) / 2)
      : nthValue(domain, rankOf(order, sizeOf(domain), random));
  choice.literal(equalsLiteral(engine, x, value));
  return engine.starting.length === 0;
}

const rankOf = (order: ValueOrder, count: number, random: number): number =>
  Math.floor(order === 'random' ? random * count : (count - 1) / 2);

function nearest(domain: Domain, target: number): number {
  const candidates = domain.map(([low, high]) => Math.max(low, Math.min(high, Math.floor(target))));
  return candidates.reduce((best, value) =>
    Math.abs(value - target) < Math.abs(best - target) ? value : best,
  );
}

/** `from` is an element at or before the set's first undecided one. */
export function chooseElement(
  engine: Engine,
  set: SetId,
  from: number,
  order: ValueOrder,
  random: number,
  choice: Choice,
  inBulk: boolean,
): boolean {
  const isIn = order !== 'excludeSmallest' && order !== 'excludeLargest';
  const isDown = order === 'largest' || order === 'excludeLargest';
  const element = isDown
    ? 0 - seek(engine, set, Status.Open, -BEYOND, -1)
    : order === 'median' || order === 'random'
      ? nthElement(engine, set, Status.Open, rankOf(order, countElements(engine, set, Status.Open), random))
      : seek(engine, set, Status.Open, from);
  const layout = engine.net.sets[set];
  const piece = pieceFrom(layout, blockOf(element));
  const slot = layout.slots[piece];
  if (!isStretch(slot)) return choice.literal(literalAt(isIn ? slot : complement(slot), bitOf(element)));

  // Deciding a stretch whole, or else as much of its near end as has room, keeps the order of solutions.
  const width = widthOf(layout, piece);
  const room = !inBulk ? 0 : isIn ? engine.max(unpackView(slot)) : width - engine.min(unpackView(slot));
  if (room === width)
    return isIn ? choice.atLeast(unpackView(slot), width) : choice.atMost(unpackView(slot), 0);
  const blocks = Math.floor(Math.min(room, width / 2) / 32);
  const first = isDown ? layout.lastBlocks[piece] + 1 - blocks : layout.firstBlocks[piece];
  if (blocks === 0) touch(engine, set, blockOf(element));
  else reshape(engine, set, [{ first, last: first + blocks - 1, asWord: false }]);
  return false;
}
