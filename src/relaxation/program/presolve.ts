import type { Steps } from '../../budget.js';
import type { Engine } from '../../kernel/core/engine.js';
import type { IntView } from '../../kernel/core/literals.js';
import { mergeCliques } from './cliques.js';
import { roundToCongruences } from './congruences.js';
import { ProgramBuilder } from './program-builder.js';
import type { LinearForm, Program } from './program.js';

const MAX_PASSES = 4;

/** A column that equals `sign` times another, plus `offset`. */
interface Alias {
  readonly column: number;
  readonly sign: number;
  readonly offset: number;
}

/** A smaller and tighter program for the engine's present bounds. The engine fails if the rows cannot hold. */
export function* presolve(engine: Engine, original: Program, objective?: IntView): Steps<Program> {
  let program = yield* rewrite(engine, original, findAliases(original));
  for (let pass = 1; pass < MAX_PASSES && !engine.failed; pass++) {
    const aliases = findAliases(program);
    if (aliases.size === 0) break;
    program = yield* rewrite(engine, program, aliases);
  }
  program = yield* mergeCliques(engine, program);
  program = yield* roundToCongruences(engine, program, objective);
  return yield* rewrite(engine, program, new Map());
}

/** From the equations of two columns, x ± y = c. The kernel keeps the two in step, so one column is enough. */
function findAliases({ rows }: Program): Map<number, Alias> {
  const aliases = new Map<number, Alias>();
  const kept = new Set<number>();
  for (const { columns, weights, low, high } of rows) {
    if (low !== high || columns.length !== 2 || weights[0] !== 1 || Math.abs(weights[1]) !== 1) continue;
    const [column, replaced] = columns;
    if (aliases.has(column) || aliases.has(replaced) || kept.has(replaced)) continue;
    aliases.set(replaced, { column, sign: -weights[1], offset: low * weights[1] });
    kept.add(column);
  }
  return aliases;
}

function* rewrite(engine: Engine, program: Program, aliases: ReadonlyMap<number, Alias>): Steps<Program> {
  const { items } = program;
  const builder = new ProgramBuilder(engine);
  const write = ({ columns, weights }: LinearForm): ProgramBuilder => {
    for (let i = 0; i < columns.length; i++) {
      const alias = aliases.get(columns[i]);
      if (!alias) builder.term(weights[i], items[columns[i]]);
      else builder.term(weights[i] * alias.sign, items[alias.column]).plus(weights[i] * alias.offset);
    }
    return builder;
  };
  const gain = write(program.gain).plus(program.gain.offset).takeSum();
  if (!gain) return program;
  for (const row of program.rows) {
    write(row).between(row.low, row.high);
    if (engine.fuel < 0) yield;
  }
  return builder.finish(gain);
}
