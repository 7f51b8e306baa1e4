import type { Form, NodeId } from '../state/graph.js';

const NOTHING: readonly number[] = [];
const UNIT: readonly number[] = [1];

export const constant = (offset: number): Form => ({ nodes: NOTHING, weights: NOTHING, offset });
export const formOf = (node: NodeId): Form => ({ nodes: [node], weights: UNIT, offset: 0 });

export const ZERO = constant(0);
export const ONE = constant(1);

export const isConstant = (form: Form): boolean => form.nodes.length === 0;
export const isZero = (form: Form): boolean => isConstant(form) && form.offset === 0;

export function scale(form: Form, factor: number, shift = 0): Form {
  if (factor === 0) return constant(shift);
  const weights = factor === 1 ? form.weights : form.weights.map((weight) => weight * factor);
  return { nodes: form.nodes, weights, offset: form.offset * factor + shift };
}

/** The negation of a form that is 0 or 1. */
export const not = (truth: Form): Form => scale(truth, -1, 1);

/** Adds up forms, and merges like terms. */
export class FormSum {
  private readonly weights = new Map<NodeId, number>();
  private offset = 0;

  add({ nodes, weights, offset }: Form, factor = 1): this {
    this.offset += offset * factor;
    for (let i = 0; i < nodes.length; i++) {
      this.weights.set(nodes[i], (this.weights.get(nodes[i]) ?? 0) + weights[i] * factor);
    }
    return this;
  }

  total(): Form {
    const nodes: NodeId[] = [];
    const weights: number[] = [];
    this.weights.forEach((weight, node) => {
      if (weight === 0) return;
      nodes.push(node);
      weights.push(weight);
    });
    return { nodes, weights, offset: this.offset };
  }
}

export function add(forms: readonly Form[]): Form {
  if (forms.length === 1) return forms[0];
  const sum = new FormSum();
  for (const form of forms) sum.add(form);
  return sum.total();
}

export const subtract = (left: Form, right: Form): Form =>
  isConstant(right) ? scale(left, 1, -right.offset) : new FormSum().add(left).add(right, -1).total();

export function valueOf({ nodes, weights, offset }: Form, values: Float64Array): number {
  return nodes.reduce((sum, node, i) => sum + weights[i] * values[node], offset);
}
