// A constraint of your own: a set is sum-free when no two of its elements add up to a third.
// Schur asked for the largest n such that 1..n splits into k such sets. For three sets it is 13.
import { type Domain, FS, postPropagator, Search, type SetVar, Space } from 'setwise/kernel';

const elementsOf = (domain: Domain): number[] =>
  domain.flatMap(([low, high]) => Array.from({ length: high - low + 1 }, (_, i) => low + i));

function sumFree(space: Space, set: SetVar): void {
  postPropagator(space, {
    variables: [set],
    propagate(state) {
      const known = elementsOf(state.lowerBound(set));
      for (const a of known) for (const b of known) state.exclude(set, a + b);
    },
  });
}

for (const n of [13, 14]) {
  const space = new Space();
  const parts = FS.setvarVec(space, 3);
  FS.partitionN(space, parts, FS.Value.make(space, [[1, n]]));
  for (const part of parts) sumFree(space, part);
  FS.setvarbranch(space, parts, FS.FSB_MIN_UNKNOWN_ELEM, FS.FSB_MIN);

  const solved = Search.searchOne(space, { learning: true });
  const found =
    solved && parts.map((part) => `{${elementsOf(FS.Reflect.lowerBound(solved, part)).join(', ')}}`);
  console.log(`1..${n}: ${found?.join(' ') ?? 'no split into three sum-free sets'}`);
}
