import { produce } from 'immer';
import { expectNumbersStillComplete } from '../ir/analysis/listed-numbers.js';
import { fail, refuse } from '../ir/expect.js';
import type { IR } from '../ir/nodes.js';
import { checkDepth } from '../ir/signatures.js';
import { validateIR } from '../ir/validate.js';

const WHERE = 'edit()';

/** Whether a draft, which is a proxy, refused what was done to it. The engine says so, or immer does. */
function isRefusedByDraft(error: unknown): error is Error {
  const { name, message } = Object(error) as Partial<Error>;
  return !!message && (/^\[Immer\]/.test(message) || (name === 'TypeError' && /proxy/i.test(message)));
}

/** What an immer recipe makes of an IR; yet to be validated. */
function applyRecipe(ir: IR, recipe: unknown): unknown {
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
    fail(
      WHERE,
      `change the draft or return a new IR, not both, and freeze no part of it (${(error as Error).message})`,
    );
  }
}

/** The validated IR that a recipe makes, and whether it left the variables alone. */
export function editIR(before: IR, recipe: unknown): { ir: IR; keepsVariables: boolean } {
  try {
    const edited = applyRecipe(before, recipe);
    const ir = validateIR(edited, WHERE);
    expectNumbersStillComplete(before, ir, WHERE);
    return { ir, keepsVariables: (edited as IR).variables === before.variables };
  } catch (error) {
    if (!isRefusedByDraft(error)) throw error;
    fail(
      WHERE,
      `do not freeze, seal or redefine a part of the draft, or anything that holds one (${error.message})`,
    );
  }
}
