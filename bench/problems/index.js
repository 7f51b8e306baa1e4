import { cover } from './cover.js';
import { coverage } from './coverage.js';
import { design } from './design.js';
import { disks } from './disks.js';
import { golfers } from './golfers.js';
import { halves } from './halves.js';
import { hamming } from './hamming.js';
import { packing } from './packing.js';
import { roster } from './roster.js';
import { steiner } from './steiner.js';
import { blocks } from './unseen/blocks.js';
import { domination } from './unseen/domination.js';
import { knapsack } from './unseen/knapsack.js';
import { loads } from './unseen/loads.js';
import { ruler } from './unseen/ruler.js';
import { schur } from './unseen/schur.js';
import { split } from './unseen/split.js';

const ofKind = (kind, problems) => problems.map((problem) => ({ ...problem, kind }));

/**
 * Each problem has a MiniZinc `file` with its `data`, and `build`, the same model for Setwise. Search branches on
 * the variable `decision`, under `strategy`. `isValid` and `objectiveOf` judge its members' values, as a flat list.
 * The sizes were chosen by Gecode's time alone: about 0.8 to 4.5 s under the model's annotation.
 */
export const PROBLEMS = [
  ...ofKind('first', [steiner(2, 4, 16), golfers(6, 4, 5), golfers(7, 4, 4), hamming(10, 5, 10)]),
  ...ofKind('all', [steiner(2, 3, 9), design(9, 4, 3), design(15, 5, 2), hamming(12, 8, 5), halves(32)]),
  ...ofKind('optimum', [
    cover(55, 110),
    packing(100, 50),
    roster(4, 14),
    disks(4, 15),
    coverage(5, 32, 4000),
  ]),
];

/** Problems that were written after the kernel had been tuned on those above, and sized by Gecode's time alone. */
export const UNSEEN = [
  ...ofKind('first', [blocks(6, 4, 10)]),
  ...ofKind('all', [split(25), schur(21, 3)]),
  ...ofKind('optimum', [domination(34), loads(12, 4), knapsack(28, 3), ruler(9)]),
];

export function problemNamed(start) {
  const problems = [...PROBLEMS, ...UNSEEN];
  const matches = problems.filter(({ name }) => name.startsWith(start));
  if (matches.length === 1) return matches[0];
  throw new Error(`Name one problem, or the start of one: ${problems.map(({ name }) => name).join(' ')}`);
}
