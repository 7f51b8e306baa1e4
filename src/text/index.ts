import type { BoolExpr, IntExpr } from '../builder/expression-types.js';
import type { Term } from '../builder/expressions/term.js';
import type { AttributeOptions } from '../builder/row-types.js';
import { expectDecimals } from '../ir/attributes/decimals.js';
import { expectFields, expectString } from '../ir/expect.js';
import { interpret } from './interpret.js';
import { Misreading, type Operand, expectAmount, expectTerm } from './operand.js';
import { parse } from './parse.js';

/** Checks the syntax now, and the names each time that the callback gets a model's variables. */
function callbackOf(
  text: unknown,
  where: string,
  finish: (result: Operand) => Term,
): (vars: object) => never {
  const parsed = parse(expectString(text, where, 'the text of an expression'));
  return (vars) => interpret(parsed, expectFields(vars, `the callback of ${where}`), finish) as never;
}

/**
 * A condition in the notation that `toString` prints, as a callback for `rule`, `require` or `prefer`. The text is
 * never run as code. A mistake is a `ParseError`.
 *
 * ```ts
 * import { model } from 'setwise';
 * import { condition } from 'setwise/text';
 *
 * const m = model()
 *   .choice('tea', [{ id: 'green', price: 2.5 }, { id: 'black', price: 1.99 }])
 *   .rule('cheap', condition('tea.price < 2.00'));
 * console.log(m.solve().solution);
 * // => { tea: 'black' }
 * ```
 */
export function condition(text: string): (vars: object) => BoolExpr {
  return callbackOf(text, 'condition()', (result) => expectTerm(result, 'b'));
}

/**
 * An integer in the notation that `toString` prints, as a callback for `minimize` or `range`. With `decimals` it
 * counts in units of 10⁻ⁿ.
 *
 * ```ts
 * import { model } from 'setwise';
 * import { integer } from 'setwise/text';
 *
 * const m = model()
 *   .choice('tea', [{ id: 'green', price: 2.5 }, { id: 'black', price: 1.99 }])
 *   .minimize(integer('2 * tea.price + 0.5', { decimals: 2 }));
 * console.log(m.solve().objective);
 * // => 448
 * ```
 */
export function integer(text: string, options: AttributeOptions = {}): (vars: object) => IntExpr {
  const where = 'integer()';
  const decimals = expectDecimals(expectFields(options, where, ['decimals']).decimals, where);
  return callbackOf(text, where, (result) => {
    const amount = expectAmount(result);
    if (amount.places <= decimals) return amount.inUnits(decimals);
    throw new Misreading(
      result.syntax,
      `this has ${amount.places} decimal places; pass { decimals: ${amount.places} } to count in smaller units`,
    );
  });
}
