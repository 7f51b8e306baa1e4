import { appendRange, type Domain } from '../../domain/ranges.js';
import type { Engine } from '../../kernel/core/engine.js';
import { lowestBit, type SetId, withoutLowestBit } from '../../kernel/core/literals.js';
import { elementAt } from '../../kernel/variables/blocks.js';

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
