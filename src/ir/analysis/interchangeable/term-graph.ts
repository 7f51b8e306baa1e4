import type { Budget, Steps } from '../../../budget.js';
import { mix } from './mix.js';

/** A node of a `TermGraph`. Its operands have lower numbers. */
export type Term = number;
/** A term without operands that a symmetry may move: a member of a variable, or an element. */
export type Point = Term;
/** The image of each point that moves. */
export type Permutation = ReadonlyMap<Point, Point>;

const FUEL_PER_TERM = 10;
const FUEL_PER_OPERAND = 2;

/**
 * Expressions in which equal ones are the same term, whatever the order of a commutative operation's operands.
 * So a permutation maps the graph to itself exactly if the image of every term is a term.
 */
export class TermGraph {
  /** By term. */
  readonly labels: number[] = [];
  readonly operands: (readonly Term[])[] = [];
  readonly isUnordered: boolean[] = [];
  private readonly users: Term[][] = [];
  private readonly heights: number[] = [];
  pointCount = 0;
  operandCount = 0;
  private readonly labelNumbers = new Map<string, number>();
  /** The latest term of each hash, and by term the one before it. */
  private readonly latestByHash = new Map<number, Term>();
  private readonly earlierByHash: (Term | undefined)[] = [];

  constructor(private readonly budget: Budget) {}

  /** A new point, which only points of the same label may replace. All points come before the other terms. */
  addPoint(label: string): Point {
    this.pointCount++;
    return this.add(this.numberOf(label), [], false);
  }

  tuple(label: string, operands: Term[] = []): Term {
    return this.intern(this.numberOf(`(${label}`), operands, false);
  }

  /** A term whose operands have no order, and may repeat. */
  bag(label: string, operands: Term[]): Term {
    return this.intern(this.numberOf(`{${label}`), operands, true);
  }

  /** Whether a permutation maps the graph to itself. It is exact, and visits only the terms that change. */
  *isSymmetry(permutation: Permutation): Steps<boolean> {
    const { labels, operands, heights } = this;
    const images = new Map<Term, Term>();
    const dueAtHeight: (Set<Term> | undefined)[] = [];
    const move = (term: Term, image: Term): void => {
      images.set(term, image);
      this.budget.charge(this.users[term].length);
      for (const user of this.users[term]) (dueAtHeight[heights[user]] ??= new Set()).add(user);
    };
    for (const [point, image] of permutation) {
      if (labels[point] !== labels[image]) return false;
      move(point, image);
    }
    for (const due of dueAtHeight) {
      for (const term of due ?? []) {
        if (this.budget.isPauseDue()) yield;
        const moved = operands[term].map((operand) => images.get(operand) ?? operand);
        if (this.isUnordered[term]) sortTerms(moved);
        const image = this.find(labels[term], moved);
        if (image === undefined) return false;
        if (image !== term) move(term, image);
      }
    }
    return true;
  }

  private numberOf(label: string): number {
    const { labelNumbers } = this;
    if (!labelNumbers.has(label)) labelNumbers.set(label, labelNumbers.size);
    return labelNumbers.get(label)!;
  }

  private find(label: number, operands: readonly Term[]): Term | undefined {
    this.budget.charge(FUEL_PER_TERM + FUEL_PER_OPERAND * operands.length);
    let term = this.latestByHash.get(hashOf(label, operands));
    while (term !== undefined && !this.consistsOf(term, label, operands)) term = this.earlierByHash[term];
    return term;
  }

  private consistsOf(term: Term, label: number, operands: readonly Term[]): boolean {
    const own = this.operands[term];
    if (this.labels[term] !== label || own.length !== operands.length) return false;
    return own.every((operand, index) => operand === operands[index]);
  }

  private intern(label: number, operands: Term[], isUnordered: boolean): Term {
    if (isUnordered) sortTerms(operands);
    return this.find(label, operands) ?? this.add(label, operands, isUnordered);
  }

  private add(label: number, operands: readonly Term[], isUnordered: boolean): Term {
    const term = this.labels.push(label) - 1;
    let height = 0;
    for (const operand of operands) {
      this.users[operand].push(term);
      height = Math.max(height, this.heights[operand] + 1);
    }
    const hash = hashOf(label, operands);
    this.earlierByHash.push(this.latestByHash.get(hash));
    this.latestByHash.set(hash, term);
    this.operands.push(operands);
    this.isUnordered.push(isUnordered);
    this.users.push([]);
    this.heights.push(height);
    this.operandCount += operands.length;
    return term;
  }
}

/** It is cut to 30 bits, which engines store without allocating. */
const hashOf = (label: number, operands: readonly Term[]): number => operands.reduce(mix, mix(label, 0)) >> 2;

function sortTerms(terms: Term[]): void {
  if (terms.length > 2) terms.sort((a, b) => a - b);
  else if (terms[0] > terms[1]) terms.reverse();
}
