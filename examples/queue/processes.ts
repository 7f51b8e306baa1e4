// Starts Redis and workers on this machine. They end when this process does.
import { type ChildProcess, fork, spawn } from 'node:child_process';
import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { tmpdir } from 'node:os';

const LOOPBACK = '127.0.0.1';
const children = new Set<ChildProcess>();

export function stopProcesses(): void {
  for (const child of children) child.kill();
  children.clear();
}

process.on('exit', stopProcesses);
for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => process.exit(1));

async function freePort(): Promise<number> {
  const server = createServer().listen(0, LOOPBACK);
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

/** Starts a server that saves nothing, and gives its URL. */
export async function startRedis(): Promise<string> {
  const port = await freePort();
  const server = spawn('redis-server', ['--bind', LOOPBACK, '--port', String(port), '--save', ''], {
    cwd: tmpdir(),
  });
  children.add(server);
  return new Promise((resolve, reject) => {
    let log = '';
    server.stdout.on('data', (text) => {
      log += text;
      if (log.includes('Ready to accept connections')) resolve(`redis://${LOOPBACK}:${port}`);
    });
    server.on('error', () => reject(new Error('No redis-server: run `sudo apt-get install redis-server`.')));
    server.on('exit', () => reject(new Error(`redis-server stopped:\n${log}`)));
  });
}

export function forkWorker(url: string, script = 'work.ts'): ChildProcess {
  const worker = fork(new URL(script, import.meta.url), [url]);
  children.add(worker);
  return worker;
}
