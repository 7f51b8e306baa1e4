import { expect, test } from 'vitest';
import { configure, max, model, sum } from '../../index.js';
import type { IR } from '../../ir/nodes.js';
import { Dice } from '../../ir/testing/random-model.js';
import { compileToSpace } from '../../solve/space.js';
import { Outcome, propagateBriefly } from './fixpoint.js';

const RUNS = Number(process.env.RUNS ?? 15);

const wide = (count: number) =>
  model()
    .ints('t', count)
    .within([[0, 1e9]]);

/** Whether a few slices of work refute a model. Creeping would take thousands. */
function isRefutedAtOnce({ ir }: { ir: IR }): boolean {
  return propagateBriefly(compileToSpace(ir).space.store!.k) === Outcome.Failed;
}

test.each([
  ['two differences', wide(2).require(({ t: [a, b] }) => [a.minus(b).ge(1), a.minus(b).le(0)])],
  [
    'a ring of 500',
    wide(500).require(({ t }) => t.map((x, i) => x.plus(i === 7 ? 1 : 0).le(t[(i + 1) % 500]))),
  ],
  ['durations', wide(4).require(({ t: [a, b, d, e] }) => [a.plus(d).le(b), b.plus(e).le(a), d.ge(1)])],
  ['sums', wide(2).require(({ t: [a, b] }) => [a.plus(b).le(1e9), a.plus(b).gt(1e9)])],
  ['other units', wide(3).require(({ t: [a, b, c] }) => [a.times(60).lt(b), b.le(c.times(60)), c.le(a)])],
  ['a maximum', wide(2).require(({ t: [a, b] }) => [b.le(5), a.lt(max([a, b])), a.gt(5)])],
  ['either side of a maximum', wide(3).require(({ t: [a, b, c] }) => [c.le(max([a, b])), a.lt(c), b.lt(c)])],
  ['a distance', wide(2).require(({ t: [a, b] }) => [a.minus(b).abs().le(3), a.ge(b.plus(4))])],
])('a cycle through %s is refuted at once', (_, cyclic) => {
  expect(isRefutedAtOnce(cyclic)).toBe(true);
});

test('a way out of a maximum is left open', () => {
  const plan = wide(3)
    .bools('on', 3)
    .require(({ t: [a, b, c], on }) => [
      on[0].implies(c.le(max([a, b]))),
      on[1].implies(a.lt(c)),
      on[2].implies(b.lt(c)),
    ]);
  for (const learning of [false, true])
    expect(plan.count({ learning, over: ['on'], timeLimit: 60_000 })).toBe(7);
});

test('a cycle that only one side of a maximum can leave goes there at once', () => {
  const plan = wide(3).require(({ t: [a, b, c] }) => [a.le(7), c.le(max([a, b])), b.lt(c)]);
  const engine = compileToSpace(plan.ir).space.store!.k;
  expect(propagateBriefly(engine)).toBe(Outcome.Stable);
  // For each a, the pairs b < c ≤ a: 1 + 3 + … + 28.
  for (const learning of [false, true]) expect(plan.count({ learning })).toBe(84);
});

test('the reason for a cycle is its own rules', () => {
  const plan = wide(4)
    .rule('ab', ({ t }) => t[0].lt(t[1]))
    .rule('cd', ({ t }) => t[2].lt(t[3]))
    .rule('bc', ({ t }) => t[1].lt(t[2]))
    .rule('ca', ({ t }) => t[2].le(t[0]));
  expect([...configure(plan).conflict()!.rules].sort()).toEqual(['ab', 'bc', 'ca']);
});

test('a search allows exactly the sets of precedences that have no positive cycle', () => {
  const dice = new Dice(Number(process.env.SEED ?? 1));
  for (let run = 0; run < RUNS; run++) {
    const arcs = dice.list(6, 6, () => ({
      from: dice.int(0, 3),
      to: dice.int(0, 3),
      gap: dice.int(-2, 2),
      extra: dice.int(0, 5),
    }));
    const isFeasible = (mask: number): boolean => {
      const starts = [0, 0, 0, 0];
      const relax = (): boolean =>
        arcs.filter(({ from, to, gap, extra }, i) => {
          const earliest = starts[from] + gap + ((mask >> extra) & 1);
          if (((mask >> i) & 1) === 0 || earliest <= starts[to]) return false;
          starts[to] = earliest;
          return true;
        }).length > 0;
      return ![0, 1, 2, 3, 4].every(relax);
    };
    const plan = wide(4)
      .bools('on', 6)
      .require(({ t, on }) =>
        arcs.map(({ from, to, gap, extra }, i) =>
          on[i].implies(sum([t[from], on[extra].toInt(), gap]).le(t[to])),
        ),
      );
    const expected = Array.from({ length: 64 }, (_, mask) => mask).filter(isFeasible).length;
    for (const learning of [false, true]) expect(plan.count({ learning, over: ['on'] })).toBe(expected);
  }
});
