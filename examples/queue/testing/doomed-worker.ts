// Is killed in its third job, with the work done but not reported: the worst moment for a count or a bound.
import { performJob, startWorker } from '../worker.js';

let jobs = 0;
startWorker(process.argv[2], async (...args) => {
  const outcome = await performJob(...args);
  if (++jobs === 3) process.kill(process.pid, 'SIGKILL');
  return outcome;
});
