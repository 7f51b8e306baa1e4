import type { Steps } from '../../budget.js';
import { type Literal, negate, not, type Word } from '../../kernel/core/literals.js';
import { orLiteral } from '../../kernel/post/logic.js';
import { equalsLiteral, knownValues } from '../../kernel/variables/ints.js';
import type { Assumption } from '../../search/tree-search.js';
import type { Table } from '../catalogue/tables.js';
import type { Fact } from '../choices.js';
import type { ModelCache, SharedSolver } from '../solver/model-cache.js';

/** With more tables than this, it is better to seek a row of each in one search than to go table by table. */
const MAX_TABLES = 60;

/** What may be assumed, besides the choices, while a goal in some word is sought. Equal lists are one array. */
export type SafeAssumptions = (word: Word) => readonly Assumption[];

/**
 * If a goal can be reached at all, it can with every other table kept to its undominated rows. That makes the
 * refutations short, and the solutions roomy enough for many rows to be swapped in. The goals are among the
 * variables `sought`.
 */
export function* safeAssumptions(
  cache: ModelCache,
  shared: SharedSolver,
  choices: readonly Fact[],
  sought: ReadonlySet<string>,
): Steps<SafeAssumptions | undefined> {
  const { engine, declarations } = shared.solver;
  const catalogue = yield* cache.catalogue();
  if (!catalogue || catalogue.found.tables.length > MAX_TABLES) return undefined;
  const { pins, dominance } = catalogue.reduction(
    (name) => !sought.has(name) && choices.every(({ variable }) => variable !== name),
  );
  const kept = new Map<Table, Literal>();
  for (const table of catalogue.found.tables) {
    const front = yield* dominance.front(table, new Set(), cache.budget);
    const own = cache.variables.factsOn(table.reference, choices);
    const isBroken = own.some(
      ({ value, exclude }) => value !== undefined || front.some((row) => table.rows[row] === exclude),
    );
    if (!isBroken && front.length < table.rows.length) kept.set(table, frontLiteral(shared, table, front));
  }

  const pinned = [...pins].flatMap(([name, value]): Assumption[] => {
    const view = declarations.idOf({ name });
    return [
      { view, value },
      { view: negate(view), value: 0 - value },
    ];
  });
  const all = [...pinned, ...kept.values()];
  const byWord = new Map<Word, readonly Assumption[]>();
  [...kept.keys()].forEach(({ reference }, place) => {
    const values = knownValues(engine, declarations.idOf(reference));
    const others = all.filter((_, at) => at !== pinned.length + place);
    for (const word of values === undefined ? [] : engine.net.sets[values].slots) byWord.set(word, others);
  });
  return (word) => byWord.get(word) ?? all;
}

/** The literal that a table's row is one of `front`. */
function frontLiteral(
  { solver, frontLiterals }: SharedSolver,
  table: Table,
  front: readonly number[],
): Literal {
  if (!frontLiterals.has(front)) {
    const { engine, declarations } = solver;
    solver.toRoot();
    const [id, isKept] = [declarations.idOf(table.reference), new Set(front)];
    const dominated = table.rows.filter((_, row) => !isKept.has(row));
    const literals = dominated.map((row) => equalsLiteral(engine, id, declarations.codeOf(row)));
    frontLiterals.set(front, not(orLiteral(engine, literals)));
  }
  return frontLiterals.get(front)!;
}
