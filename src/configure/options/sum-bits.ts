import type { Steps } from '../../budget.js';
import type { Range } from '../../domain/ranges.js';

/** Shifting this many bits is about a slice of work. */
const BITS_PER_STEP = 2 ** 23;

/** One of some amounts is added. */
interface OneOf {
  readonly amounts: readonly number[];
}

/** Any of some weights are added, as many as `sizes` has true at; without it, any number. */
interface Subset {
  readonly weights: readonly number[];
  readonly sizes?: readonly boolean[];
}

export type Addend = OneOf | Subset;

const least = (numbers: readonly number[]): number => numbers.reduce((a, b) => Math.min(a, b), Infinity);

/** How many bits the sums of the addends span, and how many times those are shifted. */
export function effortOf(addends: readonly Addend[]): { span: number; shifts: number } {
  let span = 1;
  let shifts = 0;
  for (const addend of addends) {
    if ('amounts' in addend) {
      span += -least(addend.amounts.map((amount) => -amount)) - least(addend.amounts);
      shifts += addend.amounts.length;
    } else {
      span += addend.weights.reduce((sum, weight) => sum + Math.abs(weight), 0);
      shifts += addend.weights.length * (addend.sizes ? addend.sizes.lastIndexOf(true) + 1 : 1);
    }
  }
  return { span, shifts };
}

/** Every value of `offset` plus the addends, by dynamic programming on a bit for each value. */
export function* reachableSums(addends: readonly Addend[], offset: number): Steps<Range[]> {
  const shiftsPerStep = Math.ceil(BITS_PER_STEP / effortOf(addends).span);
  let shifts = 0;
  let reached = 1n;
  let lowest = offset;
  for (const addend of addends) {
    if ('amounts' in addend) {
      const [before, floor] = [reached, least(addend.amounts)];
      reached = 0n;
      lowest += floor;
      for (const amount of addend.amounts) {
        reached |= before << BigInt(amount - floor);
        if (++shifts % shiftsPerStep === 0) yield;
      }
      continue;
    }
    const { weights, sizes } = addend;
    const bySize = [reached, ...new Array<bigint>(sizes ? sizes.lastIndexOf(true) : 0).fill(0n)];
    for (const weight of weights) {
      // A negative weight counts as taken already, and leaving it out adds.
      const [ifOut, ifIn] = [BigInt(Math.max(0, -weight)), BigInt(Math.max(0, weight))];
      lowest += Math.min(0, weight);
      for (let size = bySize.length - 1; size >= 0; size--) {
        const without = sizes ? (bySize[size - 1] ?? 0n) : bySize[0];
        bySize[size] = (bySize[size] << ifOut) | (without << ifIn);
        if (++shifts % shiftsPerStep === 0) yield;
      }
    }
    reached = bySize.reduce((all, sums, size) => (sizes?.[size] === false ? all : all | sums), 0n);
  }
  return yield* rangesOf(reached, lowest);
}

function* rangesOf(bits: bigint, lowest: number): Steps<Range[]> {
  const digits = bits.toString(2);
  const valueAt = (place: number): number => lowest + digits.length - 1 - place;
  const ranges: Range[] = [];
  for (let start = digits.lastIndexOf('1'); start >= 0;) {
    const end = digits.lastIndexOf('0', start);
    if (ranges.push([valueAt(start), valueAt(end + 1)]) % 20_000 === 0) yield;
    start = end < 0 ? end : digits.lastIndexOf('1', end);
  }
  return ranges;
}
