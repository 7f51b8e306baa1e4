import { finish } from '../budget.js';
import { compile } from '../compiler/compile.js';
import type { Declarations } from '../compiler/declare.js';
import { sizeOf } from '../domain/ranges.js';
import type { BoolNode, IR, Reference, ValueStrategy } from '../ir/nodes.js';
import type { Decidable } from '../kernel/branching/brancher.js';
import { isDecided, openValues } from '../kernel/branching/variable-order.js';
import type { Engine } from '../kernel/core/engine.js';
import { Outcome, propagateBriefly } from '../kernel/core/fixpoint.js';
import { type Literal, not } from '../kernel/core/literals.js';
import { Reason } from '../kernel/core/trail.js';
import { equalsLiteral } from '../kernel/variables/ints.js';
import { memberLiteral } from '../kernel/variables/set-layout.js';

/** A share of a model's solutions: those that meet these conditions too. */
export interface Part {
  readonly conditions: readonly BoolNode[];
  /** The binary logarithm of the number of assignments that propagation leaves. */
  readonly size: number;
}

interface Cell extends Part {
  /** Absent once the cell cannot be divided. */
  engine?: Engine;
}

interface Member {
  readonly reference: Reference;
  readonly variable: Decidable;
  readonly value?: ValueStrategy;
}

/** A condition on one variable, the side of it to list first, and the way to impose either side. */
interface Cut {
  readonly condition: BoolNode;
  readonly holdsFirst: boolean;
  impose(k: Engine, holds: boolean): void;
}

/** Cuts whose one side fails add no part. Without a limit on them, dividing could solve the whole model. */
const CUTS_PER_PART = 8;
const SPARE_CUTS = 64;

/**
 * Up to `count` parts, in search order, that together hold each solution once; none if propagation shows that
 * there is no solution. The largest part is cut next, on the first open variable among `names`.
 */
export function divide(ir: IR, count: number, names?: readonly string[]): Part[] {
  const { k, declarations } = finish(compile(ir));
  const members = membersInOrder(ir, declarations, names);
  const cellsOf = (engine: Engine, conditions: readonly BoolNode[]): Cell[] => {
    const outcome = propagateBriefly(engine);
    if (outcome === Outcome.Failed) return [];
    const size = members.reduce((sum, { variable }) => sum + logSize(engine, variable), 0);
    return [{ conditions, size, engine: outcome === Outcome.Stable && size > 0 ? engine : undefined }];
  };

  const cells = cellsOf(k, []);
  for (let cuts = SPARE_CUTS + CUTS_PER_PART * count; cells.length < count && cuts > 0; cuts--) {
    const open = cells.filter((cell) => cell.engine);
    if (open.length === 0) break;
    const largest = open.reduce((best, cell) => (cell.size > best.size ? cell : best));
    const engine = largest.engine!;
    const member = members.find(({ variable }) => !isDecided(engine, variable))!;
    const { condition, holdsFirst, impose } = cutOn(engine, member, declarations);
    const halves = [holdsFirst, !holdsFirst].flatMap((holds) => {
      const half = engine.clone();
      half.reserve();
      impose(half, holds);
      return cellsOf(half, [...largest.conditions, holds ? condition : { op: 'not', args: [condition] }]);
    });
    cells.splice(cells.indexOf(largest), 1, ...halves);
  }
  return cells.map(({ conditions, size }) => ({ conditions, size }));
}

export function restrict(ir: IR, conditions: readonly BoolNode[]): IR {
  return { ...ir, constraints: [...ir.constraints, ...conditions.map((condition) => ({ condition }))] };
}

/** The variables of the model's branchings, then the rest as declared. */
function membersInOrder(ir: IR, declarations: Declarations, names?: readonly string[]): Member[] {
  const members = new Map<Decidable, Member>();
  const wanted = names && new Set(names);
  for (const { variables, value } of [...ir.branchings, { variables: ir.variables, value: undefined }]) {
    for (const { name, index: only } of variables as readonly Reference[]) {
      if (wanted && !wanted.has(name)) continue;
      const { shape } = declarations.byName.get(name)!.variable;
      declarations.membersOf({ name, index: only }).forEach((variable, index) => {
        const reference = shape ? { name, index: only ?? index } : { name };
        if (!members.has(variable)) members.set(variable, { reference, variable, value });
      });
    }
  }
  return [...members.values()];
}

function logSize(k: Engine, variable: Decidable): number {
  if (isDecided(k, variable)) return 0;
  const open = sizeOf(openValues(k, variable));
  return variable.kind === 'set' ? open : Math.log2(open);
}

function cutOn(k: Engine, { reference, variable, value }: Member, declarations: Declarations): Cut {
  const { kind, id } = variable;
  const { names } = declarations.byName.get(reference.name)!.variable;
  const open = openValues(k, variable);
  const [low, high] = [open[0][0], open[open.length - 1][1]];
  const isDown = value === 'largest' || value === 'excludeLargest' || value === 'upperHalf';
  const excludes = value === 'excludeSmallest' || value === 'excludeLargest';
  const end = isDown ? high : low;
  const name = names?.find((candidate) => declarations.codeOf(candidate) === end);
  const constant =
    name === undefined ? ({ op: 'int', value: end } as const) : ({ op: 'name', name } as const);
  const onLiteral = (condition: BoolNode, holdsFirst: boolean, literalIn: (k: Engine) => Literal): Cut => ({
    condition,
    holdsFirst,
    impose(half, holds) {
      const literal = literalIn(half);
      half.set(holds ? literal : not(literal), Reason.None);
    },
  });

  if (kind === 'bool') return onLiteral({ op: 'boolVar', ...reference }, isDown !== excludes, () => id);
  if (kind === 'set') {
    const condition: BoolNode = { op: 'member', args: [constant, { op: 'setVar', ...reference }] };
    return onLiteral(condition, !excludes, (half) => memberLiteral(half, id, end));
  }
  const integer = { op: 'intVar', ...reference } as const;
  if (names)
    return onLiteral({ op: 'eq', args: [integer, constant] }, !excludes, (half) =>
      equalsLiteral(half, id, end),
    );
  const middle = low + Math.floor((high - low) / 2);
  return {
    condition: { op: 'le', args: [integer, { op: 'int', value: middle }] },
    holdsFirst: isDown === excludes,
    impose: (half, holds) =>
      holds ? half.setMax(id, middle, Reason.None) : half.setMin(id, middle + 1, Reason.None),
  };
}
