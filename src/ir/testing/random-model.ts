import { type Domain, fromValues } from '../../domain/ranges.js';
import type { BoolNode, Branching, IntNode, IR, Node, SetNode, Variable } from '../nodes.js';
import { type Operator, SIGNATURES, type Sort, sortOf } from '../signatures.js';

/** A small seeded generator. */
export class Dice {
  constructor(private state: number) {}

  /** From `low` to `high`, both included. */
  int(low: number, high: number): number {
    this.state = (this.state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(this.state ^ (this.state >>> 15), this.state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return low + (((mixed ^ (mixed >>> 14)) >>> 0) % (high - low + 1));
  }

  chance(percent: number): boolean {
    return this.int(0, 99) < percent;
  }

  pick<T>(items: readonly T[]): T {
    return items[this.int(0, items.length - 1)];
  }

  list<T>(low: number, high: number, make: (index: number) => T): T[] {
    return Array.from({ length: this.int(low, high) }, (_, index) => make(index));
  }
}

/** Elements to draw from: plain, around zero, across a word boundary, and far apart. */
const POOLS = [
  [0, 1, 2, 3],
  [0, 1, 2, 3],
  [-2, -1, 0, 1, 2],
  [0, 1, 31, 32, 33],
  [-40, 0, 1, 2, 70],
];

const OPERATORS = Object.keys(SIGNATURES) as Operator[];
const VARIABLE_STRATEGIES = [
  'leftmost',
  'random',
  'fewestValues',
  'mostValues',
  'smallestValue',
  'largestValue',
  'largestMin',
  'smallestMax',
  'largestRegret',
  'leastConstrained',
  'mostConstrained',
] as const;
const VALUE_STRATEGIES = [
  'smallest',
  'largest',
  'median',
  'random',
  'excludeSmallest',
  'excludeLargest',
] as const;

export class ModelMaker {
  readonly dice: Dice;
  readonly variables: Variable[];
  private readonly pool: number[];

  constructor(seed: number) {
    const dice = (this.dice = new Dice(seed));
    this.pool = dice.pick(POOLS);
    this.variables = [
      ...dice.list(2, 3, (i): Variable => ({ name: `s${i}`, kind: 'set', domain: this.domain(0, 3) })),
      ...dice.list(1, 2, (i): Variable => ({ name: `i${i}`, kind: 'int', domain: this.domain(1, 4) })),
      { name: 'b', kind: 'bool' },
    ];
  }

  private domain(least: number, most: number): Domain {
    const size = this.dice.chance(80) ? most : this.dice.int(least, most);
    return fromValues(this.dice.list(size, size, () => this.dice.pick(this.pool)));
  }

  node(sort: 'set', depth: number): SetNode;
  node(sort: 'int', depth: number): IntNode;
  node(sort: 'bool', depth: number): BoolNode;
  node(sort: Sort, depth: number): Node;
  node(sort: Sort, depth: number): Node {
    const { dice } = this;
    if (depth > 0) {
      return this.operation(dice.pick(OPERATORS.filter((op) => sortOf(SIGNATURES[op][0]) === sort)), depth);
    }
    if (dice.chance(80)) {
      const { name } = dice.pick(this.variables.filter(({ kind }) => kind === sort));
      return { op: `${sort}Var`, name };
    }
    if (sort === 'set') return { op: 'set', domain: this.domain(0, 3) };
    return sort === 'int' ? { op: 'int', value: dice.int(-2, 3) } : { op: 'bool', value: dice.chance(50) };
  }

  operation(op: Operator, depth: number): Node {
    const { dice, pool } = this;
    const signature = SIGNATURES[op].slice(2);
    const repeated = signature.endsWith('*') ? signature.at(-2)! : '';
    const letters = repeated
      ? signature.slice(0, -2) + repeated.repeat(dice.pick([0, 1, 2, 2, 2, 3, 3]))
      : signature;
    const args = [...letters].map((letter) =>
      this.node(sortOf(letter), dice.chance(55) ? 0 : dice.int(0, depth - 1)),
    );
    const entries = (): [number, number][] =>
      pool.filter(() => dice.chance(80)).map((key) => [key, dice.int(-3, 5)]);
    // These two would leave the range of exact arithmetic, or list the universe.
    if (op === 'pow')
      return {
        op,
        args: [this.node('int', 0), { op: 'mod', args: [this.node('int', 0), { op: 'int', value: 4 }] }],
      };
    if (op === 'weight' && dice.chance(50)) return { op, args: [this.node('set', 0)] };
    if (op === 'weight') return { op, args, weights: entries() } as never;
    if (op === 'map') return { op, args, entries: entries() } as never;
    if (op === 'table')
      return { op, args, rows: dice.list(0, 6, () => args.map(() => dice.pick(pool))) } as Node;
    return { op, args } as Node;
  }

  branchings(): Branching[] {
    const { dice } = this;
    return dice.list(0, 2, () => ({
      variables: this.variables.filter(() => dice.chance(60)).map(({ name }) => ({ name })),
      variable: dice.pick(VARIABLE_STRATEGIES),
      value: dice.pick(VALUE_STRATEGIES),
    }));
  }
}

/** A model of a few thousand assignments at most, over every operation; a third of them have an objective. */
export function randomModel(seed: number): IR {
  const maker = new ModelMaker(seed);
  const { dice, variables } = maker;
  const constraints = dice.list(1, 3, () => ({ condition: maker.node('bool', dice.int(1, 3)) }));
  const ir = { variables, constraints, branchings: maker.branchings() };
  if (!dice.chance(33)) return ir;
  return {
    ...ir,
    objective: { direction: dice.pick(['minimize', 'maximize']), value: maker.node('int', dice.int(0, 2)) },
  };
}
