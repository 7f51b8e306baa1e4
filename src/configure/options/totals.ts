import type { Steps } from '../../budget.js';
import { appendRange, type Domain, intersect, sizeOf, subtract, valuesOf } from '../../domain/ranges.js';
import { conjunctsOf } from '../../ir/analysis/conjuncts.js';
import { differenceForm } from '../../ir/analysis/linear-form.js';
import { isVariable, type Member, Members } from '../../ir/analysis/members.js';
import { evaluate, type Value } from '../../ir/evaluate.js';
import type { BoolNode, IntNode, IR, Node, Reference } from '../../ir/nodes.js';
import { argumentsOf } from '../../ir/structure.js';
import type { Decidable } from '../../kernel/branching/brancher.js';
import { lowerOf, upperOf } from '../../kernel/post/set-algebra.js';
import { domainOf } from '../../kernel/variables/ints.js';
import type { Solver } from '../solver/solver.js';
import { effortOf, type Addend, reachableSums } from './sum-bits.js';

/** The limits of the dynamic programming: the values of one variable, the span of the sums, and all bits shifted. */
const MAX_VALUES = 3000;
const MAX_SPAN = 2 ** 24;
const MAX_SHIFTED_BITS = 2 ** 33;
const VALUES_PER_STEP = 1000;

type Terms = [term: IntNode, weight: number][];

/**
 * Finds the values of a variable such as `total = x.sum(prices)`, which are a subset-sum problem. That is quick if
 * no rule ties the variables of the sum to each other, and those on a set speak only of its size or single elements.
 */
export class Totals {
  private readonly members: Members;
  private readonly decidables: readonly Decidable[];
  /** By member, the conditions on it alone, and those on it and others. */
  private readonly own: BoolNode[][] = [];
  private readonly joint: BoolNode[][] = [];

  /** `ir` includes the user's choices. */
  constructor(
    ir: IR,
    private readonly solver: Solver,
  ) {
    this.members = new Members(ir);
    this.decidables = ir.variables.flatMap((variable) => solver.declarations.membersOf(variable));
    for (const condition of conjunctsOf(ir)) {
      const scope = this.members.within([condition]);
      for (const member of scope) ((scope.size === 1 ? this.own : this.joint)[member] ??= []).push(condition);
    }
  }

  /** Whether an integer is required to equal a sum. */
  isTotal(reference: Reference): boolean {
    const member = this.members.of(reference);
    const isItself = (node: Node): boolean => isVariable(node) && this.members.of(node) === member;
    const isSum = ({ op }: Node): boolean => op === 'sum' || op === 'weight';
    return (this.joint[member] ?? []).some(
      (node) => node.op === 'eq' && node.args.some(isItself) && node.args.some(isSum),
    );
  }

  /** The exact values of a total, or undefined. The engine must hold what follows from choices that have a solution. */
  *valuesOf(reference: Reference): Steps<Domain | undefined> {
    const { members } = this;
    const total = members.of(reference);
    const [definition, ...others] = this.joint[total];
    if (others.length > 0 || definition.op !== 'eq') return undefined;
    const { terms, offset } = differenceForm(definition.args);
    const byMember = new Map<Member, Terms>();
    for (const entry of terms) {
      const [member, ...more] = members.within([entry[0]]);
      if (member === undefined || more.length > 0 || this.joint[member].length > 1) return undefined;
      byMember.set(member, [...(byMember.get(member) ?? []), entry]);
    }
    const [[itself, weight], ...again] = byMember.get(total)!;
    if (again.length > 0 || !isVariable(itself) || Math.abs(weight) !== 1) return undefined;
    byMember.delete(total);

    const addends: Addend[] = [];
    let fixed = -weight * offset;
    for (const [member, own] of byMember) {
      const scaled: Terms = own.map(([term, factor]) => [term, -weight * factor]);
      const found =
        this.decidables[member].kind === 'set' ? this.subsetOf(member, scaled) : this.pickOf(member, scaled);
      if (!found) return undefined;
      addends.push(found.addend);
      fixed += found.fixed;
    }
    const { span, shifts } = effortOf(addends);
    if (span > MAX_SPAN || span * shifts > MAX_SHIFTED_BITS) return undefined;
    const domain = domainOf(this.solver.engine, this.decidables[total].id);
    return yield* this.allowed(total, intersect(yield* reachableSums(addends, fixed), domain));
  }

  private pickOf(member: Member, terms: Terms): { addend: Addend; fixed: number } | undefined {
    const { kind, id } = this.decidables[member];
    const domain = kind === 'int' ? domainOf(this.solver.engine, id) : undefined;
    if (domain && sizeOf(domain) > MAX_VALUES) return undefined;
    const values: Value[] = domain ? valuesOf(domain) : [false, true];
    const amounts = values
      .filter((value) => this.holds(member, value))
      .map((value) => this.sum(terms, value));
    return { addend: { amounts: [...new Set(amounts.filter((amount) => !Number.isNaN(amount)))] }, fixed: 0 };
  }

  private subsetOf(member: Member, terms: Terms): { addend: Addend; fixed: number } | undefined {
    const { engine } = this.solver;
    const { id } = this.decidables[member];
    const isAdditive = ([term]: Terms[number]): boolean =>
      (term.op === 'weight' || term.op === 'card') && isVariable(term.args[0]);
    const onSize = (this.own[member] ?? []).filter((condition) => !isOnElements(condition));
    const lower = lowerOf(engine, id);
    const open = subtract(upperOf(engine, id), lower);
    if (!terms.every(isAdditive) || !onSize.every(isOnSize) || sizeOf(open) > MAX_VALUES) return undefined;
    const weights = valuesOf(open).map((element) => this.sum(terms, [[element, element]]));
    const sizes = Array.from({ length: weights.length + 1 }, (_, added) => {
      const size = sizeOf(lower) + added;
      return onSize.every((condition) => this.evaluate(condition, size > 0 ? [[1, size]] : []));
    });
    return {
      addend: { weights, sizes: sizes.includes(false) ? sizes : undefined },
      fixed: this.sum(terms, lower),
    };
  }

  /** The values that the total's own conditions allow. Propagation has seen to plain bounds. */
  private *allowed(total: Member, sums: Domain): Steps<Domain> {
    const isBound = (node: BoolNode): boolean =>
      (node.op === 'le' || node.op === 'lt' || node.op === 'eq') &&
      node.args.every((side) => !('args' in side));
    if ((this.own[total] ?? []).every(isBound)) return sums;
    const allowed: [number, number][] = [];
    let tried = 0;
    for (const [low, high] of sums) {
      for (let value = low; value <= high; value++) {
        if (this.holds(total, value)) appendRange(allowed, value, value);
        if (++tried % VALUES_PER_STEP === 0) yield;
      }
    }
    return allowed;
  }

  private holds(member: Member, value: Value): boolean {
    return (this.own[member] ?? []).every((condition) => this.evaluate(condition, value));
  }

  /** NaN where a term has no value. */
  private sum(terms: Terms, value: Value): number {
    return terms.reduce((sum, [term, weight]) => sum + weight * Number(this.evaluate(term, value)), 0);
  }

  private evaluate(node: Node, value: Value): Value | undefined {
    return evaluate(node, () => value, this.solver.declarations.codes);
  }
}

/** Whether a condition on a set only puts given elements in or out, which propagation has then done. */
function isOnElements(condition: BoolNode): boolean {
  const node = condition.op === 'not' && condition.args[0].op === 'member' ? condition.args[0] : condition;
  return (node.op === 'member' || node.op === 'subset') && node.args.every((side) => !('args' in side));
}

function isOnSize(condition: BoolNode): boolean {
  const nodes = new Set<Node>([condition]);
  for (const node of nodes) {
    if (isVariable(node)) return false;
    if (node.op !== 'card' || !isVariable(node.args[0]))
      for (const argument of argumentsOf(node)) nodes.add(argument);
  }
  return true;
}
