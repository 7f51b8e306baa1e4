import type { Steps } from '../../budget.js';
import { appendRange, type Domain } from '../../domain/ranges.js';
import type { Engine } from '../../kernel/core/engine.js';
import {
  type Literal,
  literalAt,
  lowestBit,
  type SetId,
  withoutLowestBit,
  type Word,
} from '../../kernel/core/literals.js';
import { elementAt } from '../../kernel/variables/blocks.js';
import { WantedLiterals } from '../solver/wanted-literals.js';
import type { SharedSolver } from '../solver/model-cache.js';

/**
 * Which of the `goals` are true in some solution under `choices`, as bits by word. Each search must reach one
 * goal that no solution has shown yet, and is steered to as many others as it can.
 */
export function* reachableBits(
  { solver, witnesses }: SharedSolver,
  choices: readonly Literal[],
  goals: ReadonlyMap<Word, number>,
): Steps<Int32Array> {
  const { engine } = solver;
  const wanted = WantedLiterals.of(goals);
  const { words } = wanted;
  const masks = wanted.masks.slice();
  const seen = new Int32Array(engine.net.words.length);
  const see = (solution: Int32Array): void => {
    for (let at = 0; at < words.length; at++) {
      const shown = masks[at] & solution[words[at]];
      seen[words[at]] |= shown;
      masks[at] ^= shown;
      wanted.masks[at] &= ~shown;
    }
  };
  witnesses.agreeingWith(choices).forEach(see);
  for (let at = 0; at < words.length; at++) {
    while (masks[at] !== 0) {
      const goal = literalAt(words[at], lowestBit(masks[at]));
      if (yield* solver.solve(choices.concat(goal), wanted)) {
        see(solver.solution!);
        witnesses.add(solver.solution!);
      } else {
        // Only the choices are on the trail now, so whatever else is false is out of reach too.
        for (let later = at; later < words.length; later++) masks[later] &= ~engine.bits[words[later] ^ 1];
      }
    }
  }
  return seen;
}

/** The elements of a narrow set whose bits are among `bits`: those for being in it, or with `side` 1 out of it. */
export function elementsAmong(engine: Engine, set: SetId, bits: Int32Array, side: 0 | 1): Domain {
  const { slots, firstBlocks } = engine.net.sets[set];
  const ranges: [number, number][] = [];
  for (let piece = 0; piece < slots.length; piece++) {
    for (let rest = bits[slots[piece] ^ side]; rest !== 0;) {
      const low = lowestBit(rest);
      // Adding the lowest bit carries through its run, and leaves the bit above the run.
      const carried = (rest + (rest & -rest)) | 0;
      const end = carried === 0 ? 32 : lowestBit(carried);
      appendRange(ranges, elementAt(firstBlocks[piece], low), elementAt(firstBlocks[piece], end - 1));
      rest = withoutLowestBit(carried);
    }
  }
  return ranges;
}
