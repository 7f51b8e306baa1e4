import { expectType } from 'tsd';
import {
  type BoolExpr,
  type Model,
  type VarsOf,
  type Violations,
  model,
  together,
  violations,
} from 'setwise';

const guests = ['Ada', 'Ben'] as const;
const seating = model()
  .sets('tables', 2)
  .of(guests)
  .sets('slots', [2, 2])
  .within([[1, 4]])
  .choices('meals', 2, ['fish', 'nuts']);

// A preference is an objective.
const wished = seating.prefer('close', ({ tables }) => [together(tables, 'Ada', 'Ben')], 3);
const result = wished.thenMaximize(({ tables }) => tables[0].card()).solve();
if (result.status === 'satisfied') {
  expectType<number>(result.objective);
  expectType<number[]>(result.objectives);
  expectType<number | undefined>(result.bound);
  expectType<('fish' | 'nuts')[]>(result.solution.meals);
}
// @ts-expect-error IntExpr … BoolExpr
seating.prefer('p', ({ tables }) => tables[0].card());
// @ts-expect-error BoolExpr … IntLike
wished.thenMinimize(({ tables }) => tables[0].has('Ada'));

declare const vars: VarsOf<typeof seating>;
declare const anyName: string;
expectType<BoolExpr>(together(vars.tables, anyName, vars.meals[0]));
together(vars.slots, 1, vars.tables[0].card());
together(vars.slots[0], 1, 2);
// @ts-expect-error 'Cy' is not one of the declared names
together(vars.tables, 'Ada', 'Cy');
// @ts-expect-error is not assignable
together(vars.tables, 1, 2);
// @ts-expect-error is not assignable
together(vars.slots, 'Ada', 'Ben');
// @ts-expect-error IsSet
together(vars.meals, 'fish', 'nuts');

// A hint is a solution, or any part of one.
wished.solve({ hint: wished.solve().solution });
wished.solve({ hint: wished.solve({ sets: 'ranges' }).solution });
void wished.solveAsync({ hint: { tables: [['Ada'], undefined], meals: [undefined, 'fish'] } });
// @ts-expect-error 'table'
wished.solve({ hint: { table: [] } });
// @ts-expect-error "meat"
wished.solve({ hint: { meals: ['meat'] } });
// @ts-expect-error is not assignable
wished.solve({ hint: { meals: 'fish' } });
wished.solve({ gap: 0.01 });
// @ts-expect-error 'gap'
wished.count({ gap: 0.01 });
// @ts-expect-error 'hint'
wished.count({ hint: {} });

declare const loaded: Model;
loaded
  .prefer('p', (v) => [together(v.tables!, 'a', 'b'), together(v.tables!, 1, 2)])
  .solve({ hint: { x: [1] } });

expectType<Violations>(violations(wished, wished.solve().solution!));
// @ts-expect-error tables
violations(wished, { meals: ['fish', 'fish'] });
