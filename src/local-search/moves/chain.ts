import { Kind, type NodeId, NONE } from '../state/graph.js';
import { Pushing } from './push.js';

const LONGEST_CHAIN = 10;
const GOING_ON = 0.85;
const PROBES_FOR_COSTLY_TERM = 8;

/**
 * An ejection chain: after a first change, each link mends something that the move has made worse so far, until
 * the whole is worth keeping. A guest joins a friend; the table is too full, so another leaves; her partner follows.
 */
abstract class Chain extends Pushing {
  /** Makes the first change, and tells whether it could. */
  protected abstract begin(): boolean;

  propose(allowance: number): void {
    const { evaluator } = this.assignment;
    if (!this.begin()) return;
    for (let links = 1; links < LONGEST_CHAIN; links++) {
      evaluator.propagate();
      if (evaluator.rise <= allowance || (links > 1 && !this.random.chance(GOING_ON))) return;
      const node = this.worsenedNode();
      if (node === NONE) return;
      this.push(node, evaluator.keptValues[node] - evaluator.values[node]);
    }
  }

  /** A node that the move has made dearer, the likelier the dearer. */
  private worsenedNode(): NodeId {
    const { evaluator } = this.assignment;
    const { touched, touchedCount, prices, values, keptValues, graph } = evaluator;
    let chosen = NONE;
    let total = 0;
    for (let i = 0; i < touchedCount; i++) {
      const node = touched[i];
      const rise = prices[node] * (values[node] - keptValues[node]);
      if (rise <= 0 || graph.kinds[node] <= Kind.Number) continue;
      total += rise;
      if (this.random.fraction() * total < rise) chosen = node;
    }
    evaluator.work += 4 + (touchedCount >> 1);
    return chosen;
  }
}

export class RandomChain extends Chain {
  protected begin(): boolean {
    const slot = this.anySlot();
    return this.assignment.tryAssign(slot, this.cheapValue(slot, 1 + this.random.below(3)));
  }
}

/** Begins at a broken constraint. */
export class MendingChain extends Chain {
  protected begin(): boolean {
    const { broken, brokenCount, values } = this.assignment.evaluator;
    if (brokenCount === 0) return false;
    const node = broken[this.random.below(brokenCount)];
    return this.push(node, -values[node]);
  }
}

/** Begins at a term of the cost that is not at its best. */
export class SavingChain extends Chain {
  protected begin(): boolean {
    const { evaluator, landscape } = this.assignment;
    const { nodes, weights } = landscape.cost;
    const { values, graph } = evaluator;
    for (let left = PROBES_FOR_COSTLY_TERM; left > 0; left--) {
      const term = this.random.below(nodes.length);
      const node = nodes[term];
      const room = (weights[term] > 0 ? graph.least[node] : graph.most[node]) - values[node];
      if (room === 0) continue;
      return this.push(
        node,
        Math.abs(room) <= 1 ? room : Math.sign(room) * Math.abs(room) ** this.random.fraction(),
      );
    }
    return false;
  }
}
