// A Steiner triple system: n(n − 1)/6 triples from 1..n, of which any two share at most one element.
import { model, pairs } from 'setwise';

const n = 9;

const system = model()
  .sets('triples', (n * (n - 1)) / 6)
  .within([[1, n]])
  .card(3)
  .require(({ triples }) => pairs(triples).map(([a, b]) => a.intersect(b).card().le(1)))
  .branch('triples');

const { solution } = system.solve();
if (!solution) throw new Error(`There is no triple system on ${n} points.`);
console.log(`Every two of the numbers 1 to ${n} share exactly one of these triples:`);
for (const triple of solution.triples) console.log(`  {${triple.join(', ')}}`);
