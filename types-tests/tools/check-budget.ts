// A large model must stay cheap for the editor, and its cost must grow about linearly.
import { report } from './cases.js';
import { compileAsUser } from './consumer.js';

const BUDGET = 250_000;

/** Three calls for each variable, with literals that differ, so that the compiler can reuse little. */
const STYLES: Record<string, (i: number) => string> = {
  'sets of integers': (i) =>
    `.set('v${i}').within([[${i}, ${i + 9}], [${i + 20}, ${i + 1000}]]).card(1, ${i + 2})`,
  'sets of names': (i) => `.set('v${i}').of(['a${i}', 'b${i}']).contains('a${i}')`,
  'families of named sets': (i) =>
    `.sets('v${i}', [2, ${i + 1}]).of(['a${i}', 'b']).require((v) => v.v${i}[1][0].has('a${i}'))`,
  'all kinds': (i) =>
    [
      `.set('v${i}').within([[${-i}, ${i + 9}]]).card(1, ${i + 2})`,
      `.set('v${i}').subsetOf('v${i - 1}').require((v) => v.v${i}.intersect([[${i}, 999]]).card().le(2))`,
      `.ints('v${i}', ${i}).within([[0, ${i}]]).require((v) => sum(v.v${i}).eq(v.v${i - 1}.card()))`,
      `.set('v${i}').of(['a${i}', 'b${i}']).contains('a${i}')`,
      `.choice('v${i}', ['a${i}', 'c']).rule('r', (v) => v.v${i}.eq('c').implies(v.v${i - 1}.has('a${i - 1}'))).branch('v${i}')`,
    ][i % 5],
};

/** A model of 100 variables and 300 calls in each statement. */
function instantiations(calls: (i: number) => string, statements: number): number {
  const lines = ["import { model, sum } from 'setwise';", 'const m0 = model();'];
  for (let s = 0; s < statements; s++) {
    const chain = Array.from({ length: 100 }, (_, i) => calls(s * 100 + i));
    lines.push(`const m${s + 1} = m${s}${chain.join('\n')};`);
  }
  lines.push(`export const length = m${statements}.solve().solution?.v0.length;`);
  const output = compileAsUser('6', {
    files: { 'model.ts': lines.join('\n') },
    options: { module: 'nodenext', skipLibCheck: true, extendedDiagnostics: true },
  });
  if (output.includes('error TS')) throw new Error(output);
  return Number(/^Instantiations: +(\d+)/m.exec(output)?.[1]);
}

for (const [style, calls] of Object.entries(STYLES)) {
  const single = instantiations(calls, 1);
  const double = instantiations(calls, 2);
  report(`${style}: ${single} instantiations for 300 calls, ${double} for 600`, [
    ...(single < BUDGET ? [] : [`the budget is ${BUDGET}`]),
    ...(double < 3 * single ? [] : ['doubling the model must less than triple the count']),
  ]);
}
