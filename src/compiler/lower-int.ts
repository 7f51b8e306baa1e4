import { sizeOf, valuesOf } from '../domain/ranges.js';
import type { IntNode, SetNode } from '../ir/nodes.js';
import { printNode } from '../ir/print.js';
import { addPropagator, constant, newInt } from '../kernel/core/build.js';
import { FALSE, type IntView, not } from '../kernel/core/literals.js';
import { absVariable, divide, magnitudeOf, maximumVariable, postProduct } from '../kernel/post/arithmetic.js';
import { canCountPair } from '../kernel/post/counting.js';
import { intTerm, literalTerm, sumVariable, TooWide } from '../kernel/post/linear.js';
import { andLiteral, orLiteral } from '../kernel/post/logic.js';
import { chosenVariable } from '../kernel/post/selection.js';
import { upperOf } from '../kernel/post/set-algebra.js';
import { extremeOf } from '../kernel/post/set-order.js';
import { BEYOND } from '../kernel/propagators/extreme.js';
import { Power, power } from '../kernel/propagators/power.js';
import { atLeast, atMost } from '../kernel/variables/bound-literals.js';
import { equalsLiteral } from '../kernel/variables/ints.js';
import { cardOf, memberLiteral } from '../kernel/variables/set-layout.js';
import { MAX_LISTED } from '../limits.js';
import { add, type Affine, exact, fixed, plain, scale } from './affine.js';
import { lowerBranches, lowerIndex } from './lower-choice.js';
import type { Lowering } from './lowering.js';

/** `into` is a variable that must equal the node. A product or power then needs no bounds of its own. */
export function lowerInt(c: Lowering, node: IntNode, into?: IntView): Affine {
  const { k, declarations } = c;
  switch (node.op) {
    case 'intVar':
      return plain(declarations.idOf(node));
    case 'int':
      return fixed(node.value);
    case 'name':
      return fixed(declarations.codeOf(node.name));
    case 'sum':
      return add(node.args.map((arg) => c.sum(arg)));
    case 'neg':
      return scale(c.sum(node.args[0]), -1);
    case 'toInt':
      return { terms: [literalTerm(1, c.literal(node.args[0]))], offset: 0 };
    case 'times': {
      const [a, b] = node.args.map((arg) => c.sum(arg));
      if (a.terms.length === 0) return scale(b, a.offset);
      return b.terms.length === 0
        ? scale(a, b.offset)
        : plain(product(c, c.variableOf(a), c.variableOf(b), into));
    }
    case 'div':
    case 'mod': {
      const [a, b] = c.ints(node.args);
      const isZero = equalsLiteral(k, b, 0);
      c.need(not(isZero));
      // Where the quotient is undefined, 1 stands in for the divisor.
      const results = c.share(`divide ${a} ${b}`, () =>
        divide(k, a, k.isFalse(isZero) ? b : sumVariable(k, [intTerm(1, b), literalTerm(1, isZero)])),
      );
      return plain(results[node.op === 'div' ? 0 : 1]);
    }
    case 'pow': {
      const [base, exponent] = c.ints(node.args);
      c.need(not(andLiteral(k, [equalsLiteral(k, base, 0), atMost(k, exponent, -1)])));
      const most = into ?? exact(Math.max(power(magnitudeOf(k, base), k.max(exponent)), 1));
      const result = into ?? newInt(k, k.min(base) < 0 ? -most : 0, most);
      addPropagator(k, new Power(base, exponent, result));
      return plain(result);
    }
    case 'abs':
      return plain(absVariable(k, c.int(node.args[0])));
    case 'minimum':
    case 'maximum': {
      const args = c.ints(node.args);
      if (args.length === 0) return (c.need(FALSE), fixed(0));
      return plain(
        c.share(`${node.op} ${args}`, () => maximumVariable(k, args, node.op === 'minimum' ? 1 : 0)),
      );
    }
    case 'card':
      return plain(lowerCard(c, node.args[0]));
    case 'min':
    case 'max':
      return plain(lowerExtreme(c, node.args[0], node.op === 'min' ? 1 : -1));
    case 'weight':
      return lowerWeight(c, node);
    case 'map': {
      const x = c.int(node.args[0]);
      const entries = new Map(
        [...node.entries].reverse().map(([key, value]) => [declarations.codeOf(key), value]),
      );
      const chosen = [...entries.keys()].map((key) => equalsLiteral(k, x, key));
      const isListed = orLiteral(k, chosen);
      c.need(isListed);
      const values = [...entries.values()].map((value) => constant(k, value));
      return plain(chosenVariable(k, values, [...chosen, not(isListed)]));
    }
    case 'intElement': {
      const [index, ...items] = node.args;
      const chosen = lowerIndex(c, index, items.length);
      const values = c.ints(items);
      return plain(chosenVariable(k, values, chosen));
    }
    case 'intIf': {
      const [taken, values] = lowerBranches(c, node.args, (branch) => c.int(branch));
      return plain(chosenVariable(k, values, taken));
    }
  }
}

function product(c: Lowering, x: IntView, y: IntView, into?: IntView): IntView {
  const { k } = c;
  if (into !== undefined) return (postProduct(k, x, y, into), into);
  return c.share(`times ${Math.min(x, y)} ${Math.max(x, y)}`, () => {
    const corners = [k.min(x), k.max(x)].flatMap((a) => [exact(a * k.min(y)), exact(a * k.max(y))]);
    const result = newInt(k, Math.min(...corners), Math.max(...corners));
    postProduct(k, x, y, result);
    return result;
  });
}

function lowerCard(c: Lowering, node: SetNode): IntView {
  const { op } = node;
  const isOperation =
    op === 'union' || op === 'intersection' || op === 'difference' || op === 'symmetricDifference';
  if (isOperation && node.args.length === 2) {
    const [a, b] = c.sets(node.args);
    if (canCountPair(c.k, a, b))
      return c.share(`size of ${op} ${a} ${b}`, () => c.deferred.pairSize(op, [a, b]));
  }
  return cardOf(c.k, c.set(node));
}

function lowerExtreme(c: Lowering, node: SetNode, step: 1 | -1): IntView {
  const { k } = c;
  const set = c.set(node);
  const isOccupied = atLeast(k, cardOf(k, set), 1);
  c.need(isOccupied);
  const extreme = extremeOf(k, set, step);
  const upper = upperOf(k, set);
  if (upper.length === 0) return constant(k, 0);
  const farEnd = step > 0 ? upper[upper.length - 1][1] : upper[0][0];
  if (c.mustBeDefined) k.setMax(step > 0 ? extreme : extreme ^ 1, step * farEnd + 0);
  if (magnitudeOf(k, extreme) < BEYOND) return extreme;
  // The huge value that stands for the empty set would widen every sum and product that it went into.
  return c.share(`clamped ${extreme}`, () =>
    maximumVariable(k, [extreme, constant(k, farEnd)], step > 0 ? 1 : 0),
  );
}

function lowerWeight(c: Lowering, node: Extract<IntNode, { op: 'weight' }>): Affine {
  const { k, declarations } = c;
  const set = c.set(node.args[0]);
  const upper = upperOf(k, set);
  if (!node.weights && sizeOf(upper) > MAX_LISTED) {
    const name = printNode(node.args[0], undefined, 80);
    throw new TooWide(
      `${name} may hold ${sizeOf(upper)} elements, but a sum may range over ${MAX_LISTED}; bound it first with within()`,
    );
  }
  const weights =
    node.weights?.map(([element, weight]) => [declarations.codeOf(element), weight]) ??
    valuesOf(upper).map((e) => [e, e]);
  const terms = weights.map(([element, weight]) => literalTerm(weight, memberLiteral(k, set, element)));
  return { terms, offset: 0 };
}
