import type { Box, Row } from '../program/program.js';

/** Lifting takes time for each pair of a piece and a member of the cover. */
const MAX_COVER = 64;

/** A column of two values in a knapsack, which takes up `size` at its heavy value. */
interface Piece {
  readonly column: number;
  /** 1 if the heavy value is the high one, else −1. */
  readonly sign: number;
  readonly size: number;
  /** How far the point is toward the heavy value. */
  readonly share: number;
}

/**
 * A lifted cover of the row's high side, or with a `side` of −1 its low one. Some pieces do not fit together, so at
 * most all but one are taken; and any other piece counts for as many of them as it surely displaces.
 */
export function coverCut(row: Row, side: 1 | -1, { lows, highs }: Box, point: Float64Array): Row | undefined {
  let room = side > 0 ? row.high : -row.low;
  const pieces: Piece[] = [];
  row.columns.forEach((column, i) => {
    const weight = side * row.weights[i];
    const light = weight > 0 ? lows[column] : highs[column];
    room -= weight * light;
    if (highs[column] - lows[column] !== 1) return;
    pieces.push({
      column,
      sign: Math.sign(weight),
      size: Math.abs(weight),
      share: Math.abs(point[column] - light),
    });
  });
  const cover = room >= 0 ? findCover(pieces, room) : undefined;
  if (!cover) return undefined;

  // By value, the least size at which the pieces so far add up to at least that.
  const limit = cover.length - 1;
  const leastSizes = [0, ...Array<number>(limit).fill(Infinity)];
  const cut = { columns: [] as number[], weights: [] as number[], low: -Infinity, high: limit };
  const add = ({ column, sign, size }: Piece, value: number): void => {
    for (let total = limit; total > 0; total--)
      leastSizes[total] = Math.min(leastSizes[total], leastSizes[Math.max(0, total - value)] + size);
    cut.columns.push(column);
    cut.weights.push(sign * value);
    cut.high += sign * value * (sign > 0 ? lows[column] : highs[column]);
  };
  for (const piece of cover) add(piece, 1);
  const covered = new Set(cover);
  for (const piece of pieces) {
    if (covered.has(piece)) continue;
    let beside = limit;
    while (beside > 0 && leastSizes[beside] + piece.size > room) beside--;
    if (beside < limit) add(piece, limit - beside);
  }
  return cut;
}

/** Pieces that overflow the room, and would not without any one of them. Sorts `pieces` by falling share. */
function findCover(pieces: Piece[], room: number): Piece[] | undefined {
  pieces.sort((a, b) => b.share - a.share || b.size - a.size);
  let overflow = -room;
  let count = 0;
  while (overflow <= 0 && count < pieces.length) overflow += pieces[count++].size;
  if (overflow <= 0 || count > MAX_COVER) return undefined;
  const cover: Piece[] = [];
  for (const piece of pieces.slice(0, count).reverse()) {
    if (piece.size < overflow) overflow -= piece.size;
    else cover.push(piece);
  }
  return cover;
}
