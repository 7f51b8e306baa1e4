/**
 * Picks the variable that enters the basis. As the duals move, each candidate's reduced cost reaches zero at its
 * ratio. Flipping that candidate to its other bound lets them move on, until the flips would overshoot the row.
 */
export class RatioTest {
  count = 0;
  /** After `choose`, so many of the first `variables` are to be flipped. */
  flipCount = 0;
  readonly variables: Int32Array;
  /** By variable: its ratio, the size of its pivot, and how much of the row's violation its flip takes away. */
  private readonly ratios: Float64Array;
  private readonly pivots: Float64Array;
  private readonly reliefs: Float64Array;

  constructor(variableCount: number) {
    this.variables = new Int32Array(variableCount);
    this.ratios = new Float64Array(variableCount);
    this.pivots = new Float64Array(variableCount);
    this.reliefs = new Float64Array(variableCount);
  }

  /** All three numbers are magnitudes. */
  add(variable: number, reducedCost: number, pivot: number, range: number): void {
    this.variables[this.count++] = variable;
    this.ratios[variable] = reducedCost / pivot;
    this.pivots[variable] = pivot;
    this.reliefs[variable] = pivot * range;
  }

  /** -1 if all the flips together cannot mend the row. Among near ties, the largest pivot is the most stable. */
  choose(violation: number, tolerance: number): number {
    const { variables, ratios, pivots, count } = this;
    const first = (this.flipCount = this.selectFlips(violation));
    let limit = Infinity;
    for (let i = first; i < count; i++)
      limit = Math.min(limit, ratios[variables[i]] + tolerance / pivots[variables[i]]);
    let best = -1;
    for (let i = first; i < count; i++) {
      const variable = variables[i];
      if (ratios[variable] <= limit && (best < 0 || pivots[variable] > pivots[best])) best = variable;
    }
    return best;
  }

  /** Moves the flips to the front by quickselect, and counts them. */
  private selectFlips(violation: number): number {
    const { variables, ratios, reliefs } = this;
    let from = 0;
    for (let to = this.count, left = violation; from < to;) {
      const middle = (from + to) >> 1;
      const splitter = variables[middle];
      const ratio = ratios[splitter];
      variables[middle] = variables[--to];
      let end = from;
      let relief = 0;
      for (let i = from; i < to; i++) {
        const variable = variables[i];
        // Ties go to either side, or many equal ratios would take quadratic time.
        if (ratios[variable] > ratio || (ratios[variable] === ratio && (i & 1) === 0)) continue;
        relief += reliefs[variable];
        variables[i] = variables[end];
        variables[end++] = variable;
      }
      variables[to++] = variables[end];
      variables[end] = splitter;
      if (relief >= left) to = end;
      else if (relief + reliefs[splitter] >= left) return end;
      else {
        left -= relief + reliefs[splitter];
        from = end + 1;
      }
    }
    return from;
  }
}
