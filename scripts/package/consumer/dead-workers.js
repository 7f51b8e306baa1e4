import { model } from './node_modules/setwise/dist/browser/index.js';
import { countInWorkers } from './node_modules/setwise/dist/browser/parallel.js';

const { Worker } = globalThis;
const endless = model()
  .set('s')
  .within([[1, 60]]);
const codeOfFailure = () => countInWorkers(endless, { workers: 1 }).catch(({ code }) => code);

globalThis.Worker = class extends Worker {
  constructor(_, options) {
    super('./no-such-file.js', options);
  }
};
const neverLoaded = await codeOfFailure();

globalThis.Worker = class extends Worker {
  constructor(url, options) {
    super(url, options);
    this.addEventListener('message', ({ data }) => typeof data === 'string' && this.terminate());
  }
};
console.log(JSON.stringify([neverLoaded, await codeOfFailure()]));
