import { list, RESULT, type FlatZincFile } from './flatzinc-file.js';

/**
 * A constant, the name of a variable, or a condition not yet written. That one is posted plainly if it is
 * required, and reified only if something needs its truth.
 */
export type Bool =
  | boolean
  | string
  | { readonly predicate: string; readonly args: readonly string[] }
  | { readonly not: Bool }
  | { readonly all: readonly Bool[]; name?: string; required?: boolean };

export function not(condition: Bool): Bool {
  if (typeof condition === 'boolean') return !condition;
  return typeof condition === 'object' && 'not' in condition ? condition.not : { not: condition };
}

export function all(conditions: readonly Bool[]): Bool {
  if (conditions.includes(false)) return false;
  const open = conditions.filter((condition) => condition !== true);
  return open.length > 1 ? { all: open } : (open[0] ?? true);
}

export function any(conditions: readonly Bool[]): Bool {
  return not(all(conditions.map(not)));
}

/** Writes conditions. */
export class Logic {
  constructor(private readonly file: FlatZincFile) {}

  require(condition: Bool): void {
    const { file } = this;
    if (condition === true) return;
    if (typeof condition !== 'object') {
      file.post('bool_eq', String(condition), 'true');
    } else if ('predicate' in condition) {
      file.post(condition.predicate, ...condition.args);
    } else if ('not' in condition) {
      const denied = condition.not;
      file.post(
        'bool_clause',
        ...this.denial(typeof denied === 'object' && 'all' in denied ? denied.all : [denied]),
      );
    } else if (!condition.required) {
      condition.required = true;
      for (const part of condition.all) this.require(part);
    }
  }

  /** A variable or constant that has the truth of the condition. */
  literal(condition: Bool): string {
    const { file } = this;
    if (typeof condition !== 'object') return String(condition);
    if ('predicate' in condition)
      return file.define('bool', `${condition.predicate}_reif`, ...condition.args, RESULT);
    if ('not' in condition) return file.define('bool', 'bool_not', this.literal(condition.not), RESULT);
    condition.name ??= file.define(
      'bool',
      'array_bool_and',
      list(condition.all.map((part) => this.literal(part))),
      RESULT,
    );
    return condition.name;
  }

  /** The same condition, written now. A long chain does this at each link, so that nothing recurses along it. */
  settle(condition: Bool): Bool {
    return typeof condition === 'object' ? this.literal(condition) : condition;
  }

  iff(a: Bool, b: Bool): Bool {
    if (typeof a === 'boolean') return a ? b : not(b);
    if (typeof b === 'boolean') return this.iff(b, a);
    const args = [this.literal(a), this.literal(b)];
    return args[0] === args[1] || { predicate: 'bool_eq', args };
  }

  choose(condition: Bool, then: Bool, otherwise: Bool): Bool {
    return then === otherwise
      ? then
      : this.settle(all([any([not(condition), then]), any([condition, otherwise])]));
  }

  /** The two arguments of the clause that says that these do not all hold. */
  private denial(conditions: readonly Bool[]): string[] {
    const positive: string[] = [];
    const negative: string[] = [];
    for (const condition of conditions) {
      if (typeof condition === 'object' && 'not' in condition) positive.push(this.literal(condition.not));
      else negative.push(this.literal(condition));
    }
    return [list(positive), list(negative)];
  }
}
