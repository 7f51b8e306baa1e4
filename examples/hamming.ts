// A code that corrects one flipped bit: 16 words of 7 bits, of which any two differ in at least 3 places.
// A word is the set of the places that hold a one.
import { model, pairs } from 'setwise';

const [wordCount, bits, distance] = [16, 7, 3];

const code = model()
  .sets('words', wordCount)
  .within([[1, bits]])
  .require(({ words }) => pairs(words).map(([a, b]) => a.symmetricDifference(b).card().ge(distance)))
  .branch('words', { value: 'excludeSmallest' });

const { solution } = code.solve();
if (!solution) throw new Error(`${bits} bits are too few for ${wordCount} such words.`);
console.log(`${wordCount} words of ${bits} bits, any two differing in at least ${distance} places:`);
for (const word of solution.words) {
  console.log(`  ${Array.from({ length: bits }, (_, i) => (word.includes(i + 1) ? 1 : 0)).join('')}`);
}
