import { show } from './errors.js';

/** Longer names are compared by their start, which keeps the work small. */
const LONGEST_COMPARED = 64;

/** How many letters must be added, dropped, changed or swapped to turn one into the other. */
function editDistance(a: string, b: string): number {
  let beforeLast: number[] = [];
  let last = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(last[j] + 1, row[j - 1] + 1, last[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
      const isSwap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      if (isSwap) row[j] = Math.min(row[j], beforeLast[j - 2] + 1);
    }
    [beforeLast, last] = [last, row];
  }
  return last[b.length];
}

/** The end of a message about an unknown name: the known one that is most like it, or else some of them. */
export function suggestName(name: string, known: readonly string[]): string {
  const compared = (text: string): string => text.slice(0, LONGEST_COMPARED).toLowerCase();
  const distances = known.map((other) => editDistance(compared(name), compared(other)));
  const least = distances.reduce((a, b) => Math.min(a, b), Infinity);
  const isNear = least <= Math.ceil(compared(name).length / 2);
  return isNear ? `did you mean ${show(known[distances.indexOf(least)])}?` : `use one of ${show(known)}`;
}
