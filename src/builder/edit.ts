import { produce } from 'immer';
import { fail, refuse } from '../ir/expect.js';
import type { IR } from '../ir/nodes.js';
import { checkDepth } from '../ir/signatures.js';

const WHERE = 'edit()';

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
    if (!hasRun) throw error;
    // immer walks what the recipe added by recursion, and the stack ends only far beyond MAX_DEPTH.
    if (/^(Range|Internal)Error$/.test((error as Error).name)) checkDepth(Infinity, WHERE);
    fail(WHERE, `${(error as Error).message}; change the draft or return a new IR, not both`);
  }
}
