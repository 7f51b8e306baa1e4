import { finish } from '../../budget.js';
import type { BoolNode } from '../../ir/nodes.js';
import { addClause } from '../../kernel/core/build.js';
import { type Literal, not, TRUE } from '../../kernel/core/literals.js';
import type { Lowering } from '../lowering.js';
import type { ConstraintLowering, Posting, Relation } from './constraint.js';
import { allDifferent } from './integers/all-different.js';
import { boolElement } from './integers/bool-element.js';
import { equal } from './integers/equal.js';
import { inequality } from './integers/inequality.js';
import { notEqual } from './integers/not-equal.js';
import { table } from './integers/table.js';
import { convex } from './sets/convex.js';
import { disjoint } from './sets/disjoint.js';
import { distinctSets } from './sets/distinct-sets.js';
import { listing } from './sets/listing.js';
import { member } from './sets/member.js';
import { partition } from './sets/partition.js';
import { selectDisjoint } from './sets/select-disjoint.js';
import { sequence } from './sets/sequence.js';
import { setOrder } from './sets/set-order.js';
import { setsEqual } from './sets/sets-equal.js';
import { subset } from './sets/subset.js';

const LOWERINGS: { readonly [Op in Relation['op']]: ConstraintLowering<Op> } = {
  eq: equal,
  ne: notEqual,
  le: inequality,
  lt: inequality,
  allDifferent,
  table,
  boolElement,
  member,
  subset,
  setEq: setsEqual,
  setNe: distinctSets,
  distinctSets,
  lexLt: setOrder,
  lexLe: setOrder,
  disjoint,
  selectDisjoint,
  sequence,
  partition,
  convex,
  match: listing,
  smallest: listing,
  largest: listing,
};

export const isRelation = (node: BoolNode): node is Relation => node.op in LOWERINGS;

export const loweringOf = ({ op }: Relation): ConstraintLowering<Relation['op']> => LOWERINGS[op];

/** Posts guard → relation. An undefined argument makes the relation false. */
export function postRelation(lowering: Lowering, node: Relation, guard: Literal): Posting {
  const { engine } = lowering;
  if (engine.isFalse(guard)) return;
  if (engine.isTrue(guard)) return loweringOf(node).post(lowering, node, TRUE);
  const [posting, needs] = lowering.apart(() => loweringOf(node).post(lowering, node, guard));
  for (const need of needs) addClause(engine, [not(guard), need]);
  return posting;
}

/** The literal that a relation holds and its arguments are defined. */
export function relationLiteral(lowering: Lowering, node: Relation): Literal {
  const constraint = loweringOf(node);
  const [holds, needs] = lowering.apart(() => constraint.literal(lowering, node));
  const literal = lowering.all([...needs, holds]);
  const posting =
    constraint.isDecomposed && lowering.engine.isOpen(literal) && postRelation(lowering, node, literal);
  if (posting) finish(posting);
  return literal;
}
