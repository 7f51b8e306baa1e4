/* eslint-disable @typescript-eslint/no-require-imports -- `require` is what this file tries */
const entries = { setwise: require('setwise') };
for (const name of ['kernel', 'parallel', 'flatzinc', 'uvl', 'text', 'store', 'analyse'])
  entries[name] = require(`setwise/${name}`);

import('./use-everything.js')
  .then(({ useEverything }) => useEverything(entries))
  .then((result) => console.log(JSON.stringify(result)));
