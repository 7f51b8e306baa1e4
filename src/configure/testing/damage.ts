import type { Dice } from '../../ir/testing/random-model.js';

/** The text with a few of its tokens dropped, doubled, swapped or replaced by one of `pieces`, or cut short. */
export function damage(text: string, pieces: readonly string[], dice: Dice): string {
  const tokens: string[] = text.match(/"[^"\n]*"|\w+|[^]/g)!;
  for (let edits = dice.int(1, 2); edits > 0; edits--) {
    const at = dice.int(0, tokens.length - 1);
    const token = tokens[at];
    const alike = tokens.filter((other) => other.length > 1);
    tokens[at] = dice.pick([
      '',
      token + token,
      dice.pick(alike),
      dice.pick(pieces),
      token + dice.pick(pieces),
    ]);
  }
  const damaged = tokens.join('');
  return dice.chance(5) ? damaged.slice(0, dice.int(0, damaged.length)) : damaged;
}
