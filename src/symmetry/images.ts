import { sizeOf, valuesOf } from '../domain/ranges.js';
import type { ElementPoints, Interchangeable, Permutation, Point } from '../ir/analysis/interchangeable.js';
import type { Member } from '../ir/analysis/members.js';
import type { Decidable } from '../kernel/branching/brancher.js';
import type { Engine } from '../kernel/core/engine.js';
import { type IntView, type Literal, not } from '../kernel/core/literals.js';
import { upperOf } from '../kernel/post/set-algebra.js';
import { equalsLiteral } from '../kernel/variables/ints.js';
import { memberLiteral } from '../kernel/variables/set-layout.js';

/** One fact or integer of a solution, and what takes its place under a permutation. */
export type Pair =
  | { readonly kind: 'literal'; readonly own: Literal; readonly image: Literal }
  | { readonly kind: 'int'; readonly own: IntView; readonly image: IntView };

/** A set with more possible elements than this is left out, unless its elements move. */
const MAX_LISTED_ELEMENTS = 2_000;
const FUEL_PER_PAIR = 10;

/**
 * Spells out a solution beside its image: member by member, and element by element within each. The spelling is the
 * same for every permutation, which is what lets orderings for different symmetries hold together.
 */
export class Images {
  private readonly elementAt = new Map<Point, number>();
  /** By member, its elements if any symmetry moves one of them. */
  private readonly movingElements: (ElementPoints | undefined)[];

  /** `root` must stay as it is. */
  constructor(
    { elements, chains }: Interchangeable,
    private readonly variables: readonly Decidable[],
    private readonly root: Engine,
  ) {
    const moved = new Set(chains.flat().flatMap((permutation) => [...permutation.keys()]));
    const moving = new Set(elements);
    for (const points of moving) {
      if (!points || ![...points.values()].some((point) => moved.has(point))) moving.delete(points);
      else for (const [element, point] of points) this.elementAt.set(point, element);
    }
    this.movingElements = elements.map((points) => (moving.has(points) ? points : undefined));
  }

  /** The pairs that may differ, in a clone of the root. A true literal and a low integer count as the earlier. */
  *pairs(engine: Engine, permutation: Permutation): Iterable<Pair> {
    const { variables } = this;
    const moved = [...permutation.keys()].sort((a, b) => a - b);
    const movedElements = moved.filter((point) => this.elementAt.has(point));
    const movedMembers = moved.filter((point) => point < variables.length);
    for (const member of movedElements.length > 0 ? variables.keys() : movedMembers) {
      engine.charge(1);
      for (const pair of this.pairsOf(engine, member, permutation, movedElements)) {
        engine.charge(FUEL_PER_PAIR);
        if (pair.own !== pair.image) yield pair;
      }
    }
  }

  private *pairsOf(
    engine: Engine,
    member: Member,
    permutation: Permutation,
    movedElements: readonly Point[],
  ): Iterable<Pair> {
    const { elementAt } = this;
    const { kind, id: own } = this.variables[member];
    const { id: image } = this.variables[permutation.get(member) ?? member];
    const has = (id: number, element: number): Literal =>
      kind === 'set' ? memberLiteral(engine, id, element) : equalsLiteral(engine, id, element);
    const isMoved = permutation.has(member);
    const points = this.movingElements[member];
    if (points) {
      for (const point of isMoved ? points.values() : movedElements) {
        const element = elementAt.get(point)!;
        if (points.get(element) !== point) continue;
        const imageElement = elementAt.get(permutation.get(point) ?? point)!;
        yield { kind: 'literal', own: has(own, element), image: has(image, imageElement) };
      }
    } else if (!isMoved) return;
    else if (kind === 'int') yield { kind, own, image };
    // The search tries false first.
    else if (kind === 'bool') yield { kind: 'literal', own: not(own), image: not(image) };
    else {
      const upper = upperOf(this.root, own);
      for (const element of sizeOf(upper) <= MAX_LISTED_ELEMENTS ? valuesOf(upper) : []) {
        yield { kind: 'literal', own: has(own, element), image: has(image, element) };
      }
    }
  }
}
