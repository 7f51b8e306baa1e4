import { expect, test } from 'vitest';
import { Dice } from '../ir/testing/random-model.js';
import { newEngine, newInt } from '../kernel/core/build.js';
import { packView, unpackView } from '../kernel/core/literals.js';
import { Reason } from '../kernel/core/trail.js';
import { ProgramBuilder } from './program/program-builder.js';
import { leastOf, valueAt } from './program/program.js';
import { Relaxation } from './relaxation.js';
import { Status } from './simplex/dual-simplex.js';
import { runOn } from './testing/prepare.js';

/** Sparse rows around a point that meets them all, a quarter of them equations. */
function randomRelaxation(dice: Dice, width: number, height: number): Relaxation {
  const engine = newEngine();
  const views = Array.from({ length: width }, () =>
    newInt(engine, dice.pick([0, 0, -5]), dice.pick([1, 1, 9, 300])),
  );
  const inside = views.map((view) => dice.int(engine.min(view), engine.max(view)));
  const rows = new ProgramBuilder(engine);
  for (const view of views) rows.term(dice.int(-50, 50), packView(view));
  const gain = rows.takeSum()!;
  for (let row = 0; row < height; row++) {
    let value = 0;
    for (let terms = dice.int(2, 5); terms > 0; terms--) {
      const [column, weight] = [dice.int(0, width - 1), dice.pick([1, 1, -1, dice.int(-20, 20)])];
      rows.term(weight, packView(views[column]));
      value += weight * inside[column];
    }
    if (dice.chance(25)) rows.between(value, value);
    else rows.atMost(value + dice.int(0, 3));
  }
  return new Relaxation(engine, rows.finish(gain), undefined);
}

/** By duality, a point that meets the rows is optimal if their combination allows no greater gain. */
function expectCertificate(relaxation: Relaxation, status: Status): void {
  const { program, point, proof } = relaxation;
  const room = proof.bound - leastOf({ columns: [...point.keys()], weights: [...proof.weights] }, relaxation);
  if (status === Status.Infeasible) return expect(room).toBeLessThan(0);
  expect(status).toBe(Status.Optimal);
  const excesses = program.rows.map((row) =>
    Math.max(row.low - valueAt(row, point), valueAt(row, point) - row.high),
  );
  expect(Math.max(0, ...excesses)).toBeLessThan(1e-3);
  expect(Math.abs(room / proof.gainWeight - valueAt(program.gain, point) - program.gain.offset)).toBeLessThan(
    0.1,
  );
}

test('proves each optimum or its absence, also from the basis of other bounds', () => {
  const seen = new Set<Status>();
  for (let seed = 0; seed < 60; seed++) {
    const dice = new Dice(seed);
    const relaxation = randomRelaxation(dice, dice.int(5, 60), dice.int(3, 50));
    const { engine, program } = relaxation;
    for (let round = 0; round < 6; round++) {
      const status = runOn(engine, relaxation.solve());
      expectCertificate(relaxation, status);
      seen.add(status);
      if (status === Status.Infeasible) engine.backtrack(0);
      engine.openLevel();
      const view = unpackView(dice.pick(program.items)) ^ dice.int(0, 1);
      engine.setMin(view, dice.int(engine.min(view), engine.max(view)), Reason.None);
    }
  }
  expect(seen).toEqual(new Set([Status.Optimal, Status.Infeasible]));
});

test('solves thousands of rows and columns, and loses nothing when its steps are dropped', () => {
  const relaxation = randomRelaxation(new Dice(1), 2500, 2000);
  const { engine } = relaxation;
  for (let attempt = 0; attempt < 30; attempt++) {
    engine.fuel = 3000 * attempt;
    expect(relaxation.solve().next().done).toBe(false);
  }
  const status = runOn(engine, relaxation.solve());
  expect(status).toBe(Status.Optimal);
  expectCertificate(relaxation, status);
});
