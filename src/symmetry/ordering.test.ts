import { expect, test } from 'vitest';
import { Budget, finish } from '../budget.js';
import { compile } from '../compiler/compile.js';
import { type Domain, valuesOf } from '../domain/ranges.js';
import {
  findInterchangeable,
  type Interchangeable,
  type Permutation,
} from '../ir/analysis/interchangeable.js';
import type { IR } from '../ir/nodes.js';
import { printModel } from '../ir/print.js';
import { bruteForce } from '../ir/testing/brute-force.js';
import { OrderedBrancher } from '../kernel/branching/ordered-brancher.js';
import { propagateFully } from '../kernel/core/fixpoint.js';
import { PlanGuide } from '../search/guides/plan-guide.js';
import { valueOf } from '../search/incumbent.js';
import { TreeSearch } from '../search/tree-search.js';
import { Spelling } from './spelling.js';
import { postOrdering } from './ordering.js';
import { symmetricModel } from './testing/symmetric-model.js';
import { Weights } from './weights.js';

const RUNS = Number(process.env.RUNS ?? 16);
const SEED = Number(process.env.SEED ?? 1);

type Values = (number | boolean | number[])[];

/** The solutions that the ordering leaves. */
function orderedSolutions(ir: IR, found: Interchangeable): Values[] {
  const { k: root, declarations } = finish(compile(ir));
  const variables = ir.variables.flatMap((variable) => declarations.membersOf(variable));
  const brancher = new OrderedBrancher(root, variables, 'leftmost', 'smallest');
  if (!propagateFully(root)) return [];
  const engine = root.clone();
  const budget = new Budget();
  const spelling = finish(Spelling.of(found, variables, root, finish(Weights.read(ir, budget)), budget));
  finish(postOrdering(engine, spelling, found.chains.flat()));
  const search = new TreeSearch(engine, { learning: false }).start(new PlanGuide({ given: [brancher] }));
  const left: Values[] = [];
  for (let event; (event = search.next()) !== 'exhausted'; engine.fuel = Infinity) {
    if (event !== 'solution') continue;
    const values = variables.map((variable) => valueOf(engine, variable));
    left.push(values.map((value) => (typeof value === 'object' ? valuesOf(value as Domain) : value)));
  }
  return left;
}

function imageOf(values: Values, permutation: Permutation, { elements }: Interchangeable): Values {
  const image: Values = [];
  values.forEach((value, member) => {
    const points = [...(elements[member] ?? [])];
    const move = (element: number): number => {
      const target = permutation.get(elements[member]?.get(element) ?? -1);
      return points.find(([, point]) => point === target)?.[0] ?? element;
    };
    image[permutation.get(member) ?? member] =
      typeof value === 'boolean' ? value : typeof value === 'number' ? move(value) : value.map(move).sort();
  });
  return image;
}

test('every solution is left, or one that is symmetric to it and as good', () => {
  let pruned = 0;
  for (let seed = SEED; seed < SEED + RUNS; seed++) {
    const ir = symmetricModel(seed);
    const found = finish(findInterchangeable(ir, new Budget()));
    if (!found) continue;
    const sign = ir.objective?.direction === 'minimize' ? -1 : 1;
    const gains = new Map(
      bruteForce(ir).map(({ solution, objective = 0 }) => [
        JSON.stringify(Object.values(solution)),
        sign * objective,
      ]),
    );
    const left = orderedSolutions(ir, found);
    if (left.length < gains.size) pruned++;

    // By assignment, the best gain of what is left in its orbit.
    const reached = new Map<string, number>();
    const pending = left.map((values) => ({ values, gain: gains.get(JSON.stringify(values))! }));
    for (const { values, gain } of pending) {
      const key = JSON.stringify(values);
      if (reached.has(key) && reached.get(key)! >= gain) continue;
      reached.set(key, gain);
      for (const permutation of found.chains.flat())
        pending.push({ values: imageOf(values, permutation, found), gain });
    }
    const lost = [...gains].filter(([key, gain]) => !(reached.get(key)! >= gain));
    expect(lost, `seed ${seed}\n${printModel(ir)}`).toEqual([]);
  }
  expect(pruned).toBeGreaterThan(RUNS / 3);
}, 600_000);
