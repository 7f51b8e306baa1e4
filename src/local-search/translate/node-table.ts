import { type Form, type Formula, type Graph, Kind, type Links, type NodeId, NONE } from '../state/graph.js';
import { ZERO } from './forms.js';

/** Thrown when a model is too large or too wide for local search, which then stays out of the race. */
export class Untranslatable extends Error {}

/** Nodes and operands together. Each takes some tens of bytes. */
const MAX_SIZE = 12_000_000;

export interface NodeSpec {
  readonly kind: Kind;
  readonly input?: Form;
  readonly low?: number;
  readonly high?: number;
  readonly least: number;
  readonly most: number;
  readonly slot?: number;
}

/** The nodes of a graph while it is built. An operation that is added twice gets one node. */
export class NodeTable {
  readonly kinds: Kind[] = [];
  readonly lows: number[] = [];
  readonly highs: number[] = [];
  readonly least: number[] = [];
  readonly most: number[] = [];
  readonly slots: number[] = [];
  readonly inputs: Form[] = [];
  readonly tables: number[] = [];
  readonly formulas: Formula[] = [];
  private readonly tableStarts = new Map<string, number>();
  private readonly byHash = new Map<number, NodeId>();
  private size = 0;

  /** `onWork` hears of all that is added, and may throw to cut the building short. */
  constructor(readonly onWork: (amount: number) => void) {}

  add({ kind, input = ZERO, low = 0, high = 0, least, most, slot = NONE }: NodeSpec): NodeId {
    this.onWork(1 + input.nodes.length);
    if (slot === NONE) {
      const hash = hashOf(kind, input, low, high);
      const known = this.byHash.get(hash);
      if (known !== undefined && this.isSame(known, kind, input, low, high)) return known;
      this.byHash.set(hash, this.kinds.length);
    }
    this.size += 1 + input.nodes.length;
    if (this.size > MAX_SIZE || Math.max(most, -least) > Number.MAX_SAFE_INTEGER) throw new Untranslatable();
    this.inputs.push(input);
    this.lows.push(low);
    this.highs.push(high);
    this.least.push(least);
    this.most.push(most);
    this.slots.push(slot);
    return this.kinds.push(kind) - 1;
  }

  /** Where in `tables` these entries begin. */
  tableOf(entries: readonly number[]): number {
    const key = `${entries}`;
    this.onWork(entries.length);
    if (!this.tableStarts.has(key)) {
      this.tableStarts.set(key, this.tables.length);
      for (const entry of entries) this.tables.push(entry);
      this.size += entries.length;
    }
    return this.tableStarts.get(key)!;
  }

  boundsOf({ nodes, weights, offset }: Form): [least: number, most: number] {
    let least = offset;
    let most = offset;
    for (let i = 0; i < nodes.length; i++) {
      const low = weights[i] * this.least[nodes[i]];
      const high = weights[i] * this.most[nodes[i]];
      least += Math.min(low, high);
      most += Math.max(low, high);
    }
    return [least, most];
  }

  private isSame(node: NodeId, kind: Kind, input: Form, low: number, high: number): boolean {
    const { nodes, weights, offset } = this.inputs[node];
    return (
      this.kinds[node] === kind &&
      this.lows[node] === low &&
      this.highs[node] === high &&
      offset === input.offset &&
      nodes.length === input.nodes.length &&
      nodes.every((operand, i) => operand === input.nodes[i] && weights[i] === input.weights[i])
    );
  }

  /** The graph, in which only `roots` and what they depend on are kept up to date. */
  toGraph(roots: Iterable<NodeId>): Graph {
    const { inputs } = this;
    const isNeeded = new Uint8Array(inputs.length);
    for (const root of roots) isNeeded[root] = 1;
    for (let node = inputs.length - 1; node >= 0; node--) {
      if (isNeeded[node]) for (const operand of inputs[node].nodes) isNeeded[operand] = 1;
    }
    const levels = new Int32Array(inputs.length);
    const offsets = new Float64Array(inputs.length);
    inputs.forEach(({ nodes, offset }, node) => {
      offsets[node] = offset;
      for (const operand of nodes) levels[node] = Math.max(levels[node], levels[operand] + 1);
    });
    const operands = operandLinks(inputs, isNeeded);
    this.onWork(inputs.length + operands.nodes.length);
    return {
      kinds: new Uint8Array(this.kinds),
      lows: new Float64Array(this.lows),
      highs: new Float64Array(this.highs),
      least: new Float64Array(this.least),
      most: new Float64Array(this.most),
      slots: new Int32Array(this.slots),
      offsets,
      levels,
      operands,
      users: reversed(operands),
      tables: new Float64Array(this.tables),
      formulas: this.formulas,
    };
  }
}

function hashOf(kind: Kind, { nodes, weights, offset }: Form, low: number, high: number): number {
  const mix = (hash: number, value: number): number => Math.imul(hash ^ (hash >>> 15) ^ value, 0x9e3779b1);
  let hash = mix(mix(mix(mix(0, kind), low), high), offset);
  for (let i = 0; i < nodes.length; i++) hash = mix(mix(hash, nodes[i]), weights[i]);
  // A small integer is the cheapest key.
  return hash >> 2;
}

function operandLinks(inputs: readonly Form[], isNeeded: Uint8Array): Links {
  const starts = new Int32Array(inputs.length + 1);
  inputs.forEach(({ nodes }, node) => (starts[node + 1] = starts[node] + isNeeded[node] * nodes.length));
  const nodes = new Int32Array(starts[inputs.length]);
  const weights = new Float64Array(nodes.length);
  inputs.forEach((input, node) => {
    if (starts[node] === starts[node + 1]) return;
    nodes.set(input.nodes, starts[node]);
    weights.set(input.weights, starts[node]);
  });
  return { starts, nodes, weights };
}

function reversed(links: Links): Links {
  const count = links.starts.length - 1;
  const starts = new Int32Array(count + 1);
  for (let at = 0; at < links.nodes.length; at++) starts[links.nodes[at] + 1]++;
  for (let node = 0; node < count; node++) starts[node + 1] += starts[node];
  const free = starts.slice();
  const nodes = new Int32Array(links.nodes.length);
  const weights = new Float64Array(nodes.length);
  for (let node = 0; node < count; node++) {
    for (let at = links.starts[node]; at < links.starts[node + 1]; at++) {
      const place = free[links.nodes[at]]++;
      nodes[place] = node;
      weights[place] = links.weights[at];
    }
  }
  return { starts, nodes, weights };
}
