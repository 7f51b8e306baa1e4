import { expect, test } from 'vitest';
import { finish } from '../budget.js';
import { compile } from '../compiler/compile.js';
import { configure, count, model } from '../index.js';
import { bruteForce } from '../ir/testing/brute-force.js';
import { PlanGuide } from '../search/guides/plan-guide.js';
import { TreeSearch } from '../search/tree-search.js';
import { planSearch } from '../solve/plan.js';
import { Refuter } from './refuter.js';
import { linearModel } from './testing/linear-model.js';

const RUNS = Number(process.env.RUNS ?? 12);
const upTo = (length: number): number[] => Array.from({ length }, (_, i) => i);

test('a conflict names the rules that do not add up, and no others', () => {
  const rota = model()
    .sets('week', 20)
    .within([[0, 17]])
    .rule('not both', ({ week }) => week[0].has(3).and(week[0].has(4)).not())
    .rule('staffed', ({ week }) => week.map((team) => team.card().ge(10)))
    .rule('leave', ({ week }) => week[5].has(7).not())
    .rule('hours', ({ week }) => upTo(18).map((p) => count(week.map((team) => team.has(p))).le(11)));
  expect(configure(rota).conflict({ timeLimit: 60_000 })?.rules).toEqual(['staffed', 'hours']);
});

test('a conflict names the rules whose parities clash', () => {
  const weight = (e: number): number => 1000 + 2 * ((e * e * 37) % 500) + (e === 0 ? 1 : 0);
  const halves = model()
    .sets('half', 2)
    .within([[0, 39]])
    .rule('first', ({ half }) => half[0].has(1))
    .rule('one side each', ({ half: [a, b] }) => upTo(40).map((e) => a.has(e).xor(b.has(e))))
    .rule('level', ({ half: [a, b] }) => a.sum(weight).eq(b.sum(weight)));
  expect(configure(halves).conflict({ timeLimit: 60_000 })?.rules).toEqual(['one side each', 'level']);
});

test('what it posts leaves every answer and every core right', () => {
  let postings = 0;
  for (let seed = 0; seed < RUNS; seed++) {
    const { variables, constraints } = linearModel(seed);
    const ir = { variables, constraints, branchings: [] };
    const solutions = constraints.map(
      (rule) => new Set(bruteForce({ ...ir, constraints: [rule] }).map((found) => JSON.stringify(found))),
    );
    const isSatisfiable = (rules: number[]): boolean =>
      rules.length === 0 || [...solutions[rules[0]]].some((one) => rules.every((i) => solutions[i].has(one)));
    const compiled = finish(compile(ir, { guarded: true }));
    const { k: engine, guards } = compiled;
    const plan = planSearch(ir, compiled, { enumerate: false });
    const search = new TreeSearch(engine, { learning: true });
    const { growth } = engine;
    for (let subset = 2 ** guards.length - 1; subset > 0; subset--) {
      const rules = upTo(guards.length).filter((i) => subset & (1 << i));
      const assumptions = rules.map((i) => guards[i]);
      finish(new Refuter(search).attempt(assumptions));
      const answer = finish(search.solve(assumptions, new PlanGuide(plan)));
      expect(answer, `${seed} ${rules}`).toBe(isSatisfiable(rules));
      if (!answer) expect(isSatisfiable(rules.filter((i) => search.core().has(guards[i])))).toBe(false);
    }
    postings += engine.growth - growth;
  }
  expect(postings).toBeGreaterThan(0);
}, 600_000);
