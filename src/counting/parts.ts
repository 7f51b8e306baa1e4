import type { Budget, Steps } from '../budget.js';
import { inferBounds } from '../compiler/compile.js';
import { type Domain, fromValues } from '../domain/ranges.js';
import { isVariable } from '../ir/analysis/members.js';
import type { BoolNode, IR, Node, Reference, Variable } from '../ir/nodes.js';
import { fold, memberCount, nameCodes } from '../ir/structure.js';
import { conditionsOf } from './conditions.js';

const FUEL_PER_NODE = 8;

/** A single variable, or one member of a family. */
export interface Member {
  /** Its place among all the members of the model. */
  readonly id: number;
  readonly variable: Variable;
  readonly index: number;
  /** Its values, or the elements that it may have. A name is its code, and a Boolean is 0 or 1. */
  readonly domain: Domain;
  /** Solutions that differ only in hidden members count as one. */
  readonly isHidden: boolean;
}

/** The members of a model. */
export class ModelMembers {
  readonly codes: ReadonlyMap<string, number>;
  readonly byName = new Map<string, readonly Member[]>();

  constructor(readonly ir: IR) {
    this.codes = nameCodes(ir);
  }

  memberOf({ name, index = 0 }: Reference): Member {
    return this.byName.get(name)![index];
  }
}

/** Some members, and all the conditions that speak of them. Those speak of no others. */
export interface Part {
  readonly model: ModelMembers;
  readonly members: readonly Member[];
  readonly conditions: readonly BoolNode[];
}

/** The independent parts of a model. The first has no members, and the conditions that speak of none. */
export function* partsOf(ir: IR, over: readonly string[] | undefined, budget: Budget): Steps<Part[]> {
  const model = yield* membersOf(ir, over, budget);
  const members = [...model.byName.values()].flat();
  const leaders = Int32Array.from(members.keys());
  const leaderOf = (id: number): number => {
    while (leaders[id] !== id) id = leaders[id] = leaders[leaders[id]];
    return id;
  };
  /** Joins the members of an expression, and gives one of them. */
  const join = (node: Node, args: (number | undefined)[]): number | undefined => {
    budget.charge(FUEL_PER_NODE);
    if (isVariable(node)) return model.memberOf(node).id;
    const first = args.find((id) => id !== undefined);
    for (const id of args) if (id !== undefined) leaders[leaderOf(id)] = leaderOf(first!);
    return first;
  };
  const conditions = conditionsOf(ir);
  const anchors = new Map<Node, number | undefined>();
  for (const condition of conditions) {
    fold(condition, anchors, join);
    if (budget.isPauseDue()) yield;
  }

  const parts = new Map<number | undefined, Part & { members: Member[]; conditions: BoolNode[] }>();
  const partOf = (id: number | undefined) => {
    const leader = id === undefined ? id : leaderOf(id);
    if (!parts.has(leader)) parts.set(leader, { model, members: [], conditions: [] });
    budget.charge(FUEL_PER_NODE);
    return parts.get(leader)!;
  };
  partOf(undefined);
  for (const member of members) partOf(member.id).members.push(member);
  for (const condition of conditions) partOf(anchors.get(condition)).conditions.push(condition);
  return [...parts.values()];
}

function* membersOf(ir: IR, over: readonly string[] | undefined, budget: Budget): Steps<ModelMembers> {
  const inferred = yield* inferBounds(ir, { budget });
  const model = new ModelMembers(ir);
  const shown = over && new Set(over);
  let id = 0;
  for (const variable of ir.variables) {
    const { name, kind, names } = variable;
    const coded = names && fromValues(names.map((each) => model.codes.get(each)!));
    const declared: Domain | undefined = kind === 'bool' ? [[0, 1]] : (coded ?? variable.domain);
    const isHidden = shown?.has(name) === false;
    const members = Array.from({ length: memberCount(variable) }, (_, index): Member => {
      budget.charge(FUEL_PER_NODE);
      return { id: id++, variable, index, domain: declared ?? inferred.get(name)![index], isHidden };
    });
    model.byName.set(name, members);
    if (budget.isPauseDue()) yield;
  }
  return model;
}
