import type { Steps } from '../../budget.js';
import type { Meter } from '../simplex/matrix.js';
import type { Program, Row } from './program.js';

/** The search for cliques may take this many steps for each member of those that are stated. */
const STEPS_PER_MEMBER = 200;
const MAX_STEPS_PER_CLIQUE = 200_000;
const STEPS_PER_FUEL = 6;

/** Twice a column, for "it is 1"; one more, for "it is 0". */
type Member = number;

/**
 * Grows each row that says "at most one of these" by whatever else excludes them all, and drops the pairs that it
 * then covers. Three pairs allow a half of each of three things, and their clique does not.
 */
export function* mergeCliques(meter: Meter, program: Program): Steps<Program> {
  const cliques: Clique[] = [];
  for (const row of program.rows) {
    cliques.push(...cliquesOf(row, program));
    if ((meter.fuel -= 15) < 0) yield;
  }
  const graph = new ConflictGraph(2 * program.items.length, cliques);
  const rows = program.rows.slice();
  const dropped = new Set<Row>();
  let allowed = STEPS_PER_MEMBER * cliques.reduce((size, { members }) => size + members.length, 0);
  for (const { row, members } of cliques.sort((a, b) => b.members.length - a.members.length)) {
    if (allowed < 0) break;
    if (dropped.has(row)) continue;
    const grown = graph.grow(members);
    if (grown.length > members.length) rows.push(rowOf(grown));
    if (grown.length > 2) {
      for (const inner of graph.within(grown)) {
        const isOneSided = inner.row.low === -Infinity || inner.row.high === Infinity;
        if (isOneSided && inner.members.length < grown.length) dropped.add(inner.row);
      }
    }
    allowed -= graph.steps;
    meter.fuel -= 10 + ((graph.steps / STEPS_PER_FUEL) | 0);
    graph.steps = 0;
    if (meter.fuel < 0) yield;
  }
  return { ...program, rows: rows.filter((row) => !dropped.has(row)) };
}

interface Clique {
  readonly row: Row;
  readonly members: readonly Member[];
}

function cliquesOf(row: Row, { lows, highs }: Program): Clique[] {
  const { columns, weights } = row;
  const isPlain = (column: number, i: number): boolean =>
    Math.abs(weights[i]) === 1 && lows[column] === 0 && highs[column] === 1;
  if (columns.length < 2 || !columns.every(isPlain)) return [];
  return [1, -1].flatMap((side) => {
    const negatives = weights.filter((weight) => weight * side < 0).length;
    if ((side > 0 ? row.high : -row.low) + negatives !== 1) return [];
    return { row, members: columns.map((column, i) => 2 * column + (weights[i] * side < 0 ? 1 : 0)) };
  });
}

function rowOf(members: readonly Member[]): Row {
  return {
    columns: members.map((member) => member >> 1),
    weights: members.map((member) => (member & 1 ? -1 : 1)),
    low: -Infinity,
    high: 1 - members.filter((member) => member & 1).length,
  };
}

/** Two members conflict if a clique holds both. */
class ConflictGraph {
  steps = 0;
  private readonly cliquesByMember: (Clique[] | undefined)[];
  private readonly stamps: Int32Array;
  private stamp = 0;

  constructor(memberCount: number, cliques: readonly Clique[]) {
    this.cliquesByMember = new Array<Clique[] | undefined>(memberCount).fill(undefined);
    this.stamps = new Int32Array(memberCount);
    for (const clique of cliques)
      for (const member of clique.members) (this.cliquesByMember[member] ??= []).push(clique);
  }

  /** The members, and greedily some that conflict with all of them and with each other. */
  grow(members: readonly Member[]): Member[] {
    const grown = members.slice();
    const degree = (member: Member): number => this.cliquesByMember[member]!.length;
    const loneliest = members.reduce((a, b) => (degree(b) < degree(a) ? b : a));
    this.mark(members);
    const near = new Set<Member>();
    for (const clique of this.cliquesByMember[loneliest]!) {
      for (const other of clique.members) if (this.stamps[other] !== this.stamp) near.add(other);
      this.steps += 4 * clique.members.length;
    }
    let candidates = [...near];
    for (let next = 0; candidates.length > 0 && this.steps < MAX_STEPS_PER_CLIQUE; next++) {
      if (next === grown.length) grown.push(candidates.pop()!);
      candidates = this.inConflictWith(grown[next], candidates);
    }
    return grown;
  }

  /** The cliques that have no other members than these. */
  *within(members: readonly Member[]): Iterable<Clique> {
    this.mark(members);
    for (const member of members) {
      for (const clique of this.cliquesByMember[member]!) {
        this.steps++;
        if (
          clique.members[0] === member &&
          clique.members.every((other) => this.stamps[other] === this.stamp)
        )
          yield clique;
      }
    }
  }

  private inConflictWith(member: Member, candidates: readonly Member[]): Member[] {
    const stamp = ++this.stamp;
    for (const { members } of this.cliquesByMember[member]!) {
      for (let i = 0; i < members.length; i++) this.stamps[members[i]] = stamp;
      this.steps += members.length;
    }
    return candidates.filter((candidate) => this.stamps[candidate] === stamp);
  }

  private mark(members: readonly Member[]): void {
    this.stamp++;
    for (const member of members) this.stamps[member] = this.stamp;
  }
}
