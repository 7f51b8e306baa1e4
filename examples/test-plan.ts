// Which browsers, systems and locales to test on, so that every pair that can occur is tried at least once.
// Run it with `npx tsx examples/test-plan.ts`.
import { fileURLToPath } from 'node:url';
import { model, type Solution } from 'setwise';
import { countExactly, pairwise } from 'setwise/analyse';

export const platforms = model()
  .choice('browser', ['Chrome', 'Edge', 'Firefox', 'Safari'])
  .choice('system', ['Windows', 'macOS', 'Linux', 'Android', 'iOS'])
  .choice('locale', ['en-US', 'de-DE', 'ja-JP', 'ar-EG'])
  .choice('input', ['mouse', 'touch', 'keyboard'])
  .bool('offline')
  .rule('Safari runs only on Apple systems', (v) =>
    v.browser.eq('Safari').implies(v.system.eq('macOS').or(v.system.eq('iOS'))),
  )
  .rule('Edge is not supported on Linux', (v) => v.browser.eq('Edge').implies(v.system.ne('Linux')))
  .rule('phones have no mouse', (v) =>
    v.system.eq('Android').or(v.system.eq('iOS')).implies(v.input.ne('mouse')),
  )
  .rule('Macs have no touch screen', (v) => v.system.eq('macOS').implies(v.input.ne('touch')));

export function asTable(plan: readonly Solution<typeof platforms>[]): string {
  const rows = [Object.keys(plan[0]), ...plan.map((test) => Object.values(test).map(String)).sort()];
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const lines = rows.map((row) => row.map((cell, column) => cell.padEnd(widths[column])).join('  '));
  return lines.map((line) => line.trimEnd()).join('\n');
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const plan = pairwise(platforms);
  console.log(asTable(plan));
  console.log(`\n${plan.length} tests cover every pair in ${countExactly(platforms)} combinations.`);
}
