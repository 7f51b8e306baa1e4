import type { Steps } from '../budget.js';

/** One way to an answer. Its steps end with `undefined` if it gives up. */
export interface Contender<T> {
  readonly steps: Steps<T | undefined>;
  /** How many turns pass before its first. */
  readonly delay: number;
  /** How many turns it has for each that a contender with a share of 1 has. */
  share(): number;
}

/** The first answer. Some contender must be sure to give one. Turns are steps and not time, so runs repeat. */
export function* firstAnswer<T>(contenders: readonly Contender<T>[]): Steps<T> {
  const dueAt = new Map(contenders.map((contender) => [contender, contender.delay]));
  for (;;) {
    const [next, due] = [...dueAt].reduce((a, b) => (b[1] < a[1] ? b : a));
    const step = next.steps.next();
    if (step.done && step.value !== undefined) return step.value;
    if (step.done) dueAt.delete(next);
    else dueAt.set(next, due + 1 / next.share());
    yield;
  }
}

/**
 * The answers of independent parts, or nothing if one has no solution. They take turns, so that such a part need
 * not wait for a hard one.
 */
export function* allAnswers<T>(
  parts: readonly Steps<T>[],
  isEmpty: (answer: T) => boolean,
): Steps<T[] | undefined> {
  const answers = new Array<T>(parts.length);
  const waiting = new Set(parts.keys());
  for (const index of waiting) {
    const step = parts[index].next();
    waiting.delete(index);
    if (!step.done) waiting.add(index);
    else if (isEmpty(step.value)) return undefined;
    else answers[index] = step.value;
    yield;
  }
  return answers;
}

/** Multiplies by halves, which keeps the long multiplications few. */
export function productOf(counts: readonly bigint[]): bigint {
  if (counts.length < 2) return counts[0] ?? 1n;
  const half = counts.length >> 1;
  return productOf(counts.slice(0, half)) * productOf(counts.slice(half));
}
