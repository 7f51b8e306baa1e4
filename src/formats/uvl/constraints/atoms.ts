import type { BoolNode } from '../../../ir/nodes.js';
import type { Allowance } from '../allowance.js';
import { all, any, equal, FALSE, int, not, TRUE } from '../../nodes.js';
import {
  add,
  compare,
  type Fraction,
  fractionOf,
  multiply,
  negate,
  reciprocal,
  roundDown,
} from '../numbers/fraction.js';
import { added, type Linear, multipleOf, when } from '../numbers/linear.js';
import { inCommonUnit, magnitude, ONE, type Rational, ratio } from '../numbers/rational.js';
import { type Selections, weightOf } from '../selections.js';
import type { Connective, Declaration } from '../syntax/syntax-types.js';
import { type Binding, countBindings, mapBindings, nameIn, scopesAbove } from '../tree/copies.js';
import type { Aggregate, Condition, Quantity, Text, Value } from './meaning-types.js';
import { lengthOf } from './strings.js';
import type { Values } from './values.js';

/** A condition that is not made of others. */
export type Atom = Exclude<Condition, { op: Connective }>;

/** Weights that add up to more stay apart, so that a comparison can take them digit by digit. */
const MAX_TOTAL_WEIGHT = 2 ** 30;

/** Turns selections and comparisons into IR, within the copies that `binding` names. */
export class Atoms {
  readonly binding: Binding = new Map();
  /** Features that are taken to be selected or not, whatever the copy. */
  readonly assumed = new Map<Declaration, boolean>();
  private readonly totals = new Map<Aggregate, Map<string, Fraction>>();

  constructor(
    private readonly selections: Selections,
    private readonly values: Values,
    private readonly allowance: Allowance,
  ) {}

  lower(atom: Atom): BoolNode {
    if (atom.op === 'selected') return this.selected(atom.feature);
    if (atom.op === 'sameText') return this.sameText(atom.args[0], atom.args[1]);
    return compare(atom.relation, this.quantity(atom.args[0]), this.quantity(atom.args[1]), this.allowance);
  }

  /** That the bound copy of a feature with a cardinality is selected. */
  copySelected(scope: Declaration): BoolNode {
    return this.selections.of(nameIn(scope, this.binding));
  }

  unselected(feature: Declaration): BoolNode {
    return this.selections.against(nameIn(feature, this.binding, scopesAbove(feature)));
  }

  private selected(feature: Declaration): BoolNode {
    return this.selections.of(nameIn(feature, this.binding, scopesAbove(feature)));
  }

  /** That the attributes of a feature count. */
  private present(feature: Declaration): BoolNode {
    const assumed = this.assumed.get(feature);
    return assumed === undefined ? this.selected(feature) : assumed ? TRUE : FALSE;
  }

  private quantity(quantity: Quantity): Fraction {
    switch (quantity.op) {
      case 'constant':
        return fractionOf(when(TRUE, quantity.value));
      case 'attribute':
        return fractionOf(when(this.present(quantity.feature), quantity.value));
      case 'value':
        return fractionOf(this.numberOf(quantity.feature, nameIn(quantity.feature, this.binding)));
      case 'len':
        return fractionOf(this.length(quantity.args[0]));
      case 'sum':
      case 'avg':
        return this.sharedTotal(quantity);
    }
    const args = quantity.args.map((arg) => this.quantity(arg));
    // Each operation goes through its operands' terms, which in deep nesting is more than the text shows.
    this.allowance.spend(args.reduce((count, { top }) => count + Math.max(top.length - 1, 0), 0));
    switch (quantity.op) {
      case 'plus':
        return add(args);
      case 'neg':
        return negate(args[0]);
      case 'times':
        return multiply(args[0], args[1]);
      case 'divide':
        return multiply(args[0], reciprocal(args[1]));
      case 'floor':
        return roundDown(args[0]);
      case 'ceil':
        return negate(roundDown(negate(args[0])));
    }
  }

  private numberOf(feature: Declaration, name: string): Linear {
    const unit = feature.type === 'Real' ? ratio(1n, 10n ** BigInt(this.values.decimals!)) : ONE;
    return multipleOf(this.values.numberOf(name), unit);
  }

  private sharedTotal(aggregate: Aggregate): Fraction {
    const known = this.totals.get(aggregate) ?? new Map<string, Fraction>();
    this.totals.set(aggregate, known);
    const copy = aggregate.scopes.map((scope) => this.binding.get(scope)).join();
    const total = known.get(copy) ?? this.total(aggregate);
    known.set(copy, total);
    this.allowance.spend(Math.max(total.top.length - 1, 0));
    return total;
  }

  private total({ op, items, scopes }: Aggregate): Fraction {
    const holders: string[] = [];
    const attributes: [string, Rational][] = [];
    const values: Linear[] = [];
    // The constraint may have bound the same scopes for another of its parts.
    const binding = new Map(this.binding);
    for (const item of items) {
      const inner = item.feature.scopes.slice(scopes.length);
      this.allowance.spend(countBindings(inner) - 1 + Math.min(scopes.length, 1));
      for (const name of mapBindings(inner, binding, () => nameIn(item.feature, binding))) {
        holders.push(name);
        if (item.op === 'attribute') attributes.push([name, item.value]);
        else values.push(this.numberOf(item.feature, name));
      }
    }
    const top = added([this.weighted(attributes), ...values]);
    if (op === 'sum') return fractionOf(top);
    const counts = new Map<string, number>();
    for (const name of holders) counts.set(name, (counts.get(name) ?? 0) + 1);
    const count = weightOf([...counts]);
    // With no holder the sum is 0, and so is a division by 1.
    return fractionOf(top, [
      ...multipleOf(count, ONE, [0, holders.length]),
      ...when(equal(count, int(0)), ONE),
    ]);
  }

  private weighted(attributes: readonly [string, Rational][]): Linear {
    const { unit, multiples } = inCommonUnit(attributes.map(([, value]) => value));
    const total = multiples.reduce((sum, multiple) => sum + magnitude(multiple), 0n);
    const isDistinct = new Set(attributes.map(([name]) => name)).size === attributes.length;
    if (total === 0n || total > MAX_TOTAL_WEIGHT || !isDistinct) {
      return attributes.flatMap(([name, value]) => when(this.selections.of(name), value));
    }
    const weights = attributes.map(([name], i) => [name, Number(multiples[i])] as const);
    const low = weights.reduce((sum, [, weight]) => sum + Math.min(weight, 0), 0);
    return multipleOf(weightOf(weights), unit, [low, low + Number(total)]);
  }

  private length(text: Text): Linear {
    if (text.op === 'value')
      return multipleOf(this.values.strings.lengthOf(nameIn(text.feature, this.binding)));
    return when(
      text.op === 'constant' ? TRUE : this.present(text.feature),
      ratio(BigInt(lengthOf(text.value))),
    );
  }

  private sameText(a: Text, b: Text): BoolNode {
    const { strings } = this.values;
    if (a.op === 'value' && b.op === 'value') {
      return strings.areSame(nameIn(a.feature, this.binding), nameIn(b.feature, this.binding));
    }
    if (b.op === 'value') return this.sameText(b, a);
    return this.byCases(b, (known) =>
      a.op === 'value'
        ? strings.is(nameIn(a.feature, this.binding), known)
        : this.byCases(a, (other) => (other === known ? TRUE : FALSE)),
    );
  }

  /** That a test holds of a string that is written in the file. */
  private byCases(text: Exclude<Text, Value>, test: (value: string) => BoolNode): BoolNode {
    if (text.op === 'constant') return test(text.value);
    const present = this.present(text.feature);
    return any([all([present, test(text.value)]), all([not(present), test('')])]);
  }
}
