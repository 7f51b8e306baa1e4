import type { Budget, Steps } from '../budget.js';
import { type Member, Members } from '../ir/analysis/members.js';
import type { BoolNode, Element, IntNode, IR, Node } from '../ir/nodes.js';
import { rootsOf } from '../ir/roots.js';
import { argumentsOf, nameCodes } from '../ir/structure.js';
import { type Item, mostTiedFirst } from './ties.js';

const FUEL_PER_ITEM = 5;

/**
 * How hard a member, or an element in a set, is to place: the most that it adds to a weighted sum, and a fraction for
 * how tied it is to others. It only steers, since what is decided first should be what fails soonest.
 */
export class Weights {
  private readonly members: Members;
  private readonly codes: ReadonlyMap<string, number>;
  private readonly ofMembers = new Map<Member, number>();
  private readonly ofElements = new Map<Member, Map<number, number>>();
  /** The sets whose elements are added up as they are. */
  private readonly summed = new Set<Member>();
  private readonly fractions = new Map<Item, number>();

  private constructor(ir: IR) {
    this.members = new Members(ir);
    this.codes = nameCodes(ir);
  }

  static *read(ir: IR, budget: Budget): Steps<Weights> {
    const weights = new Weights(ir);
    const nodes = new Set<Node>(rootsOf(ir));
    for (const node of nodes) {
      for (const argument of argumentsOf(node)) if ('args' in argument) nodes.add(argument);
      weights.note(node);
      const listed = node.op === 'weight' ? (node.weights?.length ?? 0) : 0;
      budget.charge(FUEL_PER_ITEM * (argumentsOf(node).length + listed));
      if (budget.isPauseDue()) yield;
    }
    const tied = yield* mostTiedFirst(ir, weights.members, (element) => weights.codeOf(element), budget);
    tied.forEach((item, rank) => weights.fractions.set(item, 1 / (rank + 2)));
    return weights;
  }

  /** All the values of an integer weigh the same. */
  of(member: Member, element = 0): number {
    const { fractions } = this;
    if (this.members.variables[member].kind !== 'set') {
      return (this.ofMembers.get(member) ?? 0) + (fractions.get(`member ${member}`) ?? 0);
    }
    const weight = this.summed.has(member) ? Math.abs(element) : this.ofElements.get(member)?.get(element);
    return (weight ?? 0) + (fractions.get(`element ${element}`) ?? 0);
  }

  private codeOf(element: Element): number {
    return typeof element === 'number' ? element : (this.codes.get(element) ?? 0);
  }

  private note(node: Node): void {
    if (node.op === 'weight' && node.args[0].op === 'setVar') {
      const set = this.members.of(node.args[0]);
      if (!node.weights) this.summed.add(set);
      for (const [element, weight] of node.weights ?? []) this.noteElement(set, element, weight);
    } else if (node.op === 'intIf') this.noteCondition(node.args[0], node.args[1]);
    else if (node.op === 'times') {
      const [left, right] = node.args;
      if (left.op === 'toInt') this.noteCondition(left.args[0], right);
      if (right.op === 'toInt') this.noteCondition(right.args[0], left);
    }
  }

  private noteCondition(condition: BoolNode, factor: IntNode): void {
    if (factor.op !== 'int') return;
    if (condition.op === 'member') {
      const [element, set] = condition.args;
      if (set.op !== 'setVar' || (element.op !== 'int' && element.op !== 'name')) return;
      return this.noteElement(
        this.members.of(set),
        element.op === 'int' ? element.value : element.name,
        factor.value,
      );
    }
    const subject = condition.op === 'eq' ? condition.args[0] : condition;
    if (subject.op === 'intVar' || subject.op === 'boolVar')
      raise(this.ofMembers, this.members.of(subject), factor.value);
  }

  private noteElement(set: Member, element: Element, weight: number): void {
    if (!this.ofElements.has(set)) this.ofElements.set(set, new Map());
    raise(this.ofElements.get(set)!, this.codeOf(element), weight);
  }
}

function raise(weights: Map<number, number>, key: number, weight: number): void {
  weights.set(key, Math.max(weights.get(key) ?? 0, Math.abs(weight)));
}
