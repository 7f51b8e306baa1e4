import { type Graph, Kind, type Landscape, type NodeId, NONE } from './graph.js';

const enum State {
  Clean,
  /** Changed by the move on trial. */
  Touched,
  /** Touched, and waiting to be computed again. */
  Queued,
}

/** Operands further than this many times the softness from an extreme do not crowd it. */
const CROWDING_REACH = 8;
const CROWDING_STEPS = 16;
const CROWDING_SHARES = Float64Array.from({ length: CROWDING_REACH * CROWDING_STEPS }, (_, step) =>
  Math.exp(-step / CROWDING_STEPS),
);

/**
 * Keeps the value of every node up to date while leaves change. A move sets some leaves and calls `propagate`, as
 * often as it likes, and then `commit` or `undo`. It costs only what it touches, and allocates nothing.
 */
export class Evaluator {
  readonly graph: Graph;
  readonly values: Float64Array;
  readonly inputs: Float64Array;
  /** The values before the move on trial. */
  readonly keptValues: Float64Array;
  /** By node: what the search pays for each unit of its value. */
  readonly prices: Float64Array;
  /** By node: 1 for a constraint. */
  readonly isConstraint: Uint8Array;
  /** The nodes that the move on trial has reached. */
  readonly touched: Int32Array;
  touchedCount = 0;
  /** What the move on trial adds to the cost. */
  costRise = 0;
  /** A cost below this is no further gain, so nothing is won by breaking constraints to get there. */
  target = -Infinity;
  /** As of the last commit: the cost, and the constraints that do not hold. */
  cost = 0;
  readonly broken: Int32Array;
  brokenCount = 0;
  /** Scratch of `repeats`. */
  readonly repeated: NodeId[] = [];
  /** Nodes and links visited so far. */
  work = 0;

  /** What the move on trial adds to the price. */
  private priceRise = 0;
  /** By `Crowding` node: the distance over which an operand's share falls by a factor of e. */
  private readonly softness: Float64Array;
  private readonly keptInputs: Float64Array;
  private readonly states: Uint8Array;
  private readonly costWeights: Float64Array;
  private readonly brokenPlaces: Int32Array;
  /** The queue is a linked list for each level. */
  private readonly firstQueued: Int32Array;
  private readonly nextQueued: Int32Array;
  private queuedCount = 0;
  /** By value: the scan of `repeats` that last met it. */
  private readonly seenAt: Float64Array;
  private scans = 0;

  constructor(private readonly landscape: Landscape) {
    const { graph, cost, constraints } = landscape;
    const count = graph.kinds.length;
    this.graph = graph;
    this.values = new Float64Array(count);
    this.inputs = new Float64Array(count);
    this.keptValues = new Float64Array(count);
    this.keptInputs = new Float64Array(count);
    this.prices = new Float64Array(count);
    this.softness = new Float64Array(count).fill(1);
    this.touched = new Int32Array(count);
    this.states = new Uint8Array(count);
    this.costWeights = new Float64Array(count);
    cost.nodes.forEach((node, i) => (this.costWeights[node] = cost.weights[i]));
    this.isConstraint = new Uint8Array(count);
    for (const node of constraints) this.isConstraint[node] = 1;
    this.broken = new Int32Array(constraints.length);
    this.brokenPlaces = new Int32Array(count);
    this.firstQueued = new Int32Array(graph.levels.reduce((a, b) => Math.max(a, b), 0) + 1).fill(NONE);
    this.nextQueued = new Int32Array(count);
    const spanOf = (node: NodeId): number => graph.highs[node] - graph.lows[node] + 1;
    this.seenAt = new Float64Array(
      graph.kinds.reduce(
        (most, kind, node) => (kind === Kind.Repeats ? Math.max(most, spanOf(node)) : most),
        0,
      ),
    );
  }

  /** Computes everything afresh from the leaves in `values`. No move may be on trial. */
  refresh(): void {
    const { graph, values, inputs } = this;
    const { starts, nodes, weights } = graph.operands;
    this.cost = this.landscape.cost.offset;
    this.brokenCount = 0;
    for (let node = 0; node < values.length; node++) {
      let input = graph.offsets[node];
      for (let at = starts[node]; at < starts[node + 1]; at++) input += weights[at] * values[nodes[at]];
      inputs[node] = input;
      // A node that nothing needs has lost its operands.
      const isLive = starts[node] < starts[node + 1] || graph.levels[node] === 0;
      if (graph.kinds[node] > Kind.Number && isLive) values[node] = this.compute(node);
      this.cost += this.costWeights[node] * values[node];
      if (this.isConstraint[node] === 1 && values[node] > 0) this.noteBroken(node);
    }
    this.keptValues.set(values);
    this.keptInputs.set(inputs);
    this.work += values.length + nodes.length;
  }

  /** Sets the softness of a `Crowding` node. No move may be on trial. */
  soften(node: NodeId, softness: number): void {
    this.softness[node] = softness;
    this.keptValues[node] = this.values[node] = this.compute(node);
  }

  setLeaf(leaf: NodeId, value: number): void {
    if (this.states[leaf] === State.Clean) {
      this.states[leaf] = State.Touched;
      this.touched[this.touchedCount++] = leaf;
    }
    this.change(leaf, value);
  }

  /** Brings all nodes up to date, lowest level first, so that each is computed once. */
  propagate(): void {
    const { firstQueued, nextQueued, states, values } = this;
    for (let level = 1; this.queuedCount > 0; level++) {
      for (let node = firstQueued[level]; node !== NONE; node = nextQueued[node]) {
        states[node] = State.Touched;
        this.queuedCount--;
        const value = this.compute(node);
        if (value !== values[node]) this.change(node, value);
      }
      firstQueued[level] = NONE;
    }
  }

  /** How much dearer the move on trial makes things, at the present prices. */
  get rise(): number {
    const excess = this.target - this.cost;
    const excessAfter = excess - this.costRise;
    return this.priceRise + (excessAfter > 0 ? excessAfter : 0) - (excess > 0 ? excess : 0);
  }

  commit(): void {
    const { touched, values, keptValues } = this;
    for (let i = 0; i < this.touchedCount; i++) {
      const node = touched[i];
      const before = keptValues[node];
      const after = values[node];
      if (this.isConstraint[node] === 1 && before > 0 !== after > 0) {
        if (after > 0) this.noteBroken(node);
        else this.noteMended(node);
      }
      keptValues[node] = after;
      this.keptInputs[node] = this.inputs[node];
      this.states[node] = State.Clean;
    }
    this.cost += this.costRise;
    this.endTrial();
  }

  undo(): void {
    const { touched, values, keptValues, inputs, keptInputs, states, touchedCount } = this;
    for (let i = 0; i < touchedCount; i++) {
      const node = touched[i];
      values[node] = keptValues[node];
      inputs[node] = keptInputs[node];
      states[node] = State.Clean;
    }
    this.endTrial();
  }

  private endTrial(): void {
    this.work += this.touchedCount;
    this.touchedCount = 0;
    this.priceRise = 0;
    this.costRise = 0;
  }

  private change(node: NodeId, value: number): void {
    const { inputs, states, firstQueued, nextQueued } = this;
    const { levels, users } = this.graph;
    const { nodes, weights } = users;
    const step = value - this.values[node];
    this.values[node] = value;
    this.priceRise += this.prices[node] * step;
    this.costRise += this.costWeights[node] * step;
    const start = users.starts[node];
    const end = users.starts[node + 1];
    this.work += end - start;
    for (let at = start; at < end; at++) {
      const user = nodes[at];
      inputs[user] += weights[at] * step;
      const state = states[user];
      if (state === State.Queued) continue;
      if (state === State.Clean) this.touched[this.touchedCount++] = user;
      states[user] = State.Queued;
      const level = levels[user];
      nextQueued[user] = firstQueued[level];
      firstQueued[level] = user;
      this.queuedCount++;
    }
  }

  private compute(node: NodeId): number {
    const { kinds, lows, highs } = this.graph;
    const kind = kinds[node];
    const input = this.inputs[node];
    if (kind === Kind.Outside)
      return input > highs[node] ? input - highs[node] : input < lows[node] ? lows[node] - input : 0;
    if (kind === Kind.Within) return input >= lows[node] && input <= highs[node] ? 1 : 0;
    if (kind === Kind.Lookup) return this.graph.tables[input + lows[node]];
    return kind === Kind.Sum ? input : this.computeRare(node, kind);
  }

  private computeRare(node: NodeId, kind: Kind): number {
    const { graph, values } = this;
    const { starts, nodes } = graph.operands;
    const first = starts[node];
    switch (kind) {
      case Kind.Extreme:
        return graph.lows[node] * this.greatest(node);
      case Kind.Crowding:
        return this.crowding(node);
      case Kind.Repeats:
        return this.repeats(node);
      case Kind.Product:
        return values[nodes[first]] * values[nodes[first + 1]];
      default:
        this.work += 2 + Math.min(starts[node + 1] - first, 1000);
        return graph.formulas[graph.lows[node]](values);
    }
  }

  /** Counts the operands that equal an earlier one, and lists them in `repeated`. */
  repeats(node: NodeId): number {
    const { values, seenAt, repeated } = this;
    const { starts, nodes } = this.graph.operands;
    const low = this.graph.lows[node];
    const end = starts[node + 1];
    const scan = ++this.scans;
    let count = 0;
    for (let at = starts[node]; at < end; at++) {
      const place = (values[nodes[at]] - low) | 0;
      if (seenAt[place] === scan) repeated[count++] = nodes[at];
      seenAt[place] = scan;
    }
    this.work += (end - starts[node]) >> 3;
    return count;
  }

  /** The greatest operand, after each is multiplied by the node's sign. */
  private greatest(node: NodeId): number {
    const { values } = this;
    const { starts, nodes } = this.graph.operands;
    const sign = this.graph.lows[node];
    const end = starts[node + 1];
    let greatest = -Infinity;
    for (let at = starts[node]; at < end; at++) {
      const value = sign * values[nodes[at]];
      if (value > greatest) greatest = value;
    }
    this.work += (end - starts[node]) >> 2;
    return greatest;
  }

  /** What a soft maximum (log-sum-exp) adds to the true one. */
  private crowding(node: NodeId): number {
    const { values } = this;
    const { starts, nodes } = this.graph.operands;
    const sign = this.graph.lows[node];
    const greatest = this.greatest(node);
    const stepsPerUnit = CROWDING_STEPS / this.softness[node];
    const end = starts[node + 1];
    let crowd = 0;
    for (let at = starts[node]; at < end; at++) {
      const step = (greatest - sign * values[nodes[at]]) * stepsPerUnit;
      if (step < CROWDING_SHARES.length) crowd += CROWDING_SHARES[step | 0];
    }
    this.work += 4 + ((end - starts[node]) >> 1);
    return this.softness[node] * Math.log(crowd);
  }

  private noteBroken(node: NodeId): void {
    this.brokenPlaces[node] = this.brokenCount;
    this.broken[this.brokenCount++] = node;
  }

  private noteMended(node: NodeId): void {
    const last = this.broken[--this.brokenCount];
    this.broken[this.brokenPlaces[node]] = last;
    this.brokenPlaces[last] = this.brokenPlaces[node];
  }
}
