import { NO_INTS, withRoom } from '../../core/arrays.js';
import { lowestBit, withoutLowestBit } from '../../core/literals.js';

const NOBODY = -1;

/**
 * Variables and the values that each may take, as a row of bits for each variable. It finds a matching and the
 * Hall sets 32 values at a time. Here a variable is the number of its row, and a value its place in a row.
 */
export class ValueGraph {
  /** By variable, the value that it is matched with. */
  matched = NO_INTS;
  /** How many words were read. */
  work = 0;
  private count = 0;
  private width = 0;
  private rows = NO_INTS;
  /** By value, its variable; and the values that have one. */
  private owners = NO_INTS;
  private owned = NO_INTS;
  /** While matching: by variable, the one that could take its value. */
  private takers = NO_INTS;
  private visited = NO_INTS;
  /** Free values, and those whose owners can make do without them. */
  private spare = NO_INTS;
  /** The values of the variables that are visited and in no component yet. */
  private unplacedValues = NO_INTS;
  /** A row for each variable on the path: the values reached from it, and `unplacedValues` from before it. */
  private reached = NO_INTS;
  private earlier = NO_INTS;

  /** Begins a graph without edges. Making typed arrays is slow, so those of the last graph are used again. */
  reset(count: number, width: number): void {
    this.count = count;
    this.width = width;
    this.work = 0;
    this.matched = withRoom(this.matched, count);
    this.takers = withRoom(this.takers, count);
    this.rows = withRoom(this.rows, count * width).fill(0, 0, count * width);
    this.reached = withRoom(this.reached, count * width);
    this.earlier = withRoom(this.earlier, count * width);
    this.owners = withRoom(this.owners, width * 32);
    this.owned = withRoom(this.owned, width).fill(0);
    this.visited = withRoom(this.visited, width);
    this.spare = withRoom(this.spare, width);
    this.unplacedValues = withRoom(this.unplacedValues, width);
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
    for (let start = 0; start < this.count; start++) {
      this.matched[start] = this.takers[start] = NOBODY;
      const free = this.firstValue(start, this.owned);
      const crowd = free === NOBODY ? this.augment(start) : this.handOver(start, free);
      if (crowd) return crowd;
    }
    return undefined;
  }

  /** Goes breadth first from a variable to the owners of its values, and so on, until a value has no owner. */
  private augment(start: number): number[] | undefined {
    const { rows, width, owners, takers } = this;
    const seen = this.visited.fill(0);
    const reached = [start];
    for (const variable of reached) {
      const free = this.firstValue(variable, this.owned);
      if (free !== NOBODY) return this.handOver(variable, free);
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
  private handOver(last: number, free: number): undefined {
    this.owned[free >> 5] |= 1 << free;
    for (let variable = last, value = free; variable !== NOBODY; variable = this.takers[variable]) {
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
    const { count, width, matched, visited, spare, unplacedValues, reached, earlier } = this;
    const found: number[][] = [];
    const unplaced: number[] = [];
    const path: number[] = [];
    for (let column = 0; column < width; column++) {
      visited[column] = spare[column] = ~this.owned[column];
      unplacedValues[column] = 0;
    }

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
