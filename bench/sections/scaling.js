import { fromFlatZinc, toFlatZinc } from '../../dist/flatzinc.js';
import { fromJSON, model } from '../../dist/index.js';
import { fromUVL } from '../../dist/uvl.js';
import { inFreshProcess, liveBytes, peakBytes, timed } from '../probes.js';
import { range } from '../problems/support.js';
import { megabytes, paragraph, table, times, whole } from '../report.js';

const SIZES = [10_000, 100_000];
const REPEATS = 3;

/** `n` calls, each of which adds one constraint over its own sets. */
function chain(n) {
  let m = model()
    .sets('s', n + 1)
    .within([[1, 8]]);
  for (let i = 0; i < n; i++) {
    m = m.require(({ s }) =>
      i % 2
        ? s[i].subsetOf(s[i + 1])
        : s[i]
            .intersect(s[i + 1])
            .card()
            .le(3),
    );
  }
  return m;
}

/** Reading `ir` folds the calls into the frozen model, which is part of building it. */
const built = (m) => (m.ir, m);

function longSum(n) {
  return model()
    .ints('x', n)
    .within([[0, 9]])
    .require(({ x }) => x.reduce((sum, term) => sum.plus(term)).eq(n));
}

/** `n` features in groups of ten, and a constraint for every group. */
function featureModel(n) {
  const groups = range(1, n / 10);
  const tree = groups.flatMap((g) => [
    `\t\t\tG${g}`,
    '\t\t\t\talternative',
    ...range(1, 9).map((f) => `\t\t\t\t\tF${g}_${f}`),
  ]);
  const rules = groups.slice(1).map((g) => `\tF${g}_1 => !F${g - 1}_2`);
  return ['features', '\tRoot', '\t\toptional', ...tree, 'constraints', ...rules].join('\n');
}

/** Each stage makes its input, and returns the work to be measured. */
const STAGES = {
  build: (n) => () => built(chain(n)),
  compile:
    (n, m = built(chain(n))) =>
    () =>
      m.compile(),
  'build and compile': (n) => () => chain(n).compile(),
  'build and compile one sum, by `plus`': (n) => () => longSum(n).compile(),
  'write JSON':
    (n, m = built(chain(n))) =>
    () =>
      JSON.stringify(m),
  'read JSON':
    (n, text = JSON.stringify(chain(n))) =>
    () =>
      built(fromJSON(text)),
  'read UVL':
    (n, text = featureModel(n)) =>
    () =>
      fromUVL(text),
  'write FlatZinc':
    (n, m = built(chain(n))) =>
    () =>
      toFlatZinc(m),
  'read FlatZinc':
    (n, text = toFlatZinc(chain(n))) =>
    () =>
      fromFlatZinc(text),
};

export const title = 'Ten times the size';

export async function measure(stage, n) {
  const work = STAGES[stage](n);
  const before = liveBytes();
  const results = [work()];
  const kept = liveBytes() - before;
  const peak = peakBytes();
  let time = Infinity;
  for (let i = 0; i < REPEATS; i++) {
    results.pop();
    liveBytes();
    time = Math.min(time, (await timed(() => results.push(work()))).time);
  }
  return { time, kept, peak };
}

export async function run() {
  const [small, large] = SIZES.map(whole);
  paragraph(`The size counts chained constraints, terms or features. A time is the best of ${REPEATS} after one run to
    warm up, since a cold start would flatter the ratio. Memory is what the result keeps alive; the peak is that of
    the whole process, with its input.`);
  const headings = [
    'stage',
    `${small} ms`,
    `${large} ms`,
    'ratio',
    `${small} MB`,
    `${large} MB`,
    'ratio',
    'peak MB',
  ];
  await table(headings, Object.keys(STAGES), (stage) => {
    const [a, b] = SIZES.map((n) => inFreshProcess(import.meta.url, [stage, n]));
    const memory = [megabytes(a.kept), megabytes(b.kept), times(b.kept / a.kept), megabytes(b.peak)];
    return [stage, whole(a.time), whole(b.time), times(b.time / a.time), ...memory];
  });
}
