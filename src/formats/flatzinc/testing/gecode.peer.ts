import { describe, expect, it } from 'vitest';
import { bruteForce } from '../../../ir/testing/brute-force.js';
import { modelOf } from '../../../ir/testing/model-of.js';
import { randomModel } from '../../../ir/testing/random-model.js';
import { fromFlatZinc, toFlatZinc } from '../index.js';
import { canonical, type Printed, readPrinted, runPeer } from './flatzinc-output.js';
import { randomFlatZinc } from './random-flatzinc.js';
import { WRITTEN_MODELS, writtenIfItFits } from './written-models.js';

const FIRST_SEED = Number(process.env.SEED ?? 1);
const RUNS = Number(process.env.RUNS ?? 200);
const SEEDS = Array.from({ length: RUNS }, (_, i) => FIRST_SEED + i);

const gecode = (text: string): Printed => readPrinted(runPeer('fzn-gecode', ['-a', '-'], text));

describe('native Gecode', () => {
  it('agrees on the solutions and optima of random models that toFlatZinc writes', () => {
    let refused = 0;
    for (const seed of SEEDS) {
      const ir = randomModel(seed);
      const model = modelOf(ir);
      const text = writtenIfItFits(model);
      if (!text) {
        refused++;
        continue;
      }
      const context = `seed ${seed}\n${model}\n${text}`;
      const all = gecode(text.replace(/(minimize|maximize) \w+;\n$/, 'satisfy;\n'));
      expect(all.verdict, context).toBe(all.solutions.length ? '==========' : '=====UNSATISFIABLE=====');
      expect(canonical(all.solutions), context).toEqual(canonical(model.solutions()));
      if (!ir.objective || all.solutions.length === 0) continue;
      const [best] = canonical(gecode(text).solutions.slice(-1));
      const scored = bruteForce(ir).find(({ solution }) => canonical([solution])[0] === best);
      expect(model.solve(), context).toMatchObject({ status: 'optimal', objective: scored?.objective });
    }
    expect(refused).toBeLessThan(RUNS / 20);
  });

  it.each(WRITTEN_MODELS)('counts the solutions of %s', (_, model, count) => {
    expect(gecode(toFlatZinc(model)).solutions).toHaveLength(count);
  });

  it('lists the same outputs for random files that fromFlatZinc reads', () => {
    for (const seed of SEEDS) {
      const { text, outputs } = randomFlatZinc(seed);
      const ours = fromFlatZinc(text).solutions({ over: outputs });
      expect(canonical(ours), `seed ${seed}\n${text}`).toEqual(canonical(gecode(text).solutions));
    }
  });
});
