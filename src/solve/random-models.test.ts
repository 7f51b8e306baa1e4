import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { LimitError } from '../errors.js';
import type { IR } from '../ir/nodes.js';
import { printModel } from '../ir/print.js';
import { bruteForce } from '../ir/testing/brute-force.js';
import { randomModel } from '../ir/testing/random-model.js';
import { count, solutions, solve } from './index.js';

const RUNS = Number(process.env.RUNS ?? 210);
const sorted = (items: unknown[]) => items.map((item) => JSON.stringify(item)).sort();

/** The same model with each domain said by a constraint, which the kernel must find in the whole universe. */
function unbounded(ir: IR): IR {
  const bounds = ir.variables.flatMap(({ name, kind, domain }) => {
    if (!domain) return [];
    const args = [
      { op: `${kind}Var`, name },
      { op: 'set', domain },
    ];
    return [{ condition: { op: kind === 'set' ? 'subset' : 'member', args } }];
  });
  const variables = ir.variables.map(({ name, kind }) => ({
    name,
    kind,
    ...(kind !== 'bool' && { domain: [[-1e6, 1e6]] }),
  }));
  return { ...ir, variables, constraints: [...ir.constraints, ...bounds] } as IR;
}

function agree(ir: IR, compiled: IR) {
  const expected = bruteForce(ir);
  const all = sorted(expected.map(({ solution }) => solution));
  const over = ir.variables.filter((_, i) => i % 2 === 0).map(({ name }) => name);
  const projected = new Set(
    expected.map(({ solution }) => JSON.stringify(over.map((name) => solution[name]))),
  );
  for (const learning of [false, true, undefined]) {
    const context = `${printModel(ir)}\nlearning: ${learning}`;
    expect(sorted([...solutions(compiled, { learning })]), context).toEqual(all);
    expect(count(compiled, { learning, over }), context).toBe(projected.size);
    const result = solve(compiled, { learning });
    expect(result.status, context).toBe(
      all.length === 0 ? 'unsatisfiable' : ir.objective ? 'optimal' : 'satisfied',
    );
    if (all.length > 0) expect(all, context).toContain(JSON.stringify(result.solution));
    if (all.length === 0 || !ir.objective) continue;
    const pick = ir.objective.direction === 'minimize' ? Math.min : Math.max;
    expect(result.objective, context).toBe(pick(...expected.map(({ objective }) => objective!)));
  }
}

describe('random models have the solutions that brute force finds', () => {
  const check = (name: string, runs: number, rewrite: (ir: IR) => IR) =>
    test(
      name,
      () => {
        let refused = 0;
        const property = fc.property(fc.noShrink(fc.noBias(fc.integer())), (seed) => {
          const ir = randomModel(seed);
          try {
            agree(ir, rewrite(ir));
          } catch (error) {
            // A product of the sizes of two complements is rightly refused.
            if (!(error instanceof LimitError)) throw new Error(printModel(ir), { cause: error });
            refused++;
          }
        });
        fc.assert(property, { seed: Number(process.env.SEED ?? 1), numRuns: runs });
        expect(refused).toBeLessThan(runs / 50);
      },
      600_000,
    );

  check('with narrow variables', RUNS, (ir) => ir);
  check('with wide variables that constraints narrow', RUNS / 3, unbounded);
});
