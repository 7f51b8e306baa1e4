import { contains, type Domain } from '../../domain/ranges.js';
import type { Definitions } from '../../ir/analysis/definitions.js';
import type { Member } from '../../ir/analysis/members.js';
import type { BoolNode, IntNode, Node, SetNode } from '../../ir/nodes.js';
import type { Form } from '../state/graph.js';
import { Algebra } from './algebra.js';
import { faultsOf, truthOf } from './conditions.js';
import { add, constant, formOf, isZero, ONE, ZERO } from './forms.js';
import { translateInt } from './integers.js';
import { type Layout, TRUE_ELEMENT } from './layout.js';
import { type NodeTable, Untranslatable } from './node-table.js';
import { cardOf, constantSet, translateSet, without } from './sets.js';

/** A set, by its bounds and a form for each element between them. */
export interface SetForm {
  readonly certain: Domain;
  readonly possible: Domain;
  /** Whether it holds any element at all. */
  has(element: number): Form;
}

/** A value, and a form that is above 0 exactly when the value is undefined. */
interface Partial<T> {
  readonly value: T;
  readonly undefinedness: Form;
}

/** Deeper expressions are rare, and would need a stack of their own. */
const MAX_DEPTH = 200;
/** A defined integer with more terms than this gets a node, or a chain of running totals would be quadratic. */
const MAX_INLINED_TERMS = 16;

/** Turns expressions into forms over the nodes of a graph, each expression once. */
export class Translator extends Algebra {
  private readonly values = new Map<Node, Partial<unknown>>();
  private readonly truths = new Map<Node, Form>();
  private readonly defined = new Map<Member, Form | SetForm>();
  /** Collects what makes the expression at hand undefined. */
  private hazards: Form[] = [];
  private depth = 0;

  constructor(
    table: NodeTable,
    readonly layout: Layout,
  ) {
    super(table, layout.slots);
  }

  /** Puts expressions in place of variables, and returns the faults of those that leave their variable's bounds. */
  define(definitions: Definitions): Form[] {
    const faults: Form[] = [];
    for (const [member, { value: node }] of definitions) {
      const { kind } = this.layout.members.variables[member];
      const { lower, upper } = this.layout.bounds[member];
      const { value, undefinedness } = this.apart(() => {
        if (kind === 'set') {
          const set = this.set(node as SetNode);
          faults.push(cardOf(this, without(this, constantSet(lower), set)));
          faults.push(cardOf(this, without(this, set, constantSet(upper))));
          return set;
        }
        if (kind === 'bool') {
          const truth = this.truth(node as BoolNode);
          faults.push(this.outside(truth, lower.length, upper.length));
          return truth;
        }
        const sum = this.int(node as IntNode);
        const form = sum.nodes.length > MAX_INLINED_TERMS ? formOf(this.nodeOf(sum)) : sum;
        faults.push(this.distanceTo(form, upper));
        return form;
      });
      this.defined.set(member, value);
      faults.push(undefinedness);
    }
    return faults;
  }

  int(node: IntNode): Form {
    if (node.op === 'int') return constant(node.value);
    if (node.op !== 'intVar') return this.once(node, () => translateInt(this, node));
    const member = this.layout.members.of(node);
    const slot = this.layout.ints.get(member);
    if (slot === undefined) return this.defined.get(member) as Form;
    const [[low, high], ...rest] = this.layout.bounds[member].upper;
    return low === high && rest.length === 0 ? constant(low) : this.number(slot);
  }

  set(node: SetNode): SetForm {
    if (node.op === 'setVar') return this.declaredSet(this.layout.members.of(node));
    return this.once(node, () => translateSet(this, node));
  }

  /** 1 if a condition holds, else 0. */
  truth(node: BoolNode): Form {
    if (node.op === 'boolVar') {
      const member = this.layout.members.of(node);
      return (this.defined.get(member) as Form | undefined) ?? this.declaredSet(member).has(TRUE_ELEMENT);
    }
    let truth = this.truths.get(node);
    if (!truth) {
      truth = this.nested(() => truthOf(this, node));
      this.truths.set(node, truth);
    }
    return truth;
  }

  /** Forms that are never negative, and are all 0 exactly when a condition is as `holds` says. */
  faults(node: BoolNode, holds: boolean): Form[] {
    return this.nested(() => faultsOf(this, node, holds));
  }

  /** Says that the expression at hand is undefined where a form is above 0. */
  undefinedIf(hazard: Form): void {
    if (!isZero(hazard)) this.hazards.push(hazard);
  }

  /** Runs `body`, and hands back what makes it undefined instead of passing that on. */
  apart<T>(body: () => T): Partial<T> {
    const outer = this.hazards;
    this.hazards = [];
    const value = body();
    const undefinedness = this.hazards.length === 0 ? ZERO : this.any([add(this.hazards)]);
    this.hazards = outer;
    return { value, undefinedness };
  }

  private declaredSet(member: Member): SetForm {
    const place = this.layout.sets.get(member);
    if (!place) return this.defined.get(member) as SetForm;
    const { lower, upper } = this.layout.bounds[member];
    const has = (element: number): Form => {
      const slot = place.slots.get(element);
      if (slot !== undefined) return this.atom(slot, place.valueOf(element));
      return contains(lower, element) ? ONE : ZERO;
    };
    return { certain: lower, possible: upper, has };
  }

  private once<T>(node: Node, make: () => T): T {
    let known = this.values.get(node);
    if (!known) {
      known = this.nested(() => this.apart(make));
      this.values.set(node, known);
    }
    this.undefinedIf(known.undefinedness);
    return known.value as T;
  }

  private nested<T>(body: () => T): T {
    if (++this.depth > MAX_DEPTH) throw new Untranslatable();
    this.table.onWork(1);
    const result = body();
    this.depth--;
    return result;
  }
}
