import type { Assignment } from '../state/assignment.js';
import { Kind, type NodeId, NONE, type Slot } from '../state/graph.js';
import type { Random } from '../random.js';
import { Move } from './move.js';

const RANDOM_PROBES = 6;
const MAX_SCANNED_OPERANDS = 64;
/** How many values are compared for a slot that has to leave its own. */
const VALUE_TRIES = 3;
/** A sum over fewer atoms than this is searched as quickly as its group. */
const LEAST_GROUP_SUM = 8;

/** A move that can change a node in a wanted direction, by following its operands down to a slot. */
export abstract class Pushing extends Move {
  /** By node: the group of its operands, if all are atoms of one group with weights of one sign; else `NONE`. */
  private readonly groups: Int32Array;

  constructor(assignment: Assignment, random: Random, groups: Int32Array) {
    super(assignment, random);
    this.groups = groups;
  }

  /** Changes one slot so that `start` is likely to change by `amount`, and tells whether it found one. */
  protected push(start: NodeId, amount: number): boolean {
    const { evaluator, slots } = this.assignment;
    const { graph, inputs, values } = evaluator;
    const { starts, nodes, weights } = graph.operands;
    let wanted = amount;
    // Whether any change will do, as when two numbers must come to differ.
    let isAimless = false;
    for (let node = start; ;) {
      const kind = graph.kinds[node];
      const low = graph.lows[node];
      const high = graph.highs[node];
      if (kind === Kind.Atom)
        return wanted > 0
          ? this.assignment.tryAssign(graph.slots[node], low)
          : this.displace(graph.slots[node]);
      if (kind === Kind.Number) {
        const slot = graph.slots[node];
        if (isAimless) return this.displace(slot);
        const isUp = wanted > 0;
        const number = values[node] + (isUp ? Math.ceil(wanted) : Math.floor(wanted));
        return this.assignment.tryAssign(slot, slots.valueToward(slot, number, isUp));
      }
      const first = starts[node];
      const count = starts[node + 1] - first;
      if (count === 0) return false;
      if (kind === Kind.Repeats && values[node] > 0 && wanted < 0) {
        isAimless = true;
        wanted = this.random.chance(0.5) ? 1 : -1;
        node = this.repeatedOperand(node);
        if (node === NONE) return false;
        continue;
      }
      if (kind >= Kind.Lookup) {
        const isLeaderWanted = kind === Kind.Crowding || (kind === Kind.Extreme && wanted * low < 0);
        if (kind === Kind.Crowding) wanted = -low;
        else if (kind === Kind.Formula || kind === Kind.Lookup) isAimless = true;
        node = isLeaderWanted ? this.leaderOf(node) : nodes[first + this.random.below(count)];
        continue;
      }
      if (kind === Kind.Within || kind === Kind.Outside) {
        const input = inputs[node];
        const toRange = input < low ? low - input : input > high ? high - input : 0;
        const isInsideWanted = wanted > 0 === (kind === Kind.Within);
        isAimless = !isInsideWanted && low === high;
        wanted = isInsideWanted ? toRange : toRange !== 0 ? -toRange : this.wayOut(input, low, high);
        if (wanted === 0) return false;
      }
      if (this.groups[node] !== NONE && wanted * weights[first] < 0) {
        const holder = this.anyHolder(this.groups[node]);
        return holder !== NONE && this.displace(holder);
      }
      const at = this.ableOperand(first, count, wanted);
      if (at === NONE) return false;
      wanted /= weights[at];
      node = nodes[at];
    }
  }

  private wayOut(input: number, low: number, high: number): number {
    const isUp = low === -Infinity || (high < Infinity && this.random.chance(0.5));
    return isUp ? high + 1 - input : low - 1 - input;
  }

  /** An operand that equals another. Of two that clash, the one that this move has not changed gives way. */
  private repeatedOperand(node: NodeId): NodeId {
    const { evaluator } = this.assignment;
    const { graph, values, keptValues, repeated } = evaluator;
    const { starts, nodes } = graph.operands;
    const count = evaluator.repeats(node);
    if (count === 0) return NONE;
    const value = values[repeated[this.random.below(count)]];
    let chosen = NONE;
    for (let at = starts[node], seen = 0; at < starts[node + 1]; at++) {
      const operand = nodes[at];
      if (values[operand] === value && keptValues[operand] === value && this.random.below(++seen) === 0)
        chosen = operand;
    }
    return chosen;
  }

  /** An operand that is the extreme one. */
  private leaderOf(node: NodeId): NodeId {
    const { evaluator } = this.assignment;
    const { graph, values } = evaluator;
    const { starts, nodes } = graph.operands;
    const count = starts[node + 1] - starts[node];
    let leader = nodes[starts[node] + this.random.below(count)];
    for (let i = 0, at = this.random.below(count); i < count; i++, at = at + 1 === count ? 0 : at + 1) {
      const operand = nodes[starts[node] + at];
      if (graph.lows[node] * (values[operand] - values[leader]) > 0) leader = operand;
    }
    evaluator.work += count >> 1;
    return leader;
  }

  /** The place of a random operand that can move a sum the wanted way, or `NONE`. */
  private ableOperand(first: number, count: number, wanted: number): number {
    const { assignment, random } = this;
    const { evaluator } = assignment;
    const { graph, values } = evaluator;
    const { nodes, weights } = graph.operands;
    const probes = count > RANDOM_PROBES ? RANDOM_PROBES : 1;
    const tries = Math.min(count + probes - 1, MAX_SCANNED_OPERANDS);
    for (let i = 0, offset = 0; i < tries; i++) {
      offset = i < probes ? random.below(count) : offset + 1 === count ? 0 : offset + 1;
      const node = nodes[first + offset];
      const hasRoom =
        wanted * weights[first + offset] > 0
          ? values[node] < graph.most[node]
          : values[node] > graph.least[node];
      if (!hasRoom || (graph.slots[node] !== NONE && assignment.isMoved(graph.slots[node]))) continue;
      evaluator.work += 1 + (i >> 1);
      return first + offset;
    }
    evaluator.work += tries >> 1;
    return NONE;
  }

  /** Moves a slot off its value: often to one that this move has freed, which closes a cycle of trades. */
  private displace(slot: Slot): boolean {
    const { assignment, random } = this;
    if (assignment.movedCount > 0 && random.chance(0.7)) {
      const earlier = assignment.moved[random.chance(0.5) ? 0 : random.below(assignment.movedCount)];
      const { infos } = assignment.slots;
      if (
        infos[earlier].grid === infos[slot].grid &&
        assignment.tryAssign(slot, assignment.keptValues[earlier])
      )
        return true;
    }
    return assignment.tryAssign(slot, this.cheapValue(slot, 1 + random.below(VALUE_TRIES)));
  }
}

/** Finds the nodes that count or weigh the holders of one group, such as the load of a bin. */
export function groupsOfSums({ evaluator, slots }: Assignment): Int32Array {
  const { kinds, lows, operands, slots: slotsOfLeaves } = evaluator.graph;
  const { starts, nodes, weights } = operands;
  const groupOf = (node: NodeId): number =>
    kinds[node] === Kind.Atom ? slots.firstGroups[slotsOfLeaves[node]] + lows[node] : NONE;
  const groups = new Int32Array(kinds.length).fill(NONE);
  for (let node = 0; node < kinds.length; node++) {
    const first = starts[node];
    const end = starts[node + 1];
    if (end - first < LEAST_GROUP_SUM) continue;
    const group = groupOf(nodes[first]);
    let at = first;
    while (at < end && groupOf(nodes[at]) === group && weights[at] * weights[first] > 0) at++;
    if (at < end || group === NONE) continue;
    // A sum over a few of the row's slots would seldom be changed by a random holder.
    const { grid, row } = slots.infos[slotsOfLeaves[nodes[first]]];
    if (2 * (end - first) >= grid.rows[row].length) groups[node] = group;
  }
  return groups;
}
