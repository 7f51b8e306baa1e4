import type { Steps } from '../../budget.js';
import { ALL_INTEGERS, type Domain, UNIVERSE } from '../../domain/ranges.js';
import { LimitError } from '../../errors.js';
import { evaluate, type Value } from '../../ir/evaluate.js';
import type { IR, Node, Reference } from '../../ir/nodes.js';
import { fold } from '../../ir/structure.js';
import { MAX_ELEMENT } from '../../limits.js';

/** The value of each member of each variable, by name. */
export type Point = ReadonlyMap<string, readonly Value[]>;

/** Operations that only compare and copy the integers and the ends of ranges that they are given. */
const COMPARING = /* @__PURE__ */ new Set<Node['op']>([
  ...(['union', 'intersection', 'difference', 'symmetricDifference', 'complement', 'hull', 'setOf'] as const),
  ...(['minimum', 'maximum', 'abs', 'card', 'min', 'max', 'eq', 'ne', 'lt', 'le', 'allDifferent'] as const),
  ...(['member', 'subset', 'setEq', 'setNe', 'lexLt', 'lexLe', 'disjoint', 'distinctSets'] as const),
  ...(['sequence', 'partition', 'convex', 'match', 'smallest', 'largest'] as const),
]);

const numbersOf = (value: Value | undefined): number[] =>
  value === undefined ? [] : typeof value === 'object' ? value.flat() : [+value];

/** Whether the numbers lie in the same order in both lists, the same ones equal and the same ones adjacent. */
function keepsOrder(start: readonly (Value | undefined)[], end: readonly (Value | undefined)[]): boolean {
  const landmarks = [-MAX_ELEMENT, 0, MAX_ELEMENT];
  const [a, b] = [start, end].map((values) => values.flatMap(numbersOf).concat(landmarks));
  const order = [...a.keys()].sort((i, j) => a[i] - a[j]);
  const gap = (numbers: number[], at: number): number =>
    Math.min(numbers[order[at]] - numbers[order[at - 1]], 2);
  return a.length === b.length && order.every((_, at) => at === 0 || gap(a, at) === gap(b, at));
}

/**
 * The assignments that go on from two solutions in equal steps: every integer, and every end of a range in a set,
 * moves as it did from the first to the second. This shows a whole range of values possible without visiting them.
 *
 * An expression is steady over some steps if its value moves in equal steps too; a steady condition is constant.
 * What lies in the same order at both ends lies so in between, so evaluating the two ends is enough to tell.
 */
export class Extrapolation {
  private readonly startValues = new Map<Node, Value | undefined>();

  constructor(
    private readonly ir: IR,
    private readonly codes: Map<string, number>,
    private readonly previous: Point,
    private readonly start: Point,
  ) {}

  /** How many steps past the second solution are proven to be solutions. */
  *reach(): Steps<number> {
    if (!this.exists()) return 0;
    let proven = 0;
    for (let refuted = Infinity; refuted - proven > 1;) {
      const steps = refuted === Infinity ? 4 * proven + 1 : Math.floor((proven + refuted) / 2);
      if (this.holdsUpTo(steps)) proven = steps;
      else refuted = steps;
      yield;
    }
    return proven;
  }

  at(steps: number): Point {
    const move = (from: number, to: number): number => to + steps * (to - from);
    const moveValue = (from: Value, to: Value): Value => {
      if (typeof to !== 'object') return typeof to === 'number' ? move(from as number, to) : to;
      return (from as Domain).map(([low, high], i) => [move(low, to[i][0]), move(high, to[i][1])]);
    };
    return new Map(
      Array.from(this.start, ([name, members]) => [
        name,
        members.map((value, i) => moveValue(this.previous.get(name)![i], value)),
      ]),
    );
  }

  /** Whether the two solutions have the same form, and something moves. */
  private exists(): boolean {
    const [from, to] = [this.previous, this.start].map((point) => [...point.values()].flat());
    const isAlike = (value: Value, i: number): boolean =>
      numbersOf(value).length === numbersOf(from[i]).length;
    return (
      to.every(isAlike) && to.some((value, i) => typeof value !== 'boolean' && `${value}` !== `${from[i]}`)
    );
  }

  private holdsUpTo(steps: number): boolean {
    const { ir, start, startValues } = this;
    const end = this.at(steps);
    for (const { name, kind, domain = kind === 'set' ? UNIVERSE : ALL_INTEGERS, names } of ir.variables) {
      const stays = (value: Value, i: number): boolean => {
        const last = end.get(name)![i];
        return `${value}` === `${last}` || (!names && keepsOrder([value, domain], [last, domain]));
      };
      if (!start.get(name)!.every(stays)) return false;
    }
    const endValues = new Map<Node, Value | undefined>();
    const steady = new Map<Node, boolean>();
    const reader = (point: Point) => (reference: Reference) =>
      point.get(reference.name)![reference.index ?? 0];
    try {
      return ir.constraints.every(({ condition }) => {
        evaluate(condition, reader(start), this.codes, startValues);
        evaluate(condition, reader(end), this.codes, endValues);
        return fold(condition, steady, (node, args) => {
          if (!('args' in node)) return true;
          const [before, after] = [startValues, endValues].map((values) =>
            node.args.map((arg) => values.get(arg)),
          );
          return isSteady(node.op, args, before, after);
        });
      });
    } catch (error) {
      if (error instanceof LimitError) return false;
      throw error;
    }
  }
}

function isSteady(
  op: Node['op'],
  steady: readonly boolean[],
  start: readonly (Value | undefined)[],
  end: readonly (Value | undefined)[],
): boolean {
  if (op === 'and' || op === 'or' || op === 'implies') {
    const decides = (i: number): boolean => op === 'or' || (op === 'implies' && i === 1);
    if (start.some((value, i) => steady[i] && value === decides(i))) return true;
  }
  if (steady.includes(false)) return false;
  const moves = start.map((value, i) => `${value}` !== `${end[i]}`);
  if (!moves.includes(true) || op === 'sum' || op === 'neg') return true;
  if (op === 'times') return moves.includes(false);
  if (op === 'intIf' || op === 'setIf' || op === 'intElement' || op === 'setElement') return !moves[0];
  return COMPARING.has(op) && keepsOrder(start, end);
}
