import { lowestBit, withoutLowestBit } from '../../core/literals.js';

const NOBODY = -1;

/**
 * Variables and the values that each may take, as a row of bits for each variable. It finds a matching and the
 * Hall sets 32 values at a time. Here a variable is the number of its row, and a value its place in a row.
 */
export class ValueGraph {
  /** By variable, the value that it is matched with. */
  readonly matched: Int32Array;
  private readonly owners: Int32Array;
  private readonly owned: Int32Array;
  private readonly rows: Int32Array;
  /** How many words were read. */
  work = 0;

  constructor(
    private readonly count: number,
    private readonly width: number,
  ) {
    this.matched = new Int32Array(count).fill(NOBODY);
    this.owners = new Int32Array(width * 32);
    this.owned = new Int32Array(width);
    this.rows = new Int32Array(count * width);
  }

  allow(variable: number, column: number, mask: number): void {
    this.rows[variable * this.width + column] |= mask;
  }

  /** The values that any of the variables may take, by column. */
  valuesOf(variables: readonly number[]): Int32Array {
    const { rows, width } = this;
    const values = new Int32Array(width);
    for (const variable of variables) {
      for (let column = 0; column < width; column++) values[column] |= rows[variable * width + column];
    }
    return values;
  }

  /** Gives each variable a value of its own. If it cannot, it returns some variables that have too few between them. */
  match(): number[] | undefined {
    const takers = new Int32Array(this.count);
    const seen = new Int32Array(this.width);
    for (let start = 0; start < this.count; start++) {
      const crowd = this.augment(start, takers, seen.fill(0));
      if (crowd) return crowd;
    }
    return undefined;
  }

  /** Goes breadth first from a variable to the owners of its values, and so on, until a value has no owner. */
  private augment(start: number, takers: Int32Array, seen: Int32Array): number[] | undefined {
    const { rows, width, owners } = this;
    const reached = [start];
    takers[start] = NOBODY;
    for (const variable of reached) {
      const free = this.firstValue(variable, this.owned);
      if (free !== NOBODY) return this.handOver(variable, free, takers);
      for (let column = 0; column < width; column++) {
        const fresh = rows[variable * width + column] & ~seen[column];
        seen[column] |= fresh;
        for (let rest = fresh; rest !== 0; rest = withoutLowestBit(rest)) {
          const owner = owners[column * 32 + lowestBit(rest)];
          takers[owner] = variable;
          reached.push(owner);
        }
      }
    }
    return reached;
  }

  /** `last` takes a free value, and each variable on the path to it takes the value that the next gave up. */
  private handOver(last: number, free: number, takers: Int32Array): undefined {
    this.owned[free >> 5] |= 1 << free;
    for (let variable = last, value = free; variable !== NOBODY; variable = takers[variable]) {
      const released = this.matched[variable];
      this.matched[variable] = value;
      this.owners[value] = variable;
      value = released;
    }
  }

  /** The first value of a variable that is not among `excluded`. */
  private firstValue(variable: number, excluded: Int32Array): number {
    const { rows, width } = this;
    this.work += width;
    for (let column = 0; column < width; column++) {
      const mask = rows[variable * width + column] & ~excluded[column];
      if (mask !== 0) return column * 32 + lowestBit(mask);
    }
    return NOBODY;
  }

  /**
   * After `match`: groups of variables, each of which needs all its matched values once the earlier groups have
   * taken theirs. They are the strongly connected components from which no free value can be reached.
   */
  hallSets(): number[][] {
    const { count, width, matched } = this;
    const found: number[][] = [];
    const visited = this.owned.map((mask) => ~mask);
    // Free values, and those whose owners can make do without them.
    const spare = visited.slice();
    // The variables that are in no component yet, and their values.
    const unplaced: number[] = [];
    const unplacedValues = new Int32Array(width);
    // For each variable on the path: the values reached from it, and `unplacedValues` from before it.
    const path: number[] = [];
    const reached = new Int32Array(count * width);
    const earlier = new Int32Array(count * width);

    const enter = (variable: number): void => {
      const frame = path.length * width;
      for (let column = 0; column < width; column++) {
        reached[frame + column] = this.rows[variable * width + column];
        earlier[frame + column] = unplacedValues[column];
      }
      visited[matched[variable] >> 5] |= 1 << matched[variable];
      unplacedValues[matched[variable] >> 5] |= 1 << matched[variable];
      path.push(variable);
      unplaced.push(variable);
    };

    const leave = (): void => {
      const variable = path.pop()!;
      const frame = path.length * width;
      let leadsBack = 0;
      let leadsOut = 0;
      for (let column = 0; column < width; column++) {
        leadsBack |= reached[frame + column] & earlier[frame + column];
        leadsOut |= reached[frame + column] & spare[column];
        if (frame > 0) reached[frame - width + column] |= reached[frame + column];
      }
      if (leadsBack !== 0) return;
      const component = unplaced.splice(unplaced.lastIndexOf(variable));
      for (const member of component) {
        unplacedValues[matched[member] >> 5] ^= 1 << matched[member];
        if (leadsOut !== 0) spare[matched[member] >> 5] |= 1 << matched[member];
      }
      if (leadsOut === 0) found.push(component);
    };

    for (let root = 0; root < count; root++) {
      if ((visited[matched[root] >> 5] & (1 << matched[root])) === 0) enter(root);
      while (path.length > 0) {
        const value = this.firstValue(path[path.length - 1], visited);
        if (value === NOBODY) leave();
        else enter(this.owners[value]);
      }
    }
    return found;
  }
}
