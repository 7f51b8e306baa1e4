import type { IntNode, SetNode } from '../../ir/nodes.js';
import { addPropagator, constant, newInt } from '../../kernel/core/build.js';
import { FALSE, type IntView, negate, not } from '../../kernel/core/literals.js';
import {
  absVariable,
  divide,
  magnitudeOf,
  maximumVariable,
  postProduct,
} from '../../kernel/post/arithmetic.js';
import { canCountPair } from '../../kernel/post/counting.js';
import { intTerm, literalTerm, sumVariable } from '../../kernel/post/linear.js';
import { andLiteral } from '../../kernel/post/logic.js';
import { chosenVariable } from '../../kernel/post/selection.js';
import { upperOf } from '../../kernel/post/set-algebra.js';
import { extremeOf } from '../../kernel/post/set-order.js';
import { BEYOND } from '../../kernel/propagators/extreme.js';
import { power, Power } from '../../kernel/propagators/integers/power.js';
import { atLeast, atMost } from '../../kernel/variables/bound-literals.js';
import { equalsLiteral } from '../../kernel/variables/ints.js';
import { cardOf } from '../../kernel/variables/set-layout.js';
import { add, type Affine, exact, fixed, plain, scale } from '../affine.js';
import type { Lowering } from '../lowering.js';
import { lowerBranches, lowerIndex } from './choice.js';
import { lowerMap, lowerMappedElement } from './map.js';
import { lowerWeight } from './weight.js';

/** `into` is a variable that must equal the node. A product or power then needs no bounds of its own. */
export function lowerInt(lowering: Lowering, node: IntNode, into?: IntView): Affine {
  const { engine, declarations } = lowering;
  switch (node.op) {
    case 'intVar':
      return plain(declarations.idOf(node));
    case 'int':
      return fixed(node.value);
    case 'name':
      return fixed(declarations.codeOf(node.name));
    case 'sum':
      return add(node.args.map((arg) => lowering.sum(arg)));
    case 'neg':
      return scale(lowering.sum(node.args[0]), -1);
    case 'toInt':
      return { terms: [literalTerm(1, lowering.literal(node.args[0]))], offset: 0 };
    case 'times': {
      const [a, b] = node.args.map((arg) => lowering.sum(arg));
      if (a.terms.length === 0) return scale(b, a.offset);
      return b.terms.length === 0
        ? scale(a, b.offset)
        : plain(product(lowering, lowering.variableOf(a), lowering.variableOf(b), into));
    }
    case 'div':
    case 'mod': {
      const [a, b] = lowering.ints(node.args);
      const isZero = equalsLiteral(engine, b, 0);
      lowering.need(not(isZero));
      // Where the quotient is undefined, 1 stands in for the divisor.
      const results = lowering.share(`divide ${a} ${b}`, () =>
        divide(
          engine,
          a,
          engine.isFalse(isZero) ? b : sumVariable(engine, [intTerm(1, b), literalTerm(1, isZero)]),
        ),
      );
      return plain(results[node.op === 'div' ? 0 : 1]);
    }
    case 'pow': {
      const [base, exponent] = lowering.ints(node.args);
      lowering.need(not(andLiteral(engine, [equalsLiteral(engine, base, 0), atMost(engine, exponent, -1)])));
      const most = into ?? exact(Math.max(power(magnitudeOf(engine, base), engine.max(exponent)), 1));
      const result = into ?? newInt(engine, engine.min(base) < 0 ? -most : 0, most);
      addPropagator(engine, new Power(base, exponent, result));
      return plain(result);
    }
    case 'abs':
      return plain(absVariable(engine, lowering.int(node.args[0])));
    case 'minimum':
    case 'maximum': {
      const args = lowering.ints(node.args);
      if (args.length === 0) return (lowering.need(FALSE), fixed(0));
      return plain(
        lowering.share(`${node.op} ${args}`, () => maximumVariable(engine, args, node.op === 'minimum')),
      );
    }
    case 'card':
      return plain(lowerCard(lowering, node.args[0]));
    case 'min':
    case 'max':
      return plain(lowerExtreme(lowering, node.args[0], node.op === 'min' ? 1 : -1));
    case 'weight':
      return lowerWeight(lowering, node);
    case 'map':
      return lowerMap(lowering, node);
    case 'intElement': {
      const column = lowerMappedElement(lowering, node.args);
      if (column) return column;
      const [index, ...items] = node.args;
      const chosen = lowerIndex(lowering, index, items.length);
      const values = lowering.ints(items);
      return plain(chosenVariable(engine, values, chosen));
    }
    case 'intIf': {
      const [taken, values] = lowerBranches(lowering, node.args, (branch) => lowering.int(branch));
      return plain(chosenVariable(engine, values, taken));
    }
  }
}

function product(lowering: Lowering, x: IntView, y: IntView, into?: IntView): IntView {
  const { engine } = lowering;
  if (into !== undefined) return (postProduct(engine, x, y, into), into);
  return lowering.share(`times ${Math.min(x, y)} ${Math.max(x, y)}`, () => {
    const corners = [engine.min(x), engine.max(x)].flatMap((a) => [
      exact(a * engine.min(y)),
      exact(a * engine.max(y)),
    ]);
    const result = newInt(engine, Math.min(...corners), Math.max(...corners));
    postProduct(engine, x, y, result);
    return result;
  });
}

function lowerCard(lowering: Lowering, node: SetNode): IntView {
  const { op } = node;
  const isOperation =
    op === 'union' || op === 'intersection' || op === 'difference' || op === 'symmetricDifference';
  if (isOperation && node.args.length === 2) {
    const [a, b] = lowering.sets(node.args);
    if (canCountPair(lowering.engine, a, b)) return lowering.deferred.pairSizes.count(op, a, b);
    return lowering.deferred.pairSizes.note(cardOf(lowering.engine, lowering.set(node)), op, a, b);
  }
  return cardOf(lowering.engine, lowering.set(node));
}

function lowerExtreme(lowering: Lowering, node: SetNode, step: 1 | -1): IntView {
  const { engine } = lowering;
  const set = lowering.set(node);
  const isOccupied = atLeast(engine, cardOf(engine, set), 1);
  lowering.need(isOccupied);
  const extreme = extremeOf(engine, set, step);
  const upper = upperOf(engine, set);
  if (upper.length === 0) return constant(engine, 0);
  const farEnd = step > 0 ? upper[upper.length - 1][1] : upper[0][0];
  if (lowering.mustBeDefined) engine.setMax(step > 0 ? extreme : negate(extreme), step * farEnd + 0);
  if (magnitudeOf(engine, extreme) < BEYOND) return extreme;
  // The huge value that stands for the empty set would widen every sum and product that it went into.
  return lowering.share(`clamped ${extreme}`, () =>
    maximumVariable(engine, [extreme, constant(engine, farEnd)], step > 0),
  );
}
