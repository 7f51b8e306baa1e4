import type { Steps } from '../../budget.js';
import { hasUnitWeights, lengthOf, type Row, valueAt } from '../program/program.js';
import type { Relaxation } from '../relaxation.js';
import { Status } from '../simplex/dual-simplex.js';
import { STEPS_PER_FUEL } from '../simplex/matrix.js';
import { Rounder } from './rounding-cut.js';

const MAX_ROUNDS = 20;
const MAX_CUTS_PER_ROUND = 50;
const MAX_TABLEAU_ROWS = 50;
const LEAST_FRACTION = 0.05;
const LEAST_DEPTH = 1e-3;
/** Of two cuts whose angle has a greater cosine, only the deeper one is taken. */
const MAX_COSINE = 0.8;
/** The rounds end with one that adds less than this share to what the earlier ones took off the bound. */
const LEAST_PROGRESS = 0.03;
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
  const { engine, point, active, magnitudes } = relaxation;
  const width = point.length;
  const rounder = new Rounder(relaxation, point, width);
  const found: { cut: Row; depth: number }[] = [];
  function* attempt(multipliers: readonly (readonly [index: number, multiplier: number])[]): Steps<void> {
    const magnitude = multipliers.reduce(
      (sum, [i, multiplier]) => sum + Math.abs(multiplier) * magnitudes[i],
      0,
    );
    const cut = rounder.cut(
      multipliers.map(([i, multiplier]) => [active[i], multiplier]),
      magnitude,
    );
    if (cut && cut.columns.length <= SHORT_CUT + width / COLUMNS_PER_TERM)
      found.push({ cut, depth: (valueAt(cut, point) - cut.high) / lengthOf(cut) });
    engine.fuel -= 30 + ((rounder.steps / STEPS_PER_FUEL) | 0);
    rounder.steps = 0;
    if (engine.fuel < 0) yield;
  }

  for (const [i, row] of active.entries()) {
    if (!relaxation.isBinding(i) || hasUnitWeights(row)) continue;
    for (const sign of [1, -1])
      if (Number.isFinite(sign > 0 ? row.high : row.low)) yield* attempt([[i, sign]]);
  }
  const fraction = (column: number): number => Math.abs(point[column] - Math.round(point[column]));
  const columns = relaxation.fractionalColumns().filter((column) => fraction(column) >= LEAST_FRACTION);
  for (const column of columns.sort((a, b) => fraction(b) - fraction(a)).slice(0, MAX_TABLEAU_ROWS)) {
    const multipliers: [number, number][] = [];
    relaxation
      .tableauRow(column)
      .forEach((multiplier, i) => multiplier !== 0 && multipliers.push([i, multiplier]));
    yield* attempt(multipliers);
  }
  const deep = found.filter(({ depth }) => depth >= LEAST_DEPTH).sort((a, b) => b.depth - a.depth);
  return diverse(
    deep.map(({ cut }) => cut),
    width,
  );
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
