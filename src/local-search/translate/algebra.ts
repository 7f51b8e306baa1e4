import { contains, type Domain, sizeOf, valuesOf } from '../../domain/ranges.js';
import { cover } from '../../ir/analysis/intervals.js';
import { firstAtLeast } from '../../kernel/core/arrays.js';
import {
  type Form,
  type Formula,
  Kind,
  type NodeId,
  NONE,
  type Slot,
  type SlotInfo,
} from '../state/graph.js';
import { add, constant, formOf, FormSum, isConstant, not, ONE, scale, ZERO } from './forms.js';
import type { NodeTable } from './node-table.js';

/** An extreme reads all its operands at each change, so one of more than this many becomes a tree. */
const MAX_EXTREME_OPERANDS = 32;
const MAX_TABLE_LENGTH = 256;
const MAX_REPEATS_SPAN = 100_000;

/** Operations on forms. Each adds a node only if the result is not linear in the nodes that there are. */
export class Algebra {
  constructor(
    readonly table: NodeTable,
    readonly slots: SlotInfo[],
  ) {}

  /** Whether a slot holds a value. */
  atom(slot: Slot, value: number): Form {
    const { values, atoms } = this.slots[slot];
    if (!contains(values, value)) return ZERO;
    if (values.length === 1 && values[0][0] === values[0][1]) return ONE;
    if (atoms[value] === NONE)
      atoms[value] = this.table.add({ kind: Kind.Atom, slot, low: value, least: 0, most: 1 });
    return formOf(atoms[value]);
  }

  /** The number that a slot's value stands for. A vacant slot's is negative, and differs from that of any other. */
  number(slot: Slot): Form {
    const info = this.slots[slot];
    if (info.number === NONE) {
      const { labels, vacant } = info.grid;
      const [low, high] = [info.values[0][0], info.values.at(-1)![1]].map(
        (value) => labels?.[value] ?? value,
      );
      const least = vacant === NONE ? low : -1 - slot;
      info.number = this.table.add({ kind: Kind.Number, slot, least, most: high });
    }
    return formOf(info.number);
  }

  /** The slot of a form that is a function of one slot's number, if that slot's values are listed. */
  listedSlotOf({ nodes }: Form): Slot {
    if (nodes.length !== 1 || this.table.kinds[nodes[0]] !== Kind.Number) return NONE;
    const slot = this.table.slots[nodes[0]];
    return this.slots[slot].grid.labels ? slot : NONE;
  }

  /** Each value that a form can take, with whether it does; undefined unless it depends on one listed slot at most. */
  casesOf(form: Form): [value: number, holds: Form][] | undefined {
    if (isConstant(form)) return [[form.offset, ONE]];
    const slot = this.listedSlotOf(form);
    if (slot === NONE) return undefined;
    const { values, grid } = this.slots[slot];
    return valuesOf(values).map((value) => [
      form.offset + form.weights[0] * grid.labels![value],
      this.atom(slot, value),
    ]);
  }

  /** The one slot whose atoms are all the nodes of a form, or `NONE`. */
  soleSlotOf({ nodes }: Form): Slot {
    const { kinds, slots } = this.table;
    const slot = slots[nodes[0]] ?? NONE;
    return nodes.every((node) => kinds[node] === Kind.Atom && slots[node] === slot) ? slot : NONE;
  }

  /** `apply` of a form that is a constant, one node of two values, or atoms of one slot. All of these stay linear. */
  private tabulate(form: Form, apply: (input: number) => number): Form | undefined {
    const { nodes, weights, offset } = form;
    const { least, most, lows } = this.table;
    if (nodes.length === 0) return constant(apply(offset));
    const isBit = nodes.length === 1 && least[nodes[0]] === 0 && most[nodes[0]] === 1;
    const slot = isBit ? NONE : this.soleSlotOf(form);
    if (!isBit && slot === NONE) return undefined;
    const { values } = this.slots[slot] ?? {};
    const isOneTrue =
      !isBit && nodes.filter((node) => contains(values, lows[node])).length === sizeOf(values);
    const base = apply(isOneTrue ? offset + weights[0] : offset);
    const sum = new FormSum().add(constant(base));
    nodes.forEach((node, i) => sum.add(formOf(node), apply(offset + weights[i]) - base));
    return sum.total();
  }

  /** Whether a form lies from `low` to `high`. */
  within(form: Form, low: number, high: number): Form {
    const slot = low === high ? this.listedSlotOf(form) : NONE;
    if (slot !== NONE) {
      const { labels } = this.slots[slot].grid;
      const label = (low - form.offset) / form.weights[0];
      const value = firstAtLeast(labels!, label);
      return labels![value] === label ? this.atom(slot, value) : ZERO;
    }
    const linear = this.tabulate(form, (input) => Number(low <= input && input <= high));
    if (linear) return linear;
    const [least, most] = this.table.boundsOf(form);
    if (low > most || high < least) return ZERO;
    if (low <= least) return high >= most ? ONE : not(this.within(form, high + 1, Infinity));
    const top = high >= most ? Infinity : high;
    return formOf(this.table.add({ kind: Kind.Within, input: form, low, high: top, least: 0, most: 1 }));
  }

  /** How far a form lies outside `low` to `high`. */
  outside(form: Form, low: number, high: number): Form {
    const distance = (input: number): number => Math.max(0, low - input, input - high);
    const linear = this.tabulate(form, distance);
    if (linear) return linear;
    const [least, most] = this.table.boundsOf(form);
    if (least >= high) return scale(form, 1, -high);
    if (most <= low) return scale(form, -1, low);
    const farthest = Math.max(distance(least), distance(most));
    if (farthest === 0) return ZERO;
    return formOf(this.table.add({ kind: Kind.Outside, input: form, low, high, least: 0, most: farthest }));
  }

  equals(form: Form, value: number): Form {
    return this.within(form, value, value);
  }

  /** Whether a form's value lies in a domain. */
  inDomain(form: Form, domain: Domain): Form {
    const cases = domain.length > 1 ? this.casesOf(form) : undefined;
    if (cases) return add(cases.flatMap(([value, holds]) => (contains(domain, value) ? holds : [])));
    return add(domain.map(([low, high]) => this.within(form, low, high)));
  }

  /** 0 if a form's value lies in a domain, and else a measure of how far off it is. */
  distanceTo(form: Form, domain: Domain): Form {
    return domain.length === 1 ? this.outside(form, ...domain[0]) : not(this.inDomain(form, domain));
  }

  all(truths: readonly Form[]): Form {
    return not(this.any(truths.map(not)));
  }

  /** Whether any of some forms, none of them negative, is above 0. */
  any(forms: readonly Form[]): Form {
    return this.within(add(forms), 1, Infinity);
  }

  differ(a: Form, b: Form): Form {
    if (isConstant(a) || isConstant(b)) {
      const [fixed, other] = isConstant(a) ? [a, b] : [b, a];
      return fixed.offset === 0 ? other : not(other);
    }
    return this.equals(add([a, b]), 1);
  }

  product(a: Form, b: Form): Form {
    if (isConstant(a)) return scale(b, a.offset);
    if (isConstant(b)) return scale(a, b.offset);
    const [boundsOfA, boundsOfB] = [a, b].map((form) => this.table.boundsOf(form));
    const corners = boundsOfA.flatMap((x) => boundsOfB.map((y) => x * y));
    return this.operation(Kind.Product, [a, b], 0, Math.min(...corners), Math.max(...corners));
  }

  /** The greatest of one or more forms, or with a sign of -1 the least. */
  extreme(forms: readonly Form[], sign: number): Form {
    if (forms.length === 1) return forms[0];
    if (forms.length > MAX_EXTREME_OPERANDS) {
      const size = Math.ceil(Math.sqrt(forms.length));
      const branches = Array.from({ length: Math.ceil(forms.length / size) }, (_, i) =>
        this.extreme(forms.slice(i * size, (i + 1) * size), sign),
      );
      return this.extreme(branches, sign);
    }
    const pick = sign > 0 ? Math.max : Math.min;
    const bounds = forms.map((form) => this.table.boundsOf(form));
    const [least, most] = [0, 1].map((side) => pick(...bounds.map((pair) => pair[side])));
    if (least === most) return constant(least);
    if (forms.length === 2 && isConstant(forms[0]) !== isConstant(forms[1])) {
      const [{ offset }, other] = isConstant(forms[0]) ? forms : [forms[1], forms[0]];
      const excess =
        sign > 0 ? this.outside(other, -Infinity, offset) : this.outside(other, offset, Infinity);
      return scale(excess, sign, offset);
    }
    return this.operation(Kind.Extreme, forms, sign, least, most);
  }

  /** How many forms equal an earlier one; undefined if they have too many values between them. */
  repeats(forms: readonly Form[]): Form | undefined {
    const [low, high] = cover(forms.map((form) => this.table.boundsOf(form)));
    if (high - low >= MAX_REPEATS_SPAN) return undefined;
    return formOf(
      this.table.add({
        kind: Kind.Repeats,
        input: this.operandsOf(forms),
        low,
        high,
        least: 0,
        most: forms.length - 1,
      }),
    );
  }

  /** `apply` of a form, from a table; undefined if the form has too many values. */
  lookUp(form: Form, apply: (input: number) => number): Form | undefined {
    const { table } = this;
    const [node] = form.nodes;
    if (form.nodes.length === 1 && table.kinds[node] === Kind.Outside) {
      // A function of a distance is one function of the difference.
      const [low, high] = [table.lows[node], table.highs[node]];
      const distance = (input: number): number => Math.max(0, low - input, input - high);
      const whole = this.lookUp(table.inputs[node], (input) =>
        apply(form.offset + form.weights[0] * distance(input)),
      );
      if (whole) return whole;
    }
    const [first, last] = table.boundsOf(form);
    if (last - first >= MAX_TABLE_LENGTH) return undefined;
    const entries = Array.from({ length: last - first + 1 }, (_, i) => apply(first + i));
    const [least, most] = [Math.min(...entries), Math.max(...entries)];
    if (least === most) return constant(least);
    return formOf(
      table.add({ kind: Kind.Lookup, input: form, low: table.tableOf(entries) - first, least, most }),
    );
  }

  /** Any other function. `make` gets the node of each operand, and gives the formula that reads them. */
  formula(operands: readonly Form[], least: number, most: number, make: (nodes: NodeId[]) => Formula): Form {
    const nodes = operands.map((form) => this.nodeOf(form));
    const index = this.table.formulas.push(make(nodes)) - 1;
    return this.operation(Kind.Formula, nodes.map(formOf), index, least, most);
  }

  operation(kind: Kind, operands: readonly Form[], low: number, least: number, most: number): Form {
    return formOf(this.table.add({ kind, input: this.operandsOf(operands), low, least, most }));
  }

  /** The input of a node that reads its operands one by one, and not their sum. */
  private operandsOf(forms: readonly Form[]): Form {
    return { nodes: forms.map((form) => this.nodeOf(form)), weights: forms.map(() => 0), offset: 0 };
  }

  /** A node that equals a form. */
  nodeOf(form: Form): NodeId {
    if (form.nodes.length === 1 && form.weights[0] === 1 && form.offset === 0) return form.nodes[0];
    const [least, most] = this.table.boundsOf(form);
    return this.table.add({ kind: Kind.Sum, input: form, least, most });
  }
}
