import type { Steps } from '../../budget.js';
import { type Literal, not, type Word } from '../../kernel/core/literals.js';
import { orLiteral } from '../../kernel/post/logic.js';
import { equalsLiteral, knownValues } from '../../kernel/variables/ints.js';
import type { Table } from '../catalogue/tables.js';
import type { Fact } from '../choices.js';
import type { ModelCache, SharedSolver } from '../solver/model-cache.js';

/** With more tables than this, it is better to seek a row of each in one search than to go table by table. */
const MAX_TABLES = 60;
const NOTHING: readonly Literal[] = [];

/** What may be assumed, besides the choices, while a goal in some word is sought. Equal lists are one array. */
export type SafeAssumptions = (word: Word) => readonly Literal[];

/**
 * If a goal can be reached at all, it can with every other table kept to its undominated rows. That makes the
 * refutations short, and the solutions roomy enough for many rows to be swapped in.
 */
export function* frontAssumptions(
  cache: ModelCache,
  { solver, frontLiterals }: SharedSolver,
  choices: readonly Fact[],
): Steps<SafeAssumptions> {
  const { engine, declarations } = solver;
  const { dominance } = yield* cache.catalogue();
  const kept = new Map<Table, Literal>();
  if (dominance.found.tables.length > MAX_TABLES) return () => NOTHING;
  for (const table of dominance.found.tables) {
    const front = yield* dominance.front(table, new Set(), cache.budget);
    const own = cache.variables.factsOn(table.reference, choices);
    const excluded = new Set(own.map(({ exclude }) => exclude));
    if (own.some(({ value }) => value !== undefined) || front.some((row) => excluded.has(table.rows[row])))
      continue;
    if (front.length === table.rows.length) continue;
    if (!frontLiterals.has(table)) {
      solver.toRoot();
      const [id, isKept] = [declarations.idOf(table.reference), new Set(front)];
      const dominated = table.rows.filter((_, row) => !isKept.has(row));
      const literals = dominated.map((row) => equalsLiteral(engine, id, declarations.codeOf(row)));
      frontLiterals.set(table, not(orLiteral(engine, literals)));
    }
    kept.set(table, frontLiterals.get(table)!);
  }

  const all = [...kept.values()];
  const byWord = new Map<Word, readonly Literal[]>();
  [...kept.keys()].forEach(({ reference }, place) => {
    const values = knownValues(engine, declarations.idOf(reference));
    const others = all.filter((_, at) => at !== place);
    for (const word of values === undefined ? [] : engine.net.sets[values].slots) byWord.set(word, others);
  });
  return (word) => byWord.get(word) ?? all;
}
