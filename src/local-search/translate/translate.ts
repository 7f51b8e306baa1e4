import { fromValues, intersect, isSubset, type Range, subtract } from '../../domain/ranges.js';
import { conjunctsOf } from '../../ir/analysis/conjuncts.js';
import { type Definitions, equationsOf, orderDefinitions } from '../../ir/analysis/definitions.js';
import { leastSets } from '../../ir/analysis/least-sets.js';
import { type LinearForm, linearForm } from '../../ir/analysis/linear-form.js';
import { type Member, Members } from '../../ir/analysis/members.js';
import { disjointFamilies, exclusiveBits } from '../../ir/analysis/partitions.js';
import { tightestValues } from '../../ir/analysis/tightest-values.js';
import type { BoolNode, IR, Objective } from '../../ir/nodes.js';
import { nameCodes } from '../../ir/structure.js';
import { type Form, type Landscape, type NodeId, NONE } from '../state/graph.js';
import { constant, FormSum, isZero } from './forms.js';
import { guideFor } from './guide.js';
import { Layout, type MemberBounds } from './layout.js';
import { NodeTable } from './node-table.js';
import { Translator } from './translator.js';

export interface Translation {
  readonly landscape: Landscape;
  readonly layout: Layout;
  /** Of the members that have no slots. */
  readonly definitions: Definitions;
}

/**
 * A model as a landscape, within the `bounds` that propagation has left of its members. It yields after each small
 * step, and tells `onWork` what it does within one. It throws `Untranslatable` if the model is too large.
 */
export function* translate(
  ir: IR,
  objective: Objective | undefined,
  bounds: readonly MemberBounds[],
  onWork: (amount: number) => void,
): Generator<void, Translation> {
  const conjuncts = conjunctsOf(ir);
  const layout = new Layout(new Members(ir), bounds, nameCodes(ir));
  const costTerms = linearForm(
    objective ? [[objective.value, objective.direction === 'minimize' ? 1 : -1]] : [],
  );
  for (const family of disjointFamilies(conjuncts, layout.members)) {
    layout.placeFamily(family);
    yield;
  }
  const definitions = definitionsOf(conjuncts, costTerms, layout);
  for (const { implied } of definitions.values())
    for (const condition of implied) layout.implied.add(condition);
  const isFree = (member: Member): boolean => !definitions.has(member);
  for (const group of exclusiveBits(conjuncts, layout.members)) layout.placeExclusive(group, isFree);
  layout.placeRest(isFree);
  yield;

  const translator = new Translator(new NodeTable(onWork), layout);
  const constraints = new Set<NodeId>();
  const forbid = (fault: Form): void => {
    if (!isZero(fault) && !narrowSlot(translator, fault)) constraints.add(translator.nodeOf(fault));
  };
  translator.define(definitions).forEach(forbid);
  for (const condition of conjuncts) {
    if (!layout.implied.has(condition)) translator.faults(condition, true).forEach(forbid);
    yield;
  }
  const costSum = new FormSum().add(constant(costTerms.offset));
  for (const [term, weight] of costTerms.terms) {
    const { value, undefinedness } = translator.apart(() => translator.int(term));
    costSum.add(value, weight);
    forbid(undefinedness);
    yield;
  }
  const cost = costSum.total();
  const guide = guideFor(translator, cost);
  const graph = translator.table.toGraph([...constraints, ...cost.nodes, ...guide.nodes]);
  const landscape = { graph, slots: layout.slots, constraints: [...constraints], cost, guide };
  return { landscape, layout, definitions };
}

function definitionsOf(conjuncts: readonly BoolNode[], cost: LinearForm, layout: Layout): Definitions {
  const { members, bounds } = layout;
  const isUndecided = (member: Member): boolean => {
    const { lower, upper } = bounds[member];
    const { kind } = members.variables[member];
    return kind === 'set' || kind === 'bool' ? !isSubset(upper, lower) : upper[0][0] < upper.at(-1)![1];
  };
  const mayDefine = (member: Member): boolean => isUndecided(member) && !layout.sets.has(member);
  const candidates = equationsOf(conjuncts, members, mayDefine);
  const mayBeLeast = (member: Member): boolean => mayDefine(member) && bounds[member].lower.length === 0;
  for (const [member, value] of leastSets(conjuncts, cost, members, mayBeLeast))
    candidates.set(member, value);
  const rangeOf = (member: Member): Range => {
    const { lower, upper } = bounds[member];
    return members.variables[member].kind === 'bool'
      ? [lower.length, upper.length]
      : [upper[0][0], upper.at(-1)![1]];
  };
  for (const [member, value] of tightestValues(conjuncts, cost, members, rangeOf))
    candidates.set(member, value);
  return orderDefinitions(candidates, members);
}

/** If a fault depends on one slot alone, takes the faulty values from that slot, and says so. */
function narrowSlot(translator: Translator, fault: Form): boolean {
  const slot = translator.soleSlotOf(fault);
  if (slot === NONE) return false;
  const info = translator.slots[slot];
  const valuesWhere = (isFaulty: boolean): number[] =>
    fault.nodes
      .filter((_, i) => fault.offset + fault.weights[i] > 0 === isFaulty)
      .map((atom) => translator.table.lows[atom]);
  const left =
    fault.offset > 0
      ? intersect(info.values, fromValues(valuesWhere(false)))
      : subtract(info.values, fromValues(valuesWhere(true)));
  if (left.length > 0) info.values = left;
  return left.length > 0;
}
