import type { Budget, Steps } from '../../budget.js';
import { subsetsBetween } from '../../counting/binomials.js';
import type { Circuit, Group } from '../../counting/counter/circuit.js';
import { isNegated, type Literal, literalOf, not, variableOf } from '../../counting/formula/formula.js';
import type { Random } from '../random.js';
import { drawSubset } from './draw-subset.js';

const FUEL_PER_NODE = 10;

/** A circuit laid out for many questions. */
export interface Layout {
  /** Each comes after its parts, so the root is the last. */
  readonly nodes: readonly Circuit[];
  /** By node, the places of its parts. */
  readonly parts: readonly (readonly number[])[];
  /** By variable, the nodes that name it. */
  readonly mentions: readonly (readonly number[])[];
}

const partsOf = (node: Circuit): readonly Circuit[] => ('parts' in node ? node.parts : []);

export function* layOut(root: Circuit, variableCount: number, budget: Budget): Steps<Layout> {
  const places = new Map<Circuit, number>();
  const parts: number[][] = [];
  const mentions = Array.from({ length: variableCount }, (): number[] => []);
  for (const pending = [root]; pending.length > 0;) {
    const height = pending.length;
    const node = pending[height - 1];
    for (const part of partsOf(node)) if (!places.has(part)) pending.push(part);
    if (pending.length > height) continue;
    pending.pop();
    if (places.has(node)) continue;
    const place = parts.push(partsOf(node).map((part) => places.get(part)!)) - 1;
    places.set(node, place);
    if ('literals' in node) for (const literal of node.literals) mentions[variableOf(literal)].push(place);
    if ('free' in node) for (const variable of node.free) mentions[variable].push(place);
    budget.charge(3 * FUEL_PER_NODE);
    if (budget.isPauseDue()) yield;
  }
  return { nodes: [...places.keys()], parts, mentions };
}

/** The solutions of a circuit in which some literals are true. Each question is one pass over it. */
export class Trace {
  /** By node, its solutions. */
  private readonly counts: bigint[];
  private readonly isAssumed: Uint8Array;

  private constructor(
    private readonly layout: Layout,
    private readonly budget: Budget,
  ) {
    this.counts = layout.nodes.map(({ count }) => count);
    this.isAssumed = new Uint8Array(2 * layout.mentions.length);
  }

  /** Counts again only the nodes that the literals touch, and those above them. */
  static *under(layout: Layout, literals: readonly Literal[], budget: Budget): Steps<Trace> {
    const trace = new Trace(layout, budget);
    const { nodes, parts, mentions } = layout;
    const isTouched = new Uint8Array(nodes.length);
    for (const literal of literals) {
      trace.isAssumed[literal] = 1;
      if (trace.isAssumed[not(literal)]) trace.counts[nodes.length - 1] = 0n;
      for (const place of mentions[variableOf(literal)]) isTouched[place] = 1;
    }
    for (let place = 0; place < nodes.length && trace.count > 0n; place++) {
      for (const part of parts[place]) isTouched[place] |= isTouched[part];
      if (isTouched[place]) trace.counts[place] = trace.recount(place);
      budget.charge(isTouched[place] ? FUEL_PER_NODE : 1);
      if (budget.isPauseDue()) yield;
    }
    return trace;
  }

  get count(): bigint {
    return this.counts.at(-1)!;
  }

  /** By variable, the solutions in which it is true. */
  *timesTrue(): Steps<bigint[]> {
    const { counts, isAssumed, budget } = this;
    const { nodes, parts, mentions } = this.layout;
    const times = mentions.map(() => 0n);
    /** By node, the solutions of the whole that pass through it. */
    const flows = nodes.map((_, place) => (place === nodes.length - 1 ? this.count : 0n));
    for (let place = nodes.length - 1; place >= 0; place--) {
      const node = nodes[place];
      const flow = flows[place];
      const credit = (literal: Literal, share: bigint): void => {
        const part = isAssumed[literal] ? flow : isAssumed[not(literal)] ? 0n : share;
        times[variableOf(literal)] += isNegated(literal) ? flow - part : part;
      };
      if (flow === 0n) continue;
      if (node.kind === 'product') {
        for (const literal of node.literals) if (!isNegated(literal)) times[variableOf(literal)] += flow;
        for (const variable of node.free) credit(literalOf(variable), flow / 2n);
        for (const part of parts[place]) flows[part] += flow;
      } else if (node.kind === 'group') {
        const { literals, least, most } = this.restOf(node);
        const share =
          (flow / counts[place]) * subsetsBetween(literals.length - 1, least - 1, most - 1, budget);
        for (const literal of node.literals) credit(literal, share);
      } else {
        for (const part of parts[place]) flows[part] += (flow / counts[place]) * counts[part];
      }
      budget.charge(5 * FUEL_PER_NODE);
      if (budget.isPauseDue()) yield;
    }
    return times;
  }

  /** By literal, whether it is true in a uniformly drawn solution. */
  draw(random: Random): Uint8Array {
    const { counts, budget } = this;
    const { nodes, parts } = this.layout;
    const isTrue = this.isAssumed.slice();
    for (const pending = [nodes.length - 1]; pending.length > 0;) {
      const place = pending.pop()!;
      const node = nodes[place];
      if (node.kind === 'split') {
        const [first, second] = parts[place];
        pending.push(random.bigBelow(counts[place]) < counts[first] ? first : second);
      } else if (node.kind === 'product') {
        for (const literal of node.literals) isTrue[literal] = 1;
        for (const variable of node.free) {
          if (this.isOpen(literalOf(variable))) isTrue[literalOf(variable) + random.below(2)] = 1;
        }
        for (const part of parts[place]) pending.push(part);
      } else if (node.kind === 'group') {
        const { literals, least, most } = this.restOf(node);
        const chosen = drawSubset(literals.length, [[least, most]], counts[place], random, budget);
        literals.forEach((literal, i) => (isTrue[chosen.has(i) ? literal : not(literal)] = 1));
      }
      budget.charge(2 * FUEL_PER_NODE);
    }
    return isTrue;
  }

  private recount(place: number): bigint {
    const { counts, isAssumed } = this;
    const node = this.layout.nodes[place];
    const parts = this.layout.parts[place];
    if (node.kind === 'group') {
      const { literals, least, most } = this.restOf(node);
      return subsetsBetween(literals.length, least, most, this.budget);
    }
    if (node.kind !== 'product') return counts[parts[0]] + counts[parts[1]];
    for (const literal of node.literals) if (isAssumed[not(literal)]) return 0n;
    let open = 0;
    for (const variable of node.free) if (this.isOpen(literalOf(variable))) open++;
    let count = 1n << BigInt(open);
    for (const part of parts) count *= counts[part];
    return count;
  }

  private isOpen(literal: Literal): boolean {
    return !this.isAssumed[literal] && !this.isAssumed[not(literal)];
  }

  /** What a group asks of its literals that are still open. */
  private restOf({ literals: all, least, most }: Group): Pick<Group, 'literals' | 'least' | 'most'> {
    const literals = all.filter((literal) => this.isOpen(literal));
    const taken = all.reduce((sum, literal) => sum + this.isAssumed[literal], 0);
    return { literals, least: Math.max(0, least - taken), most: Math.min(literals.length, most - taken) };
  }
}
