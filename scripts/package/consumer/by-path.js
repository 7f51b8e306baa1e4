import * as analyse from './node_modules/setwise/dist/browser/analyse.js';
import * as flatzinc from './node_modules/setwise/dist/browser/flatzinc.js';
import * as setwise from './node_modules/setwise/dist/browser/index.js';
import * as kernel from './node_modules/setwise/dist/browser/kernel.js';
import * as parallel from './node_modules/setwise/dist/browser/parallel.js';
import * as store from './node_modules/setwise/dist/browser/store.js';
import * as text from './node_modules/setwise/dist/browser/text.js';
import * as uvl from './node_modules/setwise/dist/browser/uvl.js';
import { useEverything } from './use-everything.js';

console.log(
  JSON.stringify(await useEverything({ setwise, kernel, parallel, flatzinc, uvl, text, store, analyse })),
);
