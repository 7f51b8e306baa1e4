import type { Matrix } from './matrix.js';

/** Where the simplex method stands. All but `basis` is by variable: the columns, and then a slack for each row. */
export class Vertex {
  /** By position, the basic variables. */
  readonly basis: Int32Array;
  /** 1 for a variable at its lower bound, −1 at its upper bound, and 0 in the basis. */
  readonly sides: Int8Array;
  readonly values: Float64Array;
  readonly reducedCosts: Float64Array;
  /** For a basic variable, the squared length of its row of the inverse. */
  readonly edgeWeights: Float64Array;
  cost = 0;

  /** The vertex at which all the slacks are basic. */
  constructor({ width, height }: Matrix) {
    this.basis = new Int32Array(height).map((_, row) => width + row);
    this.sides = new Int8Array(width + height).fill(1, 0, width);
    this.values = new Float64Array(width + height);
    this.reducedCosts = new Float64Array(width + height);
    this.edgeWeights = new Float64Array(width + height).fill(1);
  }

  copy(other: Vertex): void {
    this.basis.set(other.basis);
    this.sides.set(other.sides);
    this.values.set(other.values);
    this.reducedCosts.set(other.reducedCosts);
    this.edgeWeights.set(other.edgeWeights);
    this.cost = other.cost;
  }

  /**
   * Takes over the basis of a matrix with the same columns, in which each row had the given place or was absent.
   * Only rows whose slacks were basic may have gone.
   */
  inherit(other: Vertex, places: readonly (number | undefined)[]): void {
    const { sides, edgeWeights, basis } = this;
    const width = sides.length - basis.length;
    sides.set(other.sides.subarray(0, width));
    edgeWeights.set(other.edgeWeights.subarray(0, width));
    this.values.set(other.values.subarray(0, width));
    places.forEach((place, row) => {
      if (place === undefined) return;
      sides[width + row] = other.sides[width + place];
      edgeWeights[width + row] = other.edgeWeights[width + place];
    });
    for (let variable = 0, position = 0; variable < sides.length; variable++)
      if (sides[variable] === 0) basis[position++] = variable;
  }
}
