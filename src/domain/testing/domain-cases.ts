import fc from 'fast-check';
import { MAX_ELEMENT, MAX_INTEGER } from '../../limits.js';

/** A would-be domain. The run-time tests and the type tests both read these, so the two checks cannot drift. */
export interface DomainCase {
  readonly value: unknown;
  /** Whether it is the domain of an integer, which reaches further than that of a set. */
  readonly ofInteger?: boolean;
  /** Words of both error messages; absent if it is a domain. */
  readonly problem?: string;
  /** What both messages suggest. */
  readonly mend?: string;
}

const parse = (text: string): unknown => JSON.parse(text);
const good = (text: string, ofInteger = false): DomainCase => ({ value: parse(text), ofInteger });
const bad = (text: string, problem: string, mend?: string): DomainCase => ({
  value: parse(text),
  problem,
  mend,
});
const many = Array.from({ length: 200 }, (_, i) => [i * 1000 - 99_000, i * 1000 - 98_002]);

const LISTED: readonly DomainCase[] = [
  good('[]'),
  good('[[0,0]]'),
  good('[[2,3],[5,5],[7,7]]'),
  good('[[9,10],[99,100],[999,1000]]'),
  good('[[-100,-99],[-10,-9],[-1,-1],[1,1]]'),
  good('[[-5,-2],[0,3]]'),
  good('[[1,998],[1000,2000]]'),
  good('[[-2000,-1001],[-999,-1]]'),
  good(`[[${-MAX_ELEMENT},${MAX_ELEMENT}]]`),
  good(`[[${-MAX_INTEGER},${MAX_INTEGER}]]`, true),
  { value: many },
  bad('[[3,2]]', 'range [3, 2] is reversed', '[2, 3]'),
  bad('[[1,1],[4,3],[9,8]]', 'range [4, 3] is reversed'),
  bad('[[10,9]]', 'range [10, 9] is reversed', '[9, 10]'),
  bad('[[-2,-3]]', 'range [-2, -3] is reversed', '[-3, -2]'),
  bad('[[0,-1]]', 'range [0, -1] is reversed', '[-1, 0]'),
  bad('[[1,3],[3,4]]', 'range [3, 4] overlaps [1, 3]', '[1, 4]'),
  bad('[[1,9],[3,4]]', 'range [3, 4] overlaps [1, 9]', '[1, 9]'),
  bad('[[3,4],[1,3]]', 'range [1, 3] overlaps [3, 4]', '[1, 4]'),
  bad('[[1,2],[3,4]]', 'range [3, 4] is adjacent to [1, 2]', '[1, 4]'),
  bad('[[-5,-1],[0,3]]', 'range [0, 3] is adjacent to [-5, -1]', '[-5, 3]'),
  bad('[[-5,0],[1,3]]', 'is adjacent to', '[-5, 3]'),
  bad('[[1,999],[1000,2000]]', 'is adjacent to', '[1, 2000]'),
  bad('[[-2000,-1000],[-999,-1]]', 'is adjacent to', '[-2000, -1]'),
  bad(`[[0,${MAX_ELEMENT - 1}],[${MAX_ELEMENT},${MAX_ELEMENT}]]`, 'is adjacent to', `[0, ${MAX_ELEMENT}]`),
  bad('[[4,5],[1,2]]', 'range [1, 2] must come before [4, 5]'),
  bad('[[1,2.5]]', 'range [1, 2.5] has a bound that is not an integer'),
  bad('[[-0.5,2]]', 'not an integer'),
  bad('[[1e-7,2]]', 'not an integer'),
  bad('[[1,2,3]]', '[low, high] pair'),
  bad('[[1]]', '[low, high] pair'),
  bad('[[]]', '[low, high] pair'),
  bad('[[1,2],5]', '[low, high] pair'),
  bad('[[1,"2"]]', 'integer'),
  bad('[1,10]', '[1, 10] is a flat list', '[[1, 10]] for the range'),
  bad('[1,2,3]', 'flat list', 'domain('),
  bad('5', 'as in [[1, 10]]'),
  bad(`[[0,${MAX_ELEMENT + 1}]]`, `goes outside ±${MAX_ELEMENT}`),
  bad(`[[${-MAX_ELEMENT - 1},0]]`, `goes outside ±${MAX_ELEMENT}`),
  bad('[[0,1e21]]', 'goes outside'),
  bad('[[0,1.5e30]]', 'goes outside'),
  { ...bad(`[[0,${MAX_INTEGER + 1}]]`, `goes outside ±${MAX_INTEGER}`), ofInteger: true },
  { value: [...many.slice(0, 199), [99_999, 100_001]], problem: 'is adjacent to [99000, 99998]' },
];

/** Two ranges whose bounds lie close to one another, at zero, at a carry or at the limit. */
function generated(): DomainCase[] {
  const centres = [0, 9, 10, 99, 1000, 19_999, 999_999_999, MAX_ELEMENT - 4].flatMap((n) => [n, 0 - n]);
  const offset = fc.integer({ min: -5, max: 5 });
  const length = fc.integer({ min: 0, max: 2 });
  const sample = fc.tuple(
    fc.constantFrom(...centres),
    offset,
    length,
    fc.integer({ min: -4, max: 4 }),
    offset,
  );
  return fc.sample(sample, { seed: 1, numRuns: 150 }).map(([centre, start, size, gap, extent]) => {
    const a = Math.max(-MAX_ELEMENT, Math.min(centre + start, MAX_ELEMENT - size));
    const b = a + size;
    const c = b + gap;
    const d = c + (extent < -3 ? extent : Math.abs(extent) % 3);
    const problems = [
      [Math.abs(c) > MAX_ELEMENT || Math.abs(d) > MAX_ELEMENT, 'goes outside'],
      [c > d, 'is reversed'],
      [gap === 1, 'is adjacent to'],
      [d < a, 'must come before'],
      [gap < 1, 'overlaps'],
    ] as const;
    return { value: parse(`[[${a},${b}],[${c},${d}]]`), problem: problems.find(([holds]) => holds)?.[1] };
  });
}

export const DOMAIN_CASES: readonly DomainCase[] = [...LISTED, ...generated()];
