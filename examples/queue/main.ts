// `npm run queue` starts Redis and two workers. With `-- redis://HOST:6379` it uses that server, so that workers
// on other machines can join.
import { Coordinator } from './coordinator.js';
import { golombRuler, queens } from './problems.js';
import { forkWorker, startRedis, stopProcesses } from './processes.js';

const url = process.argv[2] ?? (await startRedis());
forkWorker(url);
forkWorker(url);
const coordinator = new Coordinator(url);

console.log(`11 queens can be placed in ${await coordinator.count(queens(11))} ways.`);
const ruler = await coordinator.optimise(golombRuler(8));
console.log(`The shortest Golomb ruler with 8 marks is ${ruler?.objective} long: ${ruler?.solution.marks}.`);
console.log(
  `That took ${coordinator.stats.jobs} jobs, of which ${coordinator.stats.splits} were split again.`,
);

await coordinator.close();
stopProcesses();
