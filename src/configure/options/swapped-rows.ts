import type { Steps } from '../../budget.js';
import type { Value } from '../../ir/evaluate.js';
import type { Reference } from '../../ir/nodes.js';
import type { Decidable } from '../../kernel/branching/brancher.js';
import { equalsLiteral } from '../../kernel/variables/ints.js';
import { valueOf } from '../../search/incumbent.js';
import { RowSwaps } from '../catalogue/row-swaps.js';
import type { ModelCache } from '../solver/model-cache.js';
import type { Solver } from '../solver/solver.js';
import type { Neighbours } from './reachability.js';

/** Trying this many rows is about a slice of work. */
const ROWS_PER_STEP = 400;
/** Trying rows is worth it while at least this share of them fit. */
const WORTHWHILE_SHARE = 1 / 200;

/**
 * Shows the rows of the named choices that can be swapped into each solution. Those choices must have a bit for
 * each row. The rows that the user's choices rule out are no open goals, so only the model's rules are left to check.
 */
export function* swappedRows(
  cache: ModelCache,
  solver: Solver,
  names: readonly string[],
): Steps<Neighbours | undefined> {
  const { engine, declarations } = solver;
  const catalogue = yield* cache.catalogue();
  if (!catalogue) return undefined;
  const asked = new Set(names);
  const tables = catalogue.scopes
    .filter(({ table }) => asked.has(table.reference.name))
    .map((scope) => {
      const id = declarations.idOf(scope.table.reference);
      const goals = scope.table.rows.map((row) => equalsLiteral(engine, id, declarations.codeOf(row)));
      return { scope, goals, open: [...goals.keys()], rests: 0, restsLeft: 0 };
    });
  if (tables.length === 0) return undefined;
  const members = [...declarations.byName.values()].flatMap((declared) => declared.members);

  return function* (reachability) {
    const solution = new Map<Decidable, Value>(members.map((member) => [member, valueOf(engine, member)]));
    const read = ({ name, index = 0 }: Reference): Value =>
      solution.get(declarations.membersOf({ name })[index])!;
    const swaps = new RowSwaps(catalogue.found, read);
    let tried = 0;
    for (const table of tables) {
      if (table.restsLeft-- > 0) continue;
      const { scope, goals } = table;
      const open = (table.open = table.open.filter((row) => reachability.isOpen(goals[row])));
      const fitting = swaps.fitting(scope, open);
      for (const row of fitting) reachability.show(goals[row]);
      table.rests = table.restsLeft = fitting.length > open.length * WORTHWHILE_SHARE ? 0 : table.rests + 1;
      if ((tried += open.length) < ROWS_PER_STEP) continue;
      tried = 0;
      yield;
    }
  };
}
