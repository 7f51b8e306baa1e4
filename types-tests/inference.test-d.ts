import { type Domain, type SetBounds, type Solution, isSolution, model } from 'setwise';
import { expectType } from 'tsd';

const first = model()
  .set('x')
  .within([[1, 10]])
  .card(2, 4)
  .partitionOf('a', 'b')
  .set('a')
  .set('b');
expectType<{ x: number[]; a: number[]; b: number[] } | undefined>(first.solve().solution);
expectType<{ x: Domain; a: Domain; b: Domain } | undefined>(first.solve({ sets: 'ranges' }).solution);
expectType<number>(first.count({ over: ['x'] }));

const m = model()
  .choice('size', ['S', 'M'])
  .set('toppings')
  .of(['ham', 'olive'])
  .partitionOf('left', 'right')
  .set('left')
  .sets('right', 2)
  .sets('groups', 3)
  .sets('days', [2, 2])
  .of(['am', 'pm'])
  .ints('grid', [2, 3])
  .bool('b');

declare const solution: Solution<typeof m>;
expectType<{
  size: 'S' | 'M';
  toppings: ('ham' | 'olive')[];
  left: ('ham' | 'olive')[];
  right: ('ham' | 'olive')[][];
  groups: number[][];
  days: ('am' | 'pm')[][][];
  grid: number[][];
  b: boolean;
}>(solution);
expectType<boolean>(isSolution(m, solution));
// @ts-expect-error missing
isSolution(m, { size: 'S' });

declare const ranges: Solution<typeof m, 'ranges'>;
expectType<Domain[]>(ranges.groups);
expectType<('ham' | 'olive')[]>(ranges.toppings);
isSolution(m, ranges);

expectType<Solution<typeof m>[]>([...m.solutions()]);
expectType<{ size: 'S' | 'M'; groups: number[][] }[]>([...m.solutions({ over: ['size', 'groups'] })]);
expectType<{ groups: Domain[] }[]>([...m.solutions({ over: ['groups'], sets: 'ranges' })]);
expectType<'olive'[] | undefined>(m.on('toppings').of(['olive', 'egg']).solve().solution?.toppings);

// The status narrows the result.
const result = m.minimize(({ toppings }) => toppings.card()).solve();
if (result.status === 'optimal' || result.status === 'satisfied') {
  expectType<Solution<typeof m>>(result.solution);
  expectType<number>(result.objective);
} else {
  expectType<undefined>(result.solution);
}
// @ts-expect-error possibly 'undefined'
void result.solution.size;

void m
  .solveAsync({ onProgress: (progress) => expectType<Solution<typeof m> | undefined>(progress.solution) })
  .then((outcome) => expectType<Solution<typeof m> | undefined>(outcome.solution));

const propagated = m.propagate();
if (propagated.status !== 'unsatisfiable') {
  expectType<SetBounds[]>(propagated.bounds.groups);
  expectType<SetBounds<('ham' | 'olive')[]>>(propagated.bounds.toppings);
  expectType<('S' | 'M')[]>(propagated.bounds.size);
  expectType<Domain[][]>(propagated.bounds.grid);
  expectType<boolean[]>(propagated.bounds.b);
}
