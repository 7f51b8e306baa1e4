import * as defaultSearch from './default-search.js';
import * as flatzinc from './flatzinc.js';
import * as sameSearch from './same-search.js';

export const SECTIONS = { same: sameSearch, default: defaultSearch, flatzinc };
