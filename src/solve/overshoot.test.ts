import { afterEach, describe, expect, test, vi } from 'vitest';
import { clock } from '../budget.js';
import { configure, LimitError, model, type Model, pairs } from '../index.js';
import { Engine } from '../kernel/core/engine.js';
import { Incumbent } from '../search/incumbent.js';

const LIMIT = 20;
const TOLERANCE = 25;
const original = {
  setMin: Engine.prototype.setMin,
  setBits: Engine.prototype.setBits,
  edit: Engine.prototype.edit,
};

/** A clock that goes by what the engine does, whether or not that is charged: prunings, additions and solutions. */
function useWorkClock(): () => number {
  let time = 0;
  const costing = <A extends unknown[], R, T>(cost: number, work: (this: T, ...args: A) => R) =>
    function (this: T, ...args: A): R {
      time += cost;
      return work.apply(this, args);
    };
  Engine.prototype.setMin = costing(4e-4, original.setMin);
  Engine.prototype.setBits = costing(4e-4, original.setBits);
  Engine.prototype.edit = costing(1e-3, original.edit);
  const { offer } = Incumbent.prototype;
  vi.spyOn(Incumbent.prototype, 'offer').mockImplementation(costing(1, offer));
  vi.spyOn(clock, 'now').mockImplementation(() => time);
  return () => time;
}

afterEach(() => {
  Object.assign(Engine.prototype, original);
  vi.restoreAllMocks();
});

const PHASES: Record<string, () => Model> = {
  compiling: () =>
    model()
      .ints('x', 15_000)
      .within([[0, 1000]])
      .require(({ x }) => x.slice(1).map((next, i) => x[i].le(next))),
  'propagating at the root': () =>
    model()
      .ints('x', 2)
      .within([[0, 1e9]])
      .int('one')
      .within([[1, 1]])
      // A cycle through a product is not seen as one, so the bounds creep.
      .require(({ x, one }) => [x[0].times(one).lt(x[1]), x[1].lt(x[0])]),
  'many cheap improvements': () =>
    model()
      .int('n')
      .within([[0, 1e6]])
      .maximize(({ n }) => n)
      .branch('n'),
  searching: () =>
    model()
      .ints('q', 40)
      .within([[1, 40]])
      .require(({ q }) =>
        pairs([...q.keys()]).map(([i, j]) => [-1, 0, 1].map((slope) => q[i].plus(slope * (j - i)).ne(q[j]))),
      )
      .branch('q'),
};

describe.each(Object.entries(PHASES))('while %s', (_, build) => {
  const m = build();

  test('solve keeps its time limit', () => {
    const now = useWorkClock();
    const { status } = m.solve({ timeLimit: LIMIT, learning: false });
    expect(['unknown', 'satisfied']).toContain(status);
    expect(now()).toBeGreaterThanOrEqual(LIMIT);
    expect(now()).toBeLessThan(LIMIT + TOLERANCE);
  });

  test('solveAsync hears an abort', async () => {
    const now = useWorkClock();
    const stop = new AbortController();
    const onProgress = () => void (now() >= LIMIT && stop.abort());
    await m.solveAsync({ signal: stop.signal, onProgress, learning: false });
    expect(stop.signal.aborted).toBe(true);
    expect(now()).toBeLessThan(LIMIT + TOLERANCE);
  });
});

test('a configuration keeps its time limit while compiling, and goes on from there', () => {
  const order = configure(PHASES.compiling());
  const now = useWorkClock();
  expect(() => order.isValid({ timeLimit: LIMIT })).toThrow(LimitError);
  expect(now()).toBeLessThan(LIMIT + TOLERANCE);
  expect(order.valid).toBe(true);
});
