import type { Engine } from './engine.js';
import { atomOf, holdsView, literalAt, lowestBit, unpackView, withoutLowestBit } from './literals.js';
import { Reason } from './trail.js';

const SHORT_TRAIL = 2048;

/** Whether the present level has far more entries than there are things to change. */
export function isOverlong(engine: Engine): boolean {
  const { size } = engine.trail;
  if (size < SHORT_TRAIL) return false;
  return (
    size - engine.levelStart(engine.level) >
    SHORT_TRAIL + 32 * engine.net.words.length + 4 * engine.net.bounds.length
  );
}

/**
 * Merges the level's entries on each bound into one, so that bounds which creep through a wide domain take
 * constant memory. The detailed reasons are lost: what remains is that the decisions so far imply it all.
 */
export function condenseLevel(engine: Engine): void {
  const { trail } = engine;
  const start = engine.levelStart(engine.level) + 1;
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
    if (holdsView(target)) merged.set(target, free);
    if (engine.learning) repoint(engine, free);
    free++;
  }
  trail.size = trail.head = free;
  engine.premises.kept = engine.premisesBefore(engine.level);
}

function repoint(engine: Engine, entry: number): void {
  const target = engine.trail.targets[entry];
  if (holdsView(target)) {
    engine.boundEntries[unpackView(target)] = entry;
    return;
  }
  for (let rest = engine.trail.changes[entry]; rest !== 0; rest = withoutLowestBit(rest)) {
    engine.atomEntries[atomOf(literalAt(target, lowestBit(rest)))] = entry;
  }
}
