import * as setwise from 'setwise';
import * as analyse from 'setwise/analyse';
import * as flatzinc from 'setwise/flatzinc';
import * as kernel from 'setwise/kernel';
import * as parallel from 'setwise/parallel';
import * as store from 'setwise/store';
import * as text from 'setwise/text';
import * as uvl from 'setwise/uvl';
import { useEverything } from './use-everything.js';

useEverything({ setwise, kernel, parallel, flatzinc, uvl, text, store, analyse }).then((result) =>
  console.log(JSON.stringify(result)),
);
