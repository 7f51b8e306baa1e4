// One worker, on any machine: `npm run queue:worker -- redis://HOST:6379`.
import { startWorker } from './worker.js';

const [url] = process.argv.slice(2);
if (!url?.startsWith('redis')) {
  console.error('Give the URL of a Redis server, such as redis://127.0.0.1:6379');
  process.exit(2);
}
startWorker(url);
// A worker that was forked does not outlive its parent.
process.on('disconnect', () => process.exit());
