import type { Steps } from '../../budget.js';
import type { Engine } from '../../kernel/core/engine.js';
import {
  complement,
  forEachBit,
  type IntView,
  type Literal,
  literalAt,
  not,
  packView,
  positiveLiteral,
  TRUE,
  variableOf,
} from '../../kernel/core/literals.js';
import { elementAt } from '../../kernel/variables/blocks.js';
import { knownValues } from '../../kernel/variables/ints.js';
import type { Sum } from '../../search/incumbent.js';
import { MAX_ROW_LENGTH, ProgramBuilder } from './program-builder.js';
import type { LinearForm, Program } from './program.js';
import { addClauseRow, addPropagatorRows, addWordClause } from './propagator-rows.js';

/** A network with more parts than this is not even read. */
const MAX_PARTS = 200_000;

type Choice = [literal: Literal, value: number];

const NO_GAIN: Sum = { terms: [], offset: 0 };

export const isTooLargeToRead = (engine: Engine): boolean => engine.growth > MAX_PARTS;

/**
 * The linear part of an engine at its root, or undefined if that is too large. `objective` is at most the gain.
 */
export function* readNetwork(
  engine: Engine,
  gain: Sum = NO_GAIN,
  objective?: IntView,
): Steps<Program | undefined> {
  if (gain.terms.length > MAX_ROW_LENGTH) return undefined;
  const rows = new ProgramBuilder(engine);
  for (const { weight, item } of gain.terms) rows.term(weight, item);
  const sum = rows.plus(gain.offset).takeSum();
  if (!sum) return undefined;

  function* readAll<T>(parts: readonly T[], read: (part: T, index: number) => void): Steps<void> {
    for (let i = 0; i < parts.length && !rows.isFull; i++) {
      read(parts[i], i);
      if (--engine.fuel < 0) yield;
    }
  }
  const { propagators, clauses, words, bounds } = engine.net;
  for (let i = 0; i < propagators.length && !rows.isFull; i++) {
    yield* addPropagatorRows(rows, propagators[i]);
    if ((engine.fuel -= 10) < 0) yield;
  }
  yield* readAll(clauses, (clause) => addClauseRow(rows, clause));
  yield* readAll(words, ({ implied }, word) => {
    for (const other of implied) addWordClause(rows, [complement(word), other], TRUE);
  });
  yield* readAll(bounds, (_, view) => {
    if (view % 2 !== 0 || engine.isFixed(view)) return;
    linkThresholds(rows, view);
    linkValues(rows, view);
  });
  if (rows.isFull) return undefined;
  return objective === undefined ? rows.finish(sum) : withoutCeiling(rows.finish(sum), objective);
}

/** Drops the rows that only hold the objective's view under the gain. They are long, and the costs say the same. */
function withoutCeiling(program: Program, objective: IntView): Program {
  const column = program.items.indexOf(packView(variableOf(objective)));
  const holdsIt = ({ columns }: LinearForm): boolean => columns.includes(column);
  const isNeeded = holdsIt(program.gain) || program.rows.some((row) => row.low === row.high && holdsIt(row));
  return isNeeded ? program : { ...program, rows: program.rows.filter((row) => !holdsIt(row)) };
}

/** Ties an integer to the literals "x ≥ v" that rows use: they form a staircase, and x lies on its steps. */
function linkThresholds(rows: ProgramBuilder, x: IntView): void {
  const { engine } = rows;
  const { thresholds, literals } = engine.net.bounds[x];
  const used = [...literals.keys()].filter((i) => rows.has(positiveLiteral(literals[i])));
  if (used.length === 0) return;
  const steps = [engine.min(x), ...used.map((i) => thresholds[i]), engine.max(x) + 1];
  used.forEach((i, step) => rows.term(steps[step + 1] - steps[step], literals[i]));
  rows.term(-1, packView(x)).atMost(-steps[0]);
  used.forEach((i, step) => rows.term(steps[step + 1] - steps[step + 2], literals[i]));
  rows.term(1, packView(x)).atMost(steps[1] - 1);
  for (let step = 1; step < used.length; step++)
    addClauseRow(rows, [not(literals[used[step]]), literals[used[step - 1]]]);
}

/** Ties an integer to the literals "x = v", if rows use any: one of them is true, and it gives the value. */
function linkValues(rows: ProgramBuilder, x: IntView): void {
  const { engine } = rows;
  const values = knownValues(engine, x);
  if (values === undefined) return;
  const { slots, firstBlocks } = engine.net.sets[values];
  const choices: Choice[] = [];
  slots.forEach((word, piece) =>
    forEachBit(engine.openBits(word), (bit) =>
      choices.push([literalAt(word, bit), elementAt(firstBlocks[piece], bit)]),
    ),
  );
  engine.fuel -= choices.length;
  if (!choices.some(([literal]) => rows.has(literal))) return;
  for (const [literal] of choices) rows.term(1, literal);
  rows.between(1, 1);
  linkEnds(rows, x, choices);
  if (!rows.has(packView(x))) return;
  const least = engine.min(x);
  for (const [literal, value] of choices) rows.term(least - value, literal);
  rows.term(1, packView(x)).between(least, least);
}

/** "x is its least value" may also have been written as a bound, and so may its greatest. Each pair is one fact. */
function linkEnds(rows: ProgramBuilder, x: IntView, choices: readonly Choice[]): void {
  const { engine } = rows;
  const { thresholds, literals } = engine.net.bounds[x];
  const [[isLeast], [, second]] = choices;
  const [[, lastButOne], [isGreatest]] = choices.slice(-2);
  thresholds.forEach((threshold, i) => {
    if (!engine.isOpen(literals[i]) || !rows.has(positiveLiteral(literals[i]))) return;
    if (threshold <= second) rows.term(1, literals[i]).term(1, isLeast).between(1, 1);
    if (threshold > lastButOne) rows.term(1, literals[i]).term(-1, isGreatest).between(0, 0);
  });
}
