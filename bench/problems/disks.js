import { isPartition, randomIntegers, range, total } from './support.js';

export function disks(k, fileCount) {
  const random = randomIntegers(4);
  const size = range(1, fileCount)
    .map(() => random(1000, 9999))
    .sort((a, b) => b - a);
  return {
    name: `disks-${k}-${fileCount}`,
    file: 'disks.mzn',
    data: { k, size },
    decision: 'disks',
    build({ model, max, sum }) {
      const loads = (disks) => disks.map((disk) => disk.sum((f) => size[f - 1]));
      return model()
        .sets('disks', k)
        .within([[1, fileCount]])
        .set('files')
        .equals([[1, fileCount]])
        .partitionOf('disks')
        .ints('load', k)
        .within([[0, total(size)]])
        .require(({ disks, load }) => [
          loads(disks).map((used, i) => load[i].eq(used)),
          sum(load).eq(total(size)),
          disks.map((disk, i) => range(1, i).map((f) => disk.has(f).not())),
        ])
        .minimize(({ load }) => max(load));
    },
    isValid: (disks) => disks.length === k && isPartition(disks, fileCount),
    objectiveOf: (disks) => Math.max(...disks.map((disk) => total(disk.map((f) => size[f - 1])))),
  };
}
