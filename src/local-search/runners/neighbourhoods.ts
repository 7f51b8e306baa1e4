import { type Landscape, NONE, type Slot } from '../state/graph.js';
import { Hold } from './kernel-link.js';
import type { Random } from '../random.js';
import type { SlotTable } from '../state/slot-table.js';

/** What a neighbourhood is drawn from. */
export interface Setting {
  readonly landscape: Landscape;
  readonly slots: SlotTable;
  readonly random: Random;
  /** The slots' values in the best solution. */
  readonly values: Int32Array;
}

/** Picks about `size` slots to set free. */
export interface Neighbourhood {
  pick(setting: Setting, size: number): Iterable<Slot>;
  /** What the other integers keep of their values. */
  readonly hold: Hold;
}

const anySlot = ({ slots, random }: Setting): Slot => slots.movable[random.below(slots.movable.length)];

/** Adds the slots that `next` gives, until there are enough or it has had as many tries. */
function gather(size: number, next: () => Iterable<Slot>): Set<Slot> {
  const chosen = new Set<Slot>();
  for (let tries = 2 * size; tries > 0 && chosen.size < size; tries--) {
    for (const slot of next()) if (slot !== NONE) chosen.add(slot);
  }
  return chosen;
}

/** Some elements or variables, at random. */
const scattered = (setting: Setting, size: number): Set<Slot> => gather(size, () => [anySlot(setting)]);

/** A few whole sets, or the integers that have one of a few values. */
function wholeGroups(setting: Setting, size: number): Set<Slot> {
  const { slots, values } = setting;
  return gather(size, () => {
    const slot = anySlot(setting);
    const { grid, row } = slots.infos[slot];
    // The elements that are in no set are too many to count as one group.
    if (values[slot] === grid.vacant) return [slot];
    return grid.rows[row].filter((other) => values[other] === values[slot]).slice(0, size);
  });
}

/** A few columns, such as people with all their days. */
function columns(setting: Setting, size: number): Set<Slot> {
  return gather(size, () => {
    const { grid, column } = setting.slots.infos[anySlot(setting)];
    return grid.rows.map((row) => row[column] ?? NONE);
  });
}

/** Slots that were declared one after another, such as a run of days. */
function run({ slots, random }: Setting, size: number): Int32Array {
  const start = random.below(Math.max(slots.movable.length - size, 0) + 1);
  return slots.movable.subarray(start, start + size);
}

/** The integers whose values lie nearest to that of one of them, such as the tasks of one morning. */
function window(setting: Setting, size: number): Int32Array {
  const { slots, values } = setting;
  const numberOf = (slot: Slot): number => slots.numberOf(slot, values[slot]);
  const centre = numberOf(anySlot(setting));
  const distance = (slot: Slot): number => Math.abs(numberOf(slot) - centre);
  return slots.movable
    .slice()
    .sort((a, b) => distance(a) - distance(b))
    .subarray(0, size);
}

/** Slots that share constraints or terms of the cost, spreading out from one of those terms. */
function related(setting: Setting, size: number): Set<Slot> {
  const { landscape, slots, random, values } = setting;
  const { graph, cost } = landscape;
  const step = ({ starts, nodes }: typeof graph.users, node: number): number =>
    starts[node] === starts[node + 1]
      ? NONE
      : nodes[starts[node] + random.below(starts[node + 1] - starts[node])];
  const slotUnder = (start: number): Slot => {
    let node = start;
    while (node !== NONE && graph.slots[node] === NONE) node = step(graph.operands, node);
    return node === NONE ? anySlot(setting) : graph.slots[node];
  };
  const reached = [slotUnder(cost.nodes[random.below(cost.nodes.length)])];
  return gather(size, () => {
    const from = reached[random.below(reached.length)];
    const leaves = [
      slots.numbers[from],
      slots.atomOf(from, values[from]),
      slots.atomOf(from, slots.anyValue(from, random)),
    ];
    const users = leaves.flatMap((leaf) => (leaf === NONE ? [] : step(graph.users, leaf)));
    const next = slotUnder(users[random.below(users.length)] ?? NONE);
    reached.push(next);
    return [from, next];
  });
}

/** The kinds of neighbourhood that suit a model. */
export function neighbourhoodsFor({ slots }: Landscape): Neighbourhood[] {
  const picks: Neighbourhood['pick'][] = [scattered, related, run];
  if (slots.some(({ grid }) => grid.labels)) picks.push(wholeGroups);
  if (slots.some(({ grid }) => grid.rows.length > 1)) picks.push(columns);
  const kinds = picks.map((pick) => ({ pick, hold: Hold.Fixed }));
  if (!slots.some(({ grid }) => grid.vacant === NONE)) return kinds;
  // In a schedule, what stays fixed must be free to move up into the room that is made.
  const loose = [scattered, window].map((pick) => ({ pick, hold: Hold.AtMost }));
  return [...kinds, { pick: window, hold: Hold.Fixed }, ...loose];
}
