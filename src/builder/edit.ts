import { produce } from 'immer';
import { fail, refuse } from '../ir/expect.js';
import type { IR } from '../ir/nodes.js';
import { checkDepth } from '../ir/signatures.js';

const WHERE = 'edit()';

/** Whether a draft, which is a proxy, refused what was done to it. The engine says so, or immer does. */
const isRefusedByDraft = (error: unknown): error is Error =>
  error instanceof Error &&
  (error.message.startsWith('[Immer]') || (error.name === 'TypeError' && /proxy/i.test(error.message)));

/** What an immer recipe makes of an IR; yet to be validated. */
export function applyRecipe(ir: IR, recipe: unknown): unknown {
  if (typeof recipe !== 'function') refuse(WHERE, 'a function that changes the draft', recipe);
  let hasRun = false;
  try {
    return produce(ir, (draft) => {
      const result: unknown = recipe(draft);
      if (result instanceof Promise) fail(WHERE, 'the recipe must not be async; await its data first');
      hasRun = true;
      // A short recipe such as `draft => draft.constraints.pop()` returns something without meaning to.
      return Object(result).variables && Object(result).constraints ? (result as typeof draft) : undefined;
    });
  } catch (error) {
    if (!hasRun) {
      if (!isRefusedByDraft(error)) throw error;
      const mend = 'assign to the draft, but do not freeze, seal or redefine any part of it';
      fail(WHERE, `${mend} (${error.message})`);
    }
    // immer walks what the recipe added by recursion, and the stack ends only far beyond MAX_DEPTH.
    if (/^(Range|Internal)Error$/.test((error as Error).name)) checkDepth(Infinity, WHERE);
    const mend =
      'change the draft or return a new IR, not both, and freeze nothing that holds a part of the draft';
    fail(WHERE, `${mend} (${(error as Error).message})`);
  }
}
