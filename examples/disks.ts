// Copy some files onto as few disks as possible, without splitting any.
import { count, model } from 'setwise';

const capacity = 1440;
const kilobytes: Record<string, number> = {
  'atlas.png': 360,
  'backup.zip': 850,
  'chime.wav': 630,
  'diary.txt': 70,
  'essay.pdf': 700,
  'fonts.tar': 210,
};
const names = Object.keys(kilobytes);

const copy = model()
  .set('files')
  .of(names)
  .equals(names)
  .sets('disks', names.length)
  .of(names)
  .require(({ files, disks }) => [
    files.partitionOf(disks),
    disks.map((disk) => disk.sum(kilobytes).le(capacity)),
  ])
  .minimize(({ disks }) => count(disks.map((disk) => disk.isEmpty().not())));

const { solution, objective } = copy.solve();
if (!solution) throw new Error('A file is larger than a disk.');
console.log(`${objective} disks of ${capacity} kB are needed:`);
for (const disk of solution.disks.filter((files) => files.length > 0)) {
  console.log(`  ${disk.join(', ')} (${disk.reduce((used, name) => used + kilobytes[name], 0)} kB)`);
}
