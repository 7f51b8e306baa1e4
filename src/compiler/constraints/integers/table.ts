import { finish, type Steps } from '../../../budget.js';
import type { Element } from '../../../ir/nodes.js';
import type { IntView, Literal } from '../../../kernel/core/literals.js';
import { forEachRow, postForbiddenRows, postTable, tableLiteral } from '../../../kernel/post/table.js';
import type { Lowering } from '../../lowering.js';
import type { ConstraintLowering, NodeOf } from '../constraint.js';

/** The integers spell one of the rows. */
export const table: ConstraintLowering<'table'> = {
  post: (lowering, node, guard) => postRows(lowering, node, lowering.ints(node.args), guard, postTable),

  postNegation: (lowering, node, guard) =>
    postRows(lowering, node, lowering.ints(node.args), guard, postForbiddenRows),

  literal: (lowering, node) =>
    tableLiteral(lowering.engine, lowering.ints(node.args), finish(lowerRows(lowering, node))),

  isDecomposed: true,
};

function* postRows(
  lowering: Lowering,
  node: NodeOf<'table'>,
  variables: readonly IntView[],
  guard: Literal,
  post: typeof postForbiddenRows,
): Steps<void> {
  yield* post(lowering.engine, variables, yield* lowerRows(lowering, node), guard);
}

const isNumeric = (row: readonly Element[]): row is readonly number[] =>
  row.every((element) => typeof element === 'number');

function* lowerRows({ engine, declarations }: Lowering, node: NodeOf<'table'>): Steps<(readonly number[])[]> {
  const rows: (readonly number[])[] = [];
  yield* forEachRow(engine, node.rows, (row) =>
    rows.push(isNumeric(row) ? row : row.map((element) => declarations.codeOf(element))),
  );
  return rows;
}
