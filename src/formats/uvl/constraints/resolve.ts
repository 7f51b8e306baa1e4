import { show } from '../../../errors.js';
import type { Allowance } from '../allowance.js';
import { ONE, parseDecimal } from '../numbers/rational.js';
import { failAt, type Place } from '../syntax/scanner.js';
import type { Expression, Reference } from '../syntax/syntax-types.js';
import { scopesAbove, subtreeOf } from '../tree/copies.js';
import type { Module } from '../tree/graft.js';
import { attributeOf, describe, exactValueOf, find, lookUp, type Target } from './look-up.js';
import type { Aggregate, Condition, Quantity, Text } from './meaning-types.js';
import type { Values } from './values.js';

const NEVER: Condition = { op: 'or', args: [] };

/** Looks up the names in the constraints of one file, and checks that each part is of the right sort. */
export class Resolver {
  private readonly aggregates = new Map<string, Aggregate>();

  constructor(
    private readonly module: Module,
    private readonly values: Values,
    private readonly allowance: Allowance,
  ) {}

  condition(expression: Expression): Condition {
    switch (expression.op) {
      case 'reference': {
        const target = lookUp(this.module, expression);
        const value = target.keys.length === 0 || attributeOf(target);
        if (typeof value === 'boolean') return value ? { op: 'selected', feature: target.feature } : NEVER;
        return failAt(
          expression,
          `expected a condition, but ${describe(target)} is ${show(value)}; compare it with something`,
        );
      }
      case 'not':
      case 'and':
      case 'or':
      case 'implies':
      case 'iff':
        return { op: expression.op, args: expression.args.map((arg) => this.condition(arg)) };
      case 'eq':
      case 'ne':
      case 'lt':
      case 'le': {
        const { op, args } = expression;
        if (op === 'lt' || op === 'le' || !args.some((arg) => this.isText(arg))) {
          return { op: 'compare', relation: op, args: args.map((arg) => this.quantity(arg)) };
        }
        const same: Condition = { op: 'sameText', args: args.map((arg) => this.comparedText(arg)) };
        return op === 'eq' ? same : { op: 'not', args: [same] };
      }
      case 'text':
        return failAt(expression, 'expected a condition, but this is a string; a name takes double quotes');
      default:
        return failAt(
          expression,
          'expected a condition, but this is a number; compare it, as in sum(price) <= 100',
        );
    }
  }

  private quantity(expression: Expression): Quantity {
    switch (expression.op) {
      case 'number':
        return { op: 'constant', value: parseDecimal(expression.text) };
      case 'reference': {
        const target = lookUp(this.module, expression);
        const { feature, keys } = target;
        if (keys.length > 0 || feature.type) return this.item(target, expression);
        // A Boolean feature counts its selected copies, of which a plain one has at most one.
        const one = { op: 'attribute', feature, value: ONE } as const;
        return feature.cardinality ? { op: 'sum', items: [one], scopes: scopesAbove(feature) } : one;
      }
      case 'plus':
      case 'neg':
      case 'times':
      case 'divide':
      case 'floor':
      case 'ceil':
        return { op: expression.op, args: expression.args.map((arg) => this.quantity(arg)) };
      case 'len':
        return { op: 'len', args: [this.text(expression.args[0])] };
      case 'sum':
      case 'avg': {
        const args = expression.args as readonly Reference[];
        const id = JSON.stringify([expression.op, ...args.map(({ path }) => path)]);
        if (!this.aggregates.has(id))
          this.aggregates.set(id, this.aggregate(expression.op, args, expression));
        return this.aggregates.get(id)!;
      }
      case 'text':
        return failAt(
          expression,
          'expected a number, but this is a string; strings are compared with == and !=',
        );
      default:
        return failAt(
          expression,
          'expected a number, but this is a condition; use an attribute, as in Feature.price or sum(price)',
        );
    }
  }

  /** A numeric attribute, or the value of a numeric feature. */
  private item(target: Target, place: Place): Aggregate['items'][number] {
    const { feature, keys } = target;
    if (keys.length > 0) {
      const value = attributeOf(target);
      if (typeof value === 'number') return { op: 'attribute', feature, value: exactValueOf(target) };
      return failAt(place, `expected a number, but ${describe(target)} is ${show(value)}`);
    }
    if (feature.type === 'String') {
      failAt(place, `expected a number, but ${describe(target)} is a String; use ==, != or len()`);
    }
    if (feature.type === 'Real' && this.values.decimals === undefined) {
      failAt(
        place,
        `${describe(target)} is a Real; say how many places it has with the option decimals, as in { decimals: 2 }`,
      );
    }
    return { op: 'value', feature };
  }

  private aggregate(op: Aggregate['op'], args: readonly Reference[], place: Place): Aggregate {
    const { root, isCopied } = this.module;
    const [first, second] = args.map(({ path }) => path);
    const found = args.map(({ path }) => find(this.module, path));
    const targets = found.map((target) => (typeof target === 'function' ? undefined : target));
    const features = targets.map((target) => (target?.keys.length === 0 ? target.feature : undefined));
    // UVL's order is (key, Feature). The reverse is read where that finds nothing.
    const readings = second
      ? [
          { keys: first, top: features[1] },
          { keys: second, top: features[0] },
        ]
      : [{ keys: first, top: root }];
    for (const { keys, top } of readings) {
      if (!top) continue;
      const covered = subtreeOf(top).map((feature) => ({ feature, keys }));
      this.allowance.spend(covered.length);
      const holders = covered.filter((target) => attributeOf(target) !== undefined);
      if (holders.length === 0) continue;
      const numbers = holders.filter((target) => typeof attributeOf(target) !== 'string');
      const scopes = !second && isCopied ? top.scopes : scopesAbove(top);
      return { op, items: numbers.map((target) => this.item(target, place)), scopes };
    }
    // Some files list the numbers themselves, as in sum(Seats, Beds).
    if (targets.every((target) => target && (target.keys.length > 0 || target.feature.type))) {
      return {
        op,
        items: targets.map((target) => this.item(target!, place)),
        scopes: isCopied ? root.scopes : scopesAbove(root),
      };
    }
    const { keys, top = lookUp(this.module, args[1]).feature } =
      readings.find((reading) => reading.top) ?? readings[0];
    return failAt(
      place,
      `no feature from ${show(top.name)} down has an attribute ${show(keys.join('.'))}; check its spelling`,
    );
  }

  private isText(expression: Expression): boolean {
    if (expression.op !== 'reference') return expression.op === 'text';
    const target = lookUp(this.module, expression);
    return target.keys.length === 0
      ? target.feature.type === 'String'
      : typeof attributeOf(target) === 'string';
  }

  private text(expression: Expression): Text {
    if (expression.op === 'text') return { op: 'constant', value: expression.text };
    if (expression.op !== 'reference' || !this.isText(expression)) {
      return failAt(
        expression,
        "expected a string: text in single quotes such as 'red', a String feature, or an attribute that holds text",
      );
    }
    const target = lookUp(this.module, expression);
    const { feature, keys } = target;
    return keys.length === 0
      ? { op: 'value', feature }
      : { op: 'attribute', feature, value: attributeOf(target) as string };
  }

  private comparedText(expression: Expression): Text {
    const text = this.text(expression);
    if (text.op !== 'value') this.values.strings.mention(text.value);
    return text;
  }
}
