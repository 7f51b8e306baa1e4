import { LimitError, show } from '../../errors.js';

/** Features in one model, with those of its imports and copies. */
const MAX_FEATURES = 500_000;
/** Names, numbers and symbols in one model, were its imports, copies and sums written out. */
const MAX_TOKENS = 4_000_000;
/** Labels repeat a name for each child, so its length is limited too. */
export const MAX_NAME_LENGTH = 1_000;

/** A long name or label counts as several symbols, so that a short file cannot expand to gigabytes of text. */
export const tokensOf = (text: string): number => Math.ceil(text.length / 16);

/** Counts what a model expands to, which keeps a hostile file from exhausting the heap. */
export class Allowance {
  spent = 0;

  spend(tokens: number, line?: number): void {
    if ((this.spent += tokens) <= MAX_TOKENS) return;
    throw new LimitError(
      `${line === undefined ? '' : `line ${line}: `}a UVL model may hold ${MAX_TOKENS} names and symbols, ` +
        'with its imports and copies written out; split the model up',
    );
  }
}

export function checkFeatureCount(count: number, line: number): void {
  if (count <= MAX_FEATURES) return;
  throw new LimitError(
    `line ${line}: a UVL model may hold ${MAX_FEATURES} features, with its imports and copies; split the model up`,
  );
}

export function checkNameLength(name: string, line: number): void {
  if (name.length <= MAX_NAME_LENGTH) return;
  throw new LimitError(`line ${line}: a name may have ${MAX_NAME_LENGTH} characters; shorten ${show(name)}`);
}
