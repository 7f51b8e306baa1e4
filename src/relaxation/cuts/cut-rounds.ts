import type { Steps } from '../../budget.js';
import { hasUnitWeights, lengthOf, type Row, valueAt } from '../program/program.js';
import type { Relaxation } from '../relaxation.js';
import { Status } from '../simplex/dual-simplex.js';
import { coverCut } from './cover-cut.js';
import { type Multiple, Rounder } from './rounding-cut.js';

const MAX_ROUNDS = 20;
const MAX_CUTS_PER_ROUND = 50;
const MAX_TABLEAU_ROWS = 50;
const LEAST_FRACTION = 0.05;
const LEAST_DEPTH = 1e-3;
/** Of two cuts whose angle has a greater cosine, only the deeper one is taken. */
const MAX_COSINE = 0.8;
/** The rounds end with one that adds less than this share to what the earlier ones took off the bound. */
const LEAST_PROGRESS = 0.005;
/** A cut may have this many terms, and one more for so many columns. */
const SHORT_CUT = 40;
const COLUMNS_PER_TERM = 8;

/**
 * Tightens a relaxation that has just been solved, by rounds of cuts that hold within the engine's present bounds.
 * Returns those that still bind. `proof` is up to date afterwards.
 */
export function* addCuts(relaxation: Relaxation): Steps<Row[]> {
  const cuts = new Set<Row>();
  const first = relaxation.cost;
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const before = relaxation.cost;
    const found = yield* separate(relaxation);
    if (found.length === 0) break;
    for (const cut of found) cuts.add(cut);
    relaxation.setActive(relaxation.active.concat(found));
    if ((yield* relaxation.solve()) !== Status.Optimal) break;
    relaxation.setActive(relaxation.active.filter((row, i) => !cuts.has(row) || relaxation.isBinding(i)));
    if ((yield* relaxation.solve()) !== Status.Optimal) break;
    if (relaxation.cost - before <= LEAST_PROGRESS * (before - first) + 1e-4) break;
  }
  return relaxation.active.filter((row) => cuts.has(row));
}

function* separate(relaxation: Relaxation): Steps<Row[]> {
  const { engine, point } = relaxation;
  const found: { cut: Row; depth: number }[] = [];
  for (const cut of candidates(relaxation)) {
    const isShort = cut && cut.columns.length <= SHORT_CUT + point.length / COLUMNS_PER_TERM;
    const depth = isShort ? (valueAt(cut, point) - cut.high) / lengthOf(cut) : 0;
    if (depth >= LEAST_DEPTH) found.push({ cut: cut!, depth });
    if (engine.fuel < 0) yield;
  }
  const deepestFirst = found.sort((a, b) => b.depth - a.depth).map(({ cut }) => cut);
  return diverse(deepestFirst, point.length);
}

/** Covers and roundings of single rows, and Gomory's roundings of the rows of the tableau. */
function* candidates(relaxation: Relaxation): Iterable<Row | undefined> {
  const { engine, point, active, magnitudes, program } = relaxation;
  const rounder = new Rounder(engine, relaxation, point);
  const stated = new Set(program.rows);
  for (const [i, row] of active.entries()) {
    if (!stated.has(row) || hasUnitWeights(row)) continue;
    for (const side of [1, -1] as const) {
      if (!Number.isFinite(side > 0 ? row.high : row.low)) continue;
      engine.fuel -= 10 * row.columns.length;
      yield coverCut(row, side, relaxation, point);
      if (relaxation.isBinding(i)) yield rounder.cut([{ row, multiplier: side, magnitude: magnitudes[i] }]);
    }
  }
  const fraction = (column: number): number => Math.abs(point[column] - Math.round(point[column]));
  const columns = relaxation.fractionalColumns().filter((column) => fraction(column) >= LEAST_FRACTION);
  for (const column of columns.sort((a, b) => fraction(b) - fraction(a)).slice(0, MAX_TABLEAU_ROWS)) {
    const multiples: Multiple[] = [];
    relaxation.tableauRow(column).forEach((multiplier, i) => {
      if (multiplier !== 0) multiples.push({ row: active[i], multiplier, magnitude: magnitudes[i] });
    });
    yield rounder.cut(multiples);
  }
}

/** The first of the cuts that point in different directions. */
function diverse(cuts: readonly Row[], width: number): Row[] {
  const taken: { cut: Row; length: number }[] = [];
  const dense = new Float64Array(width);
  for (const cut of cuts) {
    if (taken.length === MAX_CUTS_PER_ROUND) break;
    const length = lengthOf(cut);
    cut.columns.forEach((column, i) => (dense[column] = cut.weights[i] / length));
    if (taken.every((other) => valueAt(other.cut, dense) <= MAX_COSINE * other.length))
      taken.push({ cut, length });
    for (const column of cut.columns) dense[column] = 0;
  }
  return taken.map(({ cut }) => cut);
}
