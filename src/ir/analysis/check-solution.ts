import type { Budget, Steps } from '../../budget.js';
import { evaluator, type Value } from '../evaluate.js';
import type { IR, Node, Reference } from '../nodes.js';
import { declaredDomain } from '../read-values.js';
import { liesIn } from '../satisfies.js';
import { argumentsOf, nameCodes } from '../structure.js';
import { conjunctsOf } from './conjuncts.js';
import { Members } from './members.js';

const FUEL_PER_NODE = 6;

export type NodeEvaluator = (node: Node) => Value | undefined;

/** Evaluates expressions where the members of a model have these values. */
export function evaluatorAt(
  ir: IR,
  values: readonly (Value | undefined)[],
  onRead?: () => void,
): NodeEvaluator {
  const members = new Members(ir);
  const read = (reference: Reference): Value => {
    onRead?.();
    return values[members.of(reference)]!;
  };
  return evaluator(read, nameCodes(ir));
}

/**
 * The value of the plain objective (0 if there is none) where the members have these values, or undefined if they
 * are no solution. It goes by what the IR means, and needs no compiled model.
 */
export function* checkSolution(ir: IR, values: readonly Value[], budget: Budget): Steps<number | undefined> {
  if (!areAsDeclared(ir, values)) return undefined;
  const valueOf = evaluatorAt(ir, values, () => budget.charge(FUEL_PER_NODE));
  const objective: Node = ir.objective?.value ?? { op: 'int', value: 0 };
  const conjuncts = conjunctsOf(ir);
  // A whole condition or objective may be too large for one step, so its arguments go first.
  for (const root of [...conjuncts, objective]) {
    for (const node of [...argumentsOf(root), root]) {
      valueOf(node);
      budget.charge(FUEL_PER_NODE * (1 + listedIn(node)));
      if (budget.isPauseDue()) yield;
    }
    if (root !== objective && !valueOf(root)) return undefined;
  }
  return valueOf(objective) as number | undefined;
}

/** How many numbers a node lists, beside its arguments. */
export function listedIn(node: Node): number {
  if (node.op === 'weight') return node.weights?.length ?? 0;
  return node.op === 'map' ? node.entries.length : node.op === 'table' ? node.rows.length : 0;
}

function areAsDeclared(ir: IR, values: readonly Value[]): boolean {
  const codes = nameCodes(ir);
  const domains = new Map(ir.variables.map((variable) => [variable, declaredDomain(variable, codes)]));
  return new Members(ir).variables.every((variable, member) =>
    liesIn(domains.get(variable)!, values[member]),
  );
}
