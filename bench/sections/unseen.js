import { UNSEEN } from '../problems/index.js';
import * as sameSearch from './same-search.js';

export const title = 'The same search, on a second set of problems';
export const { peers } = sameSearch;

export const run = ({ reusePeers }) => sameSearch.run({ problems: UNSEEN, reusePeers });
