// A Steiner triple system on nine points, posted by hand with Alice's FS operations.
import { FS, Search, Space } from 'setwise/kernel';

const n = 9;
const space = new Space();

const triples = Array.from({ length: (n * (n - 1)) / 6 }, () => FS.upperBound(space, [[1, n]]));
triples.forEach((triple, i) => {
  FS.cardRange(space, 3, 3, triple);
  for (const earlier of triples.slice(0, i)) {
    const shared = FS.setvar(space);
    FS.intersect(space, shared, earlier, triple);
    FS.cardRange(space, 0, 1, shared);
  }
});
FS.setvarbranch(space, triples, FS.FSB_NONE, FS.FSB_MIN);

const solved = Search.searchOne(space, {
  onStats: ({ failures }) => console.log(`The search met ${failures} failures.`),
});
if (!solved) throw new Error(`There is no triple system on ${n} points.`);
for (const triple of triples) {
  const ranges = FS.Reflect.lowerBound(solved, triple);
  const points = ranges.flatMap(([low, high]) => Array.from({ length: high - low + 1 }, (_, i) => low + i));
  console.log(`  {${points.join(', ')}}`);
}
