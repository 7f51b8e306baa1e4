import fc from 'fast-check';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { configure, LimitError, model, ModelError, type VarsOf } from '../index.js';
import { createStore } from './index.js';
import type { Report, StartWorker } from './messages.js';
import { serve } from './serve.js';
import { storeCreatorOn } from './store.js';

const pc = model()
  .choice('cpu', [
    { id: 'r5', socket: 'AM4', price: 119.9 },
    { id: 'r7', socket: 'AM5', price: 329.99 },
    { id: 'r9', socket: 'AM5', price: 499 },
  ])
  .choice('cooler', [
    { id: 'slim', sockets: ['AM5'], price: 19.99 },
    { id: 'tower', sockets: ['AM4', 'AM5'], price: 45 },
  ])
  .set('extras')
  .of(['paste', 'lights', 'glass'])
  .ints('fans', 2)
  .within([[0, 2]])
  .rule('the cooler fits', (v) => v.cooler.get('sockets').has(v.cpu.get('socket')))
  .rule('lights need glass', (v) => v.extras.has('lights').implies(v.extras.has('glass')))
  .rule('r9 runs hot', (v) => v.cpu.eq('r9').implies(v.fans.at(0).plus(v.fans.at(1)).ge(3)));

const cents = { decimals: 2 };
const price = (v: VarsOf<typeof pc>) =>
  v.cpu.get('price', cents).plus(v.cooler.get('price', cents)).plus(v.extras.card().times(500));
const r5 = { variable: 'cpu', value: 'r5' } as const;
const slim = { variable: 'cooler', value: 'slim' } as const;

/** Workers in this thread, which pass copies in later tasks as real ones do, and can be made to die. */
const workers: { die(cause: string): void; isEnded: boolean }[] = [];
const startFake: StartWorker = (onReport, die) => {
  const worker = { die, isEnded: false };
  workers.push(worker);
  const obey = serve((report: Report) => setTimeout(onReport, 0, structuredClone(report)));
  return { send: (order) => setTimeout(obey, 0, structuredClone(order)), end: () => (worker.isEnded = true) };
};
const createWithFake = storeCreatorOn(startFake);
afterEach(() => void workers.splice(0));

const CLICKS: [string, ...unknown[]][] = [
  ...['r5', 'r7', 'r9'].flatMap((id): typeof CLICKS => [
    ['choose', 'cpu', id],
    ['exclude', 'cpu', id],
  ]),
  ['choose', 'cooler', 'slim'],
  ['choose', 'cooler', 'tower'],
  ['include', 'extras', 'lights'],
  ['exclude', 'extras', 'glass'],
  ['choose', 'fans', 0, 1],
  ['choose', 'fans', 2, 1],
  ...['cpu', 'cooler', 'extras', 'fans'].map((name): [string, string] => ['retract', name]),
];

const click = <T>(target: T, [call, ...args]: (typeof CLICKS)[number]): T =>
  (target as Record<string, (...args: unknown[]) => T>)[call](...args);

function answersFor(choices: readonly unknown[]) {
  const order = configure(pc, { ...configure(pc).toJSON(), choices });
  const ranges = { price: order.range(price) };
  return { valid: order.valid, options: order.options(), alternatives: order.alternatives(), ranges };
}

test.each([
  ['no worker', createStore, false],
  ['messages', createWithFake, true],
  ['a worker thread', createStore, true],
])(
  'with %s, 50 quick clicks settle as configure does, and nothing stale shows',
  async (_, create, worker) => {
    const store = create(pc, { watch: { price }, worker });
    const seen = [await store.settled()];
    store.subscribe((snapshot) => seen.push(snapshot));
    const steps = fc.tuple(fc.constantFrom(...CLICKS), fc.nat(8));
    for (const seed of [1, 2, 3]) {
      let order = configure(pc, store.toJSON());
      for (const [step, pause] of fc.sample(steps, { seed, numRuns: 50 })) {
        click(store, step);
        order = click(order, step);
        expect(store.getSnapshot().choices).toEqual(order.choices);
        if (pause > 2) await new Promise((resolve) => setTimeout(resolve, pause));
      }
      const { choices } = order;
      expect(await store.settled()).toEqual({ choices, ...answersFor(choices), pending: false });
    }
    store.dispose();
    for (const snapshot of seen.filter(({ valid }) => valid !== undefined)) {
      const right = answersFor(snapshot.choices);
      for (const key of ['valid', 'options', 'alternatives'] as const) {
        if (snapshot[key] !== undefined) expect(snapshot[key]).toEqual(right[key]);
      }
      if (snapshot.ranges.price) expect(snapshot.ranges).toEqual(right.ranges);
    }
  },
);

describe.each([false, true])('with worker: %s', (worker) => {
  test('a snapshot is frozen, and the same until something changes', async () => {
    const { choose, undo, settled, getSnapshot } = createWithFake(pc, { watch: { price }, worker });
    choose('cpu', 'r5');
    const snapshot = await settled();
    expect(snapshot.options?.cooler).toEqual(['tower']);
    expect(snapshot.alternatives?.cpu).toEqual(['r5', 'r7', 'r9']);
    expect(snapshot.ranges.price).toEqual([16490, 17990]);
    const { choices, options, alternatives, ranges } = snapshot;
    const parts = [snapshot, choices, options?.extras.open, options?.fans[0][0], alternatives, ranges.price];
    expect(parts.map((part) => part && Object.isFrozen(part))).toEqual(parts.map(() => true));
    choose('cpu', 'r5');
    expect(getSnapshot()).toBe(snapshot);
    undo();
    expect(getSnapshot()).toEqual({ choices: [], ranges: {}, pending: true });
  });

  test('questions are about the choices when asked, or about others', async () => {
    const store = createWithFake(pc, { worker });
    store.replace([r5, slim]);
    const asked = [store.conflict(), store.repairs(), store.repairs({ limit: 1 })] as const;
    store.reset();
    const [conflict, repairs, first] = await Promise.all(asked);
    expect(conflict).toEqual({ choices: [r5, slim], rules: ['the cooler fits'] });
    expect(new Set(repairs)).toEqual(new Set([[r5], [slim]]));
    expect(first).toHaveLength(1);
    const fact = { variable: 'cooler', exclude: 'slim' } as const;
    expect(await store.why(fact)).toBeUndefined();
    expect(await store.why(fact, { choices: [r5] })).toEqual({ choices: [r5], rules: ['the cooler fits'] });
    expect([await store.isValid(), await store.isValid({ choices: [r5, slim] })]).toEqual([true, false]);
    expect(await store.options(['cpu'], { choices: [slim] })).toEqual({ cpu: ['r7', 'r9'] });
    expect((await store.complete({ prefer: [slim, r5] })).solution?.cooler).toBe('slim');
    await expect(store.why(fact, { signal: AbortSignal.abort() })).rejects.toThrow(LimitError);
  });

  test('a range may ignore the choices on some variables', async () => {
    const watch = { price, anyCpu: { value: price, ignoring: ['cpu'] } } as const;
    const store = createWithFake(pc, { watch, worker });
    store.replace([r5, slim]);
    expect(await store.settled()).toMatchObject({
      valid: false,
      ranges: { price: undefined, anyCpu: [32999 + 1999, 49900 + 1999 + 1500] },
    });
  });

  test('an answer that runs out of time is left out, with an error', async () => {
    const { error, options, pending } = await createWithFake(pc, { worker, timeLimit: 0 }).settled();
    expect(error).toBeInstanceOf(LimitError);
    expect([options, pending]).toEqual([undefined, false]);
  });

  test('shows the named variables alone, as ranges, under any name', async () => {
    const wide = model()
      .set('__proto__')
      .within([[1, 1e9]])
      .bool('other');
    const watch = { ['__proto__']: () => 7 };
    const store = createWithFake(wide, { worker, watch, variables: ['__proto__'], sets: 'ranges' });
    store.include('__proto__', 1);
    const { alternatives, ranges } = await store.settled();
    expect(Object.entries(alternatives!)).toEqual([
      ['__proto__', { included: [], excluded: [], open: [[1, 1e9]] }],
    ]);
    expect(Object.entries(ranges)).toEqual([['__proto__', [7, 7]]]);
  });

  test('disposing settles what waits, and keeps the choices', async () => {
    const store = createWithFake(pc, { worker });
    store.choose('cpu', 'r5');
    const [settled, asked] = [store.settled(), store.complete()];
    store.dispose();
    await expect(asked).rejects.toMatchObject({ code: 'STORE_DISPOSED' });
    expect(await settled).toMatchObject({ pending: false, error: { code: 'STORE_DISPOSED' } });
    expect(store.toJSON().choices).toEqual([r5]);
    expect(store.undo).toThrow('undo(): the store was disposed of');
    expect(workers.map(({ isEnded }) => isEnded)).toEqual(worker ? [true] : []);
  });
});

test('undoes and redoes, and a new step drops what was undone', () => {
  const store = createStore(pc);
  const state = () => [store.getSnapshot().choices, store.canUndo, store.canRedo];
  store.undo();
  expect(state()).toEqual([[], false, false]);
  store.replace([r5, slim]);
  store.reset();
  store.undo();
  expect(state()).toEqual([[r5, slim], true, true]);
  store.redo();
  expect(state()).toEqual([[], true, false]);
  store.undo();
  store.retract(r5);
  store.redo();
  expect(state()).toEqual([[slim], true, false]);
  store.dispose();
});

test('a dead worker shows in the error, and the next click starts another', async () => {
  const store = createWithFake(pc, { worker: true });
  store.choose('cpu', 'r5');
  const asked = store.conflict();
  workers[0].die('out of memory');
  await expect(asked).rejects.toThrow('out of memory');
  expect(await store.settled()).toMatchObject({ choices: [r5], error: { code: 'WORKER_FAILED' } });
  store.include('extras', 'paste');
  workers[0].die('late news');
  expect(await store.settled()).toMatchObject({ options: { cooler: ['tower'] }, error: undefined });
  workers[1].die('while idle');
  expect(store.getSnapshot()).toMatchObject({ valid: true, error: { code: 'WORKER_FAILED' } });
});

test('a worker that cannot start is an error in the snapshot', async () => {
  const store = storeCreatorOn(() => {
    throw new Error('Worker is not defined');
  })(pc, { worker: true });
  expect((await store.settled()).error?.message).toMatch('could not be started: Worker is not defined');
});

test('a listener may click, and hears nothing once it has unsubscribed', async () => {
  const store = createStore(pc);
  const listener = vi.fn(() => {
    unsubscribe();
    store.choose('cpu', 'r5');
  });
  const unsubscribe = store.subscribe(listener);
  expect((await store.settled()).options?.cooler).toEqual(['tower']);
  expect(listener).toHaveBeenCalledOnce();
});

test('restores saved choices, and sets aside those that no longer fit', () => {
  const saved = JSON.stringify({ ...configure(pc).toJSON(), choices: [r5, { variable: 'gpu', value: 'x' }] });
  const store = createStore(pc, { saved });
  expect(JSON.parse(JSON.stringify(store)).choices).toEqual([r5]);
  expect(store.unknownChoices[0].reason).toMatch('"gpu" is not declared');
  expect(createStore(pc, { saved: null }).getSnapshot().choices).toEqual([]);
});

test('bad arguments are refused at the call, and change nothing', () => {
  const store = createStore(pc);
  const before = store.getSnapshot();
  const mistakes: [() => unknown, string][] = [
    [() => createStore(pc, { workers: 2 } as never), 'unknown option "workers"'],
    [() => createStore(pc, { worker: 'yes' as never }), 'true or false'],
    [() => createStore(pc, { watch: { cost: 3 as never } }), 'option watch "cost"'],
    [() => createStore(pc, { watch: { a: { value: price, ignoring: ['gpu' as never] } } }), '"a" ignoring'],
    [() => createStore(pc, { variables: ['gpu' as never] }), '"gpu" is not declared'],
    [() => store.choose('cpu', 'r1' as never), 'no value "r1"'],
    [() => store.replace([r5, { variable: 'gpu' } as never]), 'replace() [1]'],
    [() => store.why({ variable: 'gpu', value: 1 } as never), 'why(): "gpu" is not declared'],
    [() => store.options(['gpu' as never]), 'options(): "gpu" is not declared'],
    [() => store.repairs({ limit: -1 }), 'option limit'],
    [() => store.subscribe(undefined as never), 'a function'],
  ];
  for (const [call, message] of mistakes) {
    expect(call).toThrow(ModelError);
    expect(call).toThrow(message);
  }
  expect(store.getSnapshot()).toBe(before);
});
