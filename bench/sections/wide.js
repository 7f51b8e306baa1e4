import { deepStrictEqual, ok } from 'node:assert';
import { domain, model } from '../../dist/index.js';
import { FS, Search, Space } from '../../dist/kernel.js';
import { inFreshProcess, peakBytes, timed } from '../probes.js';
import { total } from '../problems/support.js';
import { megabytes, paragraph, table } from '../report.js';

const HEAP_LIMIT = '--max-old-space-size=128';
const EDGE = 1_073_741_822;
const WIDE = { low: -1e9, high: 1e9, universe: [[-EDGE, EDGE]], bound: (m) => m };
const NARROW = { low: 0, high: 100, universe: [[0, 100]], bound: (m) => m.within([[0, 100]]) };

const sizeOf = (ranges) => total(ranges.map(([low, high]) => high - low + 1));
const solved = (m) => ({ bounds: m.propagate().bounds, solution: m.solve({ sets: 'ranges' }).solution });

function assertPartition(parts, universe) {
  deepStrictEqual(domain.normalize(parts.flat()), universe);
  deepStrictEqual(sizeOf(parts.flat()), sizeOf(universe));
}

/** Each case propagates, reads the bounds and solves, and checks what it gets. */
const CASES = {
  'an unconstrained set'({ bound, universe }) {
    const { bounds, solution } = solved(bound(model().set('s')));
    deepStrictEqual(bounds.s, { lower: [], upper: universe, card: [0, sizeOf(universe)] });
    ok(solution);
  },
  '`setvar` and `compl` in the kernel'({ universe }) {
    const space = new Space();
    const x = universe === WIDE.universe ? FS.setvar(space) : FS.upperBound(space, universe);
    const y = FS.setvar(space);
    FS.compl(space, x, y);
    FS.cardRange(space, 2, 2, x);
    FS.setvarbranch(space, [x], FS.FSB_NONE, FS.FSB_MIN);
    const solution = Search.searchOne(space);
    const [inside, outside] = [x, y].map((set) => FS.Reflect.lowerBound(solution, set));
    deepStrictEqual(inside, [[universe[0][0], universe[0][0] + 1]]);
    assertPartition([inside, outside], WIDE.universe);
  },
  'three sparse elements'({ low, high }) {
    const m = model()
      .set('s')
      .within(domain([low, 7, high]))
      .card(2)
      .excludes(7);
    const { bounds, solution } = solved(m);
    deepStrictEqual([bounds.s.lower, solution.s], [domain([low, high]), domain([low, high])]);
  },
  'three elements, with a fixed minimum and maximum'({ high }) {
    const m = model()
      .set('s')
      .within([[0, high]])
      .card(3)
      .require(({ s }) => [s.min().eq(5), s.max().eq(high - 5)]);
    const { bounds, solution } = solved(m);
    deepStrictEqual([bounds.s.lower, bounds.s.upper], [domain([5, high - 5]), [[5, high - 5]]]);
    deepStrictEqual([sizeOf(solution.s), solution.s[0][0], solution.s.at(-1)[1]], [3, 5, high - 5]);
  },
  'a partition of everything into three'({ bound, universe }) {
    const { bounds, solution } = solved(
      bound(model().sets('parts', 3)).set('all').equals(universe).partitionOf('parts'),
    );
    deepStrictEqual(bounds.parts[0].upper, universe);
    assertPartition(solution.parts, universe);
  },
  'the least integer above a hole'({ low, high }) {
    const m = model()
      .ints('x', 2)
      .within([[low, high]])
      .require(({ x }) => [x[0].ne(7), x[0].plus(x[1]).eq(high), x[1].le(high - 7)]);
    const { bounds, solution } = solved(m.minimize(({ x }) => x[0]));
    deepStrictEqual([bounds.x[0], solution.x], [[[8, high]], [8, high - 8]]);
  },
};

export const title = 'Wide domains';

export async function measure(name, isWide) {
  const { time } = await timed(() => CASES[name](isWide ? WIDE : NARROW));
  return { time, peak: peakBytes() };
}

export async function run() {
  paragraph(`Each model is built, propagated, read and solved under \`${HEAP_LIMIT}\`: once over the whole universe or
    up to 10⁹, and once over 0..100. Memory is the peak of the whole process.`);
  await table(['model', 'wide ms', '0..100 ms', 'wide MB', '0..100 MB'], Object.keys(CASES), (name) => {
    const runs = [true, false].map((isWide) => inFreshProcess(import.meta.url, [name, isWide], [HEAP_LIMIT]));
    return [name, ...runs.map(({ time }) => time.toFixed(1)), ...runs.map(({ peak }) => megabytes(peak))];
  });
}
