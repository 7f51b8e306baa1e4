import type { Engine } from './engine.js';
import { atomOf, literalAt, lowestBit, withoutLowestBit } from './literals.js';
import { Reason } from './trail.js';

const SHORT_TRAIL = 2048;

/** Whether the present level has far more entries than there are things to change. */
export function isOverlong(k: Engine): boolean {
  const { size } = k.trail;
  if (size < SHORT_TRAIL) return false;
  return size - k.levelStart(k.level) > SHORT_TRAIL + 32 * k.net.words.length + 4 * k.net.bounds.length;
}

/**
 * Merges the level's entries on each bound into one, so that bounds which creep through a wide domain take
 * constant memory. The detailed reasons are lost: what remains is that the decisions so far imply it all.
 */
export function condenseLevel(k: Engine): void {
  const { trail } = k;
  const start = k.levelStart(k.level) + 1;
  const reason = trail.reasons.subarray(start, trail.size).includes(Reason.None) ? Reason.None : Reason.Path;
  const merged = new Map<number, number>();
  let free = start;
  for (let entry = start; entry < trail.size; entry++) {
    const target = trail.targets[entry];
    const first = merged.get(target);
    trail.newBounds[first ?? free] = trail.newBounds[entry];
    if (first !== undefined) continue;
    trail.targets[free] = target;
    trail.changes[free] = trail.changes[entry];
    trail.oldBounds[free] = trail.oldBounds[entry];
    trail.reasons[free] = reason;
    if (target < 0) merged.set(target, free);
    if (k.learning) repoint(k, free);
    free++;
  }
  trail.size = trail.head = free;
  k.premises.kept = k.premisesBefore(k.level);
}

function repoint(k: Engine, entry: number): void {
  const target = k.trail.targets[entry];
  if (target < 0) {
    k.boundEntries[~target] = entry;
    return;
  }
  for (let rest = k.trail.changes[entry]; rest !== 0; rest = withoutLowestBit(rest)) {
    k.atomEntries[atomOf(literalAt(target, lowestBit(rest)))] = entry;
  }
}
