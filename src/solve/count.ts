import type { IR } from '../ir/nodes.js';
import { checkOptions, SEARCH_OPTIONS } from './options.js';
import type { ListOptions } from './results.js';
import { Session } from './session.js';

export function count(ir: IR, options: ListOptions = {}): number {
  checkOptions(options, [...SEARCH_OPTIONS, 'over'], 'count()', ir);
  const session = new Session(ir, options, { enumerate: true, over: options.over });
  while (session.findNext('count()'));
  return session.solutionCount;
}
