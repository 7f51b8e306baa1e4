import type { Budget, Steps } from '../budget.js';
import { sizeOf, valuesOf } from '../domain/ranges.js';
import type { Interchangeable, Permutation, Point } from '../ir/analysis/interchangeable.js';
import type { Member } from '../ir/analysis/members.js';
import type { Decidable } from '../kernel/branching/brancher.js';
import type { Engine } from '../kernel/core/engine.js';
import { type IntView, type Literal, not } from '../kernel/core/literals.js';
import { upperOf } from '../kernel/post/set-algebra.js';
import { equalsLiteral } from '../kernel/variables/ints.js';
import { memberLiteral } from '../kernel/variables/set-layout.js';
import type { Weights } from './weights.js';

/** One letter of a solution, and what takes its place under a permutation. */
export type Pair =
  | { readonly kind: 'literal'; readonly own: Literal; readonly image: Literal }
  | { readonly kind: 'int'; readonly own: IntView; readonly image: IntView };

/** Whether a member has an element or a value; without `element`, the whole of an integer or a Boolean. */
interface Letter {
  readonly member: Member;
  readonly element?: number;
  /** The element's point, if elements of its universe move. */
  readonly point?: Point;
  readonly weight: number;
  /** Whether it puts something in a set that moves, or gives it a value that does. */
  readonly isPlacement: boolean;
}

/** The members after so many letters are left out, and so is a set with more possible elements than the second. */
const MAX_LETTERS = 200_000;
const MAX_SET_LETTERS = 2_000;
const FUEL_PER_LETTER = 20;

/**
 * Spells a solution as one word: the heaviest letters first, and else member by member and element by element.
 * Orderings for different symmetries hold together because they all compare this same word.
 */
export class Spelling {
  private readonly elementAt = new Map<Point, number>();
  /** By point, the places of the letters that speak of it. */
  private readonly places: number[][];

  private constructor(
    private readonly letters: readonly Letter[],
    private readonly variables: readonly Decidable[],
    { elements, pointCount }: Interchangeable,
  ) {
    for (const points of new Set(elements))
      points?.forEach((point, element) => this.elementAt.set(point, element));
    this.places = Array.from({ length: pointCount }, () => []);
    letters.forEach(({ member, point }, place) => {
      this.places[member].push(place);
      if (point !== undefined) this.places[point].push(place);
    });
  }

  /** `variables` are the members, in `root`. Only what some symmetry moves is spelt. */
  static *of(
    found: Interchangeable,
    variables: readonly Decidable[],
    root: Engine,
    weights: Weights,
    budget: Budget,
  ): Steps<Spelling> {
    const moved = new Set(found.chains.flat().flatMap((permutation) => [...permutation.keys()]));
    const universes = [...new Set(found.elements)];
    const moving = new Set(
      universes.filter((points) => [...(points?.values() ?? [])].some((point) => moved.has(point))),
    );
    const letters: Letter[] = [];
    for (const [member, { kind, id }] of variables.entries()) {
      if (letters.length > MAX_LETTERS) break;
      const add = (element?: number, point?: Point): void => {
        const isPlacement = kind === 'set' ? moved.has(member) : point !== undefined;
        letters.push({ member, element, point, weight: weights.of(member, element), isPlacement });
        budget.charge(FUEL_PER_LETTER);
      };
      const points = found.elements[member];
      if (moving.has(points)) for (const [element, point] of points!) add(element, point);
      else if (!moved.has(member)) continue;
      else if (kind !== 'set') add();
      else {
        const upper = upperOf(root, id);
        if (sizeOf(upper) <= MAX_SET_LETTERS) for (const element of valuesOf(upper)) add(element);
      }
      if (budget.isPauseDue()) yield;
    }
    letters.sort((a, b) => b.weight - a.weight);
    return new Spelling(letters, variables, found);
  }

  /** The pairs that may differ, in a clone of the root. A true literal and a low integer count as the earlier. */
  *pairs(engine: Engine, permutation: Permutation): Iterable<Pair> {
    const places = Int32Array.from(
      new Set([...permutation.keys()].flatMap((point) => this.places[point])),
    ).sort();
    engine.charge(4 * places.length);
    for (const place of places) {
      const { member, element, point } = this.letters[place];
      const imageMember = permutation.get(member) ?? member;
      const imageElement =
        point === undefined ? element : this.elementAt.get(permutation.get(point) ?? point);
      engine.charge(FUEL_PER_LETTER);
      const { kind, id } = this.variables[member];
      if (kind === 'int' && element === undefined) {
        yield { kind, own: id, image: this.variables[imageMember].id };
        continue;
      }
      const own = this.literalOf(engine, member, element);
      const image = this.literalOf(engine, imageMember, imageElement);
      if (own !== image) yield { kind: 'literal', own, image };
    }
  }

  /**
   * For a model that shares out items that differ in weight: the literals that give each item to each of the
   * interchangeable places, the heaviest item first. Else none.
   */
  placements(engine: Engine): Literal[] {
    const letters = this.letters.filter(({ weight, isPlacement }) => weight > 0 && isPlacement);
    if (letters[0]?.weight === letters.at(-1)?.weight) return [];
    return letters.map(({ member, element }) => this.literalOf(engine, member, element));
  }

  private literalOf(engine: Engine, member: Member, element: number | undefined): Literal {
    const { kind, id } = this.variables[member];
    // The search tries false first.
    if (element === undefined) return not(id);
    return kind === 'set' ? memberLiteral(engine, id, element) : equalsLiteral(engine, id, element);
  }
}
