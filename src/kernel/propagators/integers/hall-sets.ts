import { sizeOf } from '../../../domain/ranges.js';
import { newCells, onBits, onMin, onTrue } from '../../core/build.js';
import type { Engine } from '../../core/engine.js';
import {
  complement,
  countBits,
  type IntView,
  type Literal,
  lowestBit,
  negate,
  withoutLowestBit,
} from '../../core/literals.js';
import { WAKE_LAST } from '../../core/network.js';
import { Propagator } from '../../core/propagator.js';
import { bitOf, blockOf, elementAt, maskWithin, pieceFrom } from '../../variables/blocks.js';
import { citeDomain, domainOf, knownValues, removeValue } from '../../variables/ints.js';
import { ValueGraph } from './value-graph.js';

/** A graph of more words than this is not matched at every node of a search, but as often as this much would be. */
const WORDS_PER_RUN = 4096;

/** Some values: by block, a mask of them. */
type Values = Map<number, number>;

/**
 * guard → the integers all differ. Domain consistent, by a matching: n variables that have only n values between
 * them (a Hall set) take those from all the others. It counts on another propagator to handle fixed variables.
 */
export class HallSets extends Propagator {
  /** The cell that holds how many more runs to skip. */
  private rest = 0;
  /** Scratch for one run. */
  private readonly graph = new ValueGraph();

  constructor(
    private readonly variables: readonly IntView[],
    private readonly guard: Literal,
  ) {
    super();
  }

  attach(engine: Engine): void {
    this.rest = newCells(engine);
    for (const x of this.variables) {
      const values = knownValues(engine, x);
      if (values === undefined) for (const view of [x, negate(x)]) onMin(engine, view, this.id, WAKE_LAST);
      else
        for (const word of engine.net.sets[values].slots)
          onBits(engine, complement(word), this.id, WAKE_LAST);
    }
    onTrue(engine, this.guard, this.id, WAKE_LAST);
  }

  propagate(engine: Engine): boolean {
    if (!engine.isTrue(this.guard)) return true;
    if (engine.level > 0 && engine.cell(this.rest) > 0) {
      engine.setCell(this.rest, engine.cell(this.rest) - 1);
      return true;
    }
    const open: IntView[] = [];
    for (const x of this.variables) if (!engine.isFixed(x)) open.push(x);
    const tight = tightVariables(engine, open);
    if (tight.length === 0) return true;

    const { graph } = this;
    const blocks = fillGraph(engine, graph, tight);
    if (engine.level > 0)
      engine.setCell(this.rest, Math.floor((tight.length * blocks.length) / WORDS_PER_RUN));
    const crowd = graph.match();
    const hallSets = crowd ? [] : graph.hallSets();
    engine.fuel -= 40 + 8 * tight.length + (graph.work >> 2);
    if (crowd) {
      const values: Values = new Map(
        Array.from(graph.valuesOf(crowd), (mask, column) => [blocks[column], mask]),
      );
      this.citeConfinement(
        engine,
        crowd.map((row) => tight[row]),
        values,
      );
      return engine.fail();
    }
    for (const rows of hallSets) {
      if (rows.length === open.length) break;
      const values: Values = new Map();
      for (const row of rows) {
        const block = blocks[graph.matched[row] >> 5];
        values.set(block, (values.get(block) ?? 0) | (1 << graph.matched[row]));
      }
      if (
        !this.reserve(
          engine,
          rows.map((row) => tight[row]),
          values,
          open,
        )
      )
        return false;
    }
    return true;
  }

  /** Takes the values of a Hall set from the other variables. */
  private reserve(
    engine: Engine,
    members: readonly IntView[],
    values: Values,
    open: readonly IntView[],
  ): boolean {
    // In a search, a wide member may have kept a value that an earlier Hall set needs.
    if (!this.citeConfinement(engine, members, values)) return true;
    const isMember = new Set(members);
    engine.fuel -= open.length * values.size;
    return open.every((x) => isMember.has(x) || removeValues(engine, x, values));
  }

  /** States as premises that the members can take only these values, and tells whether that is so. */
  private citeConfinement(engine: Engine, members: readonly IntView[], values: Values): boolean {
    engine.because().literal(this.guard);
    let isConfined = true;
    for (const x of members) {
      const set = knownValues(engine, x);
      forEachBlock(engine, x, (block, mask) => (isConfined &&= (mask & ~(values.get(block) ?? 0)) === 0));
      if (set === undefined) citeDomain(engine, x);
      else if (engine.recording) {
        const { firstBlocks, slots } = engine.net.sets[set];
        const [low, high] = [engine.min(x), engine.max(x)];
        engine.premises.bounds(x);
        firstBlocks.forEach((block, piece) => {
          if (block < blockOf(low) || block > blockOf(high)) return;
          const others = maskWithin(block, low, high) & ~(values.get(block) ?? 0);
          engine.premises.bits(complement(slots[piece]), others);
        });
      }
    }
    return isConfined;
  }
}

/** The variables that may be in a Hall set: one of n variables needs n that have at most n values. */
function tightVariables(engine: Engine, open: readonly IntView[]): IntView[] {
  const sizes = open.map((x) => countValues(engine, x, open.length));
  const counts = new Array<number>(open.length + 1).fill(0);
  for (const size of sizes) counts[size]++;
  let largest = -1;
  for (let size = 0, count = 0; size < open.length; size++) {
    count += counts[size];
    if (count >= size) largest = size;
  }
  engine.fuel -= open.length;
  return open.filter((_, i) => sizes[i] <= largest);
}

/** How many values an integer has, or `limit` if that is less. */
function countValues(engine: Engine, x: IntView, limit: number): number {
  const values = knownValues(engine, x);
  if (values === undefined) return Math.min(sizeOf(domainOf(engine, x)), limit);
  const layout = engine.net.sets[values];
  const { slots } = layout;
  let count = 0;
  for (
    let piece = pieceFrom(layout, blockOf(engine.min(x)));
    piece < slots.length && count < limit;
    piece++
  ) {
    count += countBits(~engine.bits[complement(slots[piece])]);
  }
  return Math.min(count, limit);
}

/** Visits the values of an integer that has few. A block may come more than once. */
function forEachBlock(engine: Engine, x: IntView, visit: (block: number, mask: number) => void): void {
  const values = knownValues(engine, x);
  if (values === undefined) {
    for (const [low, high] of domainOf(engine, x)) {
      for (let block = blockOf(low); block <= blockOf(high); block++)
        visit(block, maskWithin(block, low, high));
    }
    return;
  }
  const { firstBlocks, slots } = engine.net.sets[values];
  for (let piece = 0; piece < slots.length; piece++) {
    const possible = ~engine.bits[complement(slots[piece])];
    if (possible !== 0) visit(firstBlocks[piece], possible);
  }
}

/** Makes the graph that of some variables, and returns the block of values that each of its columns stands for. */
function fillGraph(engine: Engine, graph: ValueGraph, variables: readonly IntView[]): number[] {
  const columns = new Map<number, number>();
  // Row, column and mask, flattened.
  const edges: number[] = [];
  variables.forEach((x, row) =>
    forEachBlock(engine, x, (block, mask) => {
      let column = columns.get(block);
      if (column === undefined) columns.set(block, (column = columns.size));
      edges.push(row, column, mask);
    }),
  );
  graph.reset(variables.length, columns.size);
  for (let i = 0; i < edges.length; i += 3) graph.allow(edges[i], edges[i + 1], edges[i + 2]);
  return [...columns.keys()];
}

/** Removes values on the premises stated so far. */
function removeValues(engine: Engine, x: IntView, values: Values): boolean {
  const set = knownValues(engine, x);
  if (set !== undefined) {
    const layout = engine.net.sets[set];
    for (const [block, mask] of values) {
      const piece = pieceFrom(layout, block);
      if (layout.firstBlocks[piece] === block && !engine.setBits(complement(layout.slots[piece]), mask))
        return false;
    }
    return true;
  }
  if (engine.level === 0) {
    for (const [block, mask] of values) {
      for (let rest = mask; rest !== 0; rest = withoutLowestBit(rest)) {
        if (!removeValue(engine, x, elementAt(block, lowestBit(rest)))) return false;
      }
    }
    return true;
  }
  // In a search, a wide integer loses values only at its bounds.
  for (const view of [x, negate(x)]) {
    const isTaken = (bound: number): boolean => {
      const value = view === x ? bound : 0 - bound;
      return ((values.get(blockOf(value)) ?? 0) & (1 << bitOf(value))) !== 0;
    };
    let bound = engine.min(view);
    while (isTaken(bound)) bound++;
    const { head } = engine.premises;
    engine.premises.min(view);
    if (!engine.setMin(view, bound)) return false;
    engine.premises.head = head;
  }
  return true;
}
