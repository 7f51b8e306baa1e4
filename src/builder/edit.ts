import { current, isDraft, isDraftable, produce } from 'immer';
import { fail, refuse } from '../ir/expect.js';
import type { IR } from '../ir/nodes.js';
import { checkDepth } from '../ir/signatures.js';

const WHERE = 'edit()';

/**
 * Freezes the plain data that a recipe has added. immer would do so by recursion, which cannot reach MAX_DEPTH or
 * end on a cycle, but it skips what is frozen.
 */
function freezeAdded(edited: object): void {
  const reached = new Set([edited as Record<string, unknown>]);
  for (const holder of reached) {
    for (const key of Object.keys(holder)) {
      // Unlike reading the property, this makes no new draft.
      const { value } = Object.getOwnPropertyDescriptor(holder, key)!;
      if (!Object.isFrozen(value) && isDraftable(value)) reached.add(value);
    }
  }
  for (const holder of [...reached].reverse()) {
    if (isDraft(holder)) continue;
    for (const key in holder) if (isDraft(holder[key])) holder[key] = current(holder[key]);
    Object.freeze(holder);
  }
}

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
      const edited =
        Object(result).variables && Object(result).constraints ? (result as typeof draft) : draft;
      freezeAdded(edited);
      return edited;
    });
  } catch (error) {
    if (!hasRun) throw error;
    // immer still recurses along a path that the recipe has changed.
    if (/^(Range|Internal)Error$/.test((error as Error).name)) checkDepth(Infinity, WHERE);
    fail(WHERE, `${(error as Error).message}; change the draft or return a new IR, not both`);
  }
}
