// MiniZinc's WebAssembly build as a command: `node minizinc-wasm.js MODEL.mzn ARGUMENTS...`.
// npm's `minizinc` runs it only in a Web Worker, so this gives its script the few globals of one.
import { readFileSync, writeSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { runInThisContext } from 'node:vm';

const require = createRequire(import.meta.url);
const script = require.resolve('minizinc/minizinc-worker.js');
const [path, ...args] = process.argv.slice(2);

let send;
Object.assign(globalThis, {
  require,
  __dirname: dirname(script),
  __filename: script,
  addEventListener: (_, listener) => (send = (data) => listener({ data })),
  postMessage({ type, stdout = '', stderr = '', code }) {
    if (type !== 'exit') return;
    writeSync(2, stderr);
    process.stdout.write(stdout);
    process.exitCode = code;
  },
});
runInThisContext(readFileSync(script, 'utf8'));
await send({
  wasmURL: require.resolve('minizinc/minizinc.wasm'),
  dataURL: require.resolve('minizinc/minizinc.data'),
});
await send({ files: { 'model.mzn': readFileSync(path, 'utf8') }, args: [...args, 'model.mzn'] });
