import { expect, test } from 'vitest';
import { finish } from '../budget.js';
import { Dice } from '../ir/testing/random-model.js';
import { OrderedBrancher } from '../kernel/branching/ordered-brancher.js';
import { addClause, newBoolean, newEngine, newInt } from '../kernel/core/build.js';
import { negate, not } from '../kernel/core/literals.js';
import { intTerm, literalTerm, postEqual } from '../kernel/post/linear.js';
import { PlanGuide } from './guides/plan-guide.js';
import { type Assumption, TreeSearch } from './tree-search.js';

const COUNT = 9;

test.each([false, true])(
  'one search lists, solves and gives cores under ever new assumptions, learning %s',
  (learning) => {
    let shortened = 0;
    for (let seed = 0; seed < 20; seed++) {
      const dice = new Dice(seed);
      const k = newEngine();
      const booleans = Array.from({ length: COUNT }, () => newBoolean(k));
      const total = newInt(k, 0, COUNT);
      postEqual(k, [...booleans.map((b) => literalTerm(1, b)), intTerm(-1, total)], 0);
      const randomLiteral = () => (dice.chance(50) ? dice.pick(booleans) : not(dice.pick(booleans)));
      const clauses = dice.list(15, 40, () => dice.list(3, 3, randomLiteral));
      for (const clause of clauses) addClause(k, clause);

      const holds = (assumption: Assumption, row: boolean[]): boolean => {
        if (typeof assumption === 'number')
          return row[booleans.indexOf(assumption)] ?? !holds(not(assumption), row);
        return (assumption.view === total ? 1 : -1) * row.filter(Boolean).length >= assumption.value;
      };
      const rows = Array.from({ length: 2 ** COUNT }, (_, bits) =>
        booleans.map((_, i) => !!((bits >> i) & 1)),
      );
      const solutions = rows.filter((row) => clauses.every((clause) => clause.some((it) => holds(it, row))));
      const under = (given: Assumption[]) => solutions.filter((row) => given.every((it) => holds(it, row)));

      const variables = booleans.map((id) => ({ kind: 'bool', id }) as const);
      const plan = { given: [new OrderedBrancher(k, variables, 'leftmost', 'smallest')] };
      const search = new TreeSearch(k, { learning });
      const randomAssumption = (): Assumption => {
        if (dice.chance(75)) return randomLiteral();
        return dice.chance(50)
          ? { view: total, value: dice.int(2, 7) }
          : { view: negate(total), value: -dice.int(2, 7) };
      };
      for (let round = 0, assumptions: Assumption[] = []; round < 30; round++) {
        assumptions = [...assumptions.slice(0, dice.int(0, 3)), ...dice.list(0, 2, randomAssumption)];
        const expected = under(assumptions);
        if (dice.chance(50)) {
          search.startUnder(assumptions, new PlanGuide(plan));
          k.fuel = Infinity;
          const listed: string[] = [];
          while (search.next() === 'solution') listed.push(`${booleans.map((b) => k.isTrue(b))}`);
          expect(listed.sort()).toEqual(expected.map(String).sort());
          continue;
        }
        expect(finish(search.solve(assumptions, new PlanGuide(plan)))).toBe(expected.length > 0);
        if (expected.length > 0) continue;
        const core = [...search.core()];
        expect(assumptions).toEqual(expect.arrayContaining(core));
        expect(under(core)).toEqual([]);
        if (core.length < new Set(assumptions).size) shortened++;
      }
    }
    if (learning) expect(shortened).toBeGreaterThan(20);
  },
);
