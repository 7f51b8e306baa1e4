import type { Budget, Steps } from '../../budget.js';
import type { IR } from '../nodes.js';
import { findBlockChains } from './interchangeable/blocks.js';
import { Refiner } from './interchangeable/colouring.js';
import { mix } from './interchangeable/mix.js';
import { type ElementPoints, readModelGraph } from './interchangeable/model-graph.js';
import type { Permutation, Point } from './interchangeable/term-graph.js';
import { findTwins, swapOf } from './interchangeable/twins.js';

export type { ElementPoints, Permutation, Point };

/** What can change places in a model. A point is a member, by its number, or else an element or a value. */
export interface Interchangeable {
  readonly pointCount: number;
  /** By member, the points of its elements or values, unless the model computes with those. */
  readonly elements: readonly (ElementPoints | undefined)[];
  /**
   * Each permutation takes solutions to solutions of the same objective. A chain swaps the first of some
   * interchangeable things with the second, then the second with the third, and so on. A swap of
   * values under a `Cap` is the exception: it is sure to keep a solution, and as good, only if it frees a higher value.
   */
  readonly chains: readonly (readonly Permutation[])[];
}

/** What each of the two searches for symmetries may cost. Past that, some are missed. */
const MAX_FUEL = 40_000_000;

/**
 * Finds symmetries in a model that has one objective at most and no preferences. Hashes suggest them, and each is
 * then checked exactly. Undefined if it finds none, or the model is too large to look.
 */
export function* findInterchangeable(ir: IR, budget: Budget): Steps<Interchangeable | undefined> {
  const model = yield* readModelGraph(ir, budget);
  if (!model) return undefined;
  const { graph, elements, cappedValues } = model;
  const { pointCount } = graph;
  const refiner = new Refiner(graph, budget);
  const colours = yield* refiner.refine(
    Int32Array.from({ length: pointCount }, (_, point) => mix(graph.labels[point], 0)),
  );
  const classes = yield* findTwins(graph, colours, budget, MAX_FUEL);

  // What is left to find takes the first twin of a class to the first of another, and so on.
  for (const twins of classes) twins.forEach((point, rank) => (colours[point] = mix(colours[point], rank)));
  const blockChains = yield* findBlockChains(
    graph,
    refiner,
    yield* refiner.refine(colours),
    budget,
    MAX_FUEL,
  );

  const twinChains = classes.map((twins) => twins.slice(1).map((point, rank) => swapOf(twins[rank], point)));
  // Capped values are sure to be used from the lowest only if nothing else moves with them.
  const isSafe = (permutation: Permutation): boolean =>
    ![...permutation.keys()].some((point) => cappedValues.has(point));
  const chains = [...blockChains.filter((chain) => chain.every(isSafe)), ...twinChains];
  return chains.length > 0 ? { pointCount, elements, chains } : undefined;
}
