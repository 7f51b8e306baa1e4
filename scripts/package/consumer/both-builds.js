import { createRequire } from 'node:module';
import * as imported from 'setwise';

const required = createRequire(import.meta.url)('setwise');
const sizes = (from, to) => to.configure(from.model().choice('size', ['S', 'M', 'L'])).options('size').length;
const copies = required.model === imported.model ? 'one copy' : 'two copies';
console.log(`${copies}: ${sizes(required, imported)} ${sizes(imported, required)}`);
