import { useEffect, useState, useSyncExternalStore } from 'react';
import type { Shop, State } from './shop';

/** The store's snapshot, with the last answers in place of those still to come, so that nothing flickers. */
export function useSteadyState(store: Shop['store']): State {
  const snapshot = useSyncExternalStore(store.subscribe, store.getSnapshot);
  const [last, setLast] = useState({ snapshot, steady: snapshot });
  if (last.snapshot === snapshot) return last.steady;
  const { valid, options, alternatives, ranges } = last.steady;
  const steady = !snapshot.pending
    ? snapshot
    : {
        ...snapshot,
        valid: snapshot.valid ?? valid,
        options: snapshot.options ?? options,
        alternatives: snapshot.alternatives ?? alternatives,
        ranges: { price: snapshot.ranges.price ?? ranges.price },
      };
  setLast({ snapshot, steady });
  return steady;
}

type Ask<T> = (signal: AbortSignal) => Promise<T>;

/** The outcome of a question, once it is there. A new `ask` aborts the old one, whose answer is never returned. */
export function useAnswer<T>(ask: Ask<T>): { answer?: T; error?: Error } {
  const [outcome, setOutcome] = useState<{ ask: Ask<T>; answer?: T; error?: Error }>();
  useEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    ask(signal).then(
      (answer) => signal.aborted || setOutcome({ ask, answer }),
      (error) => signal.aborted || setOutcome({ ask, error }),
    );
    return () => controller.abort();
  }, [ask]);
  return outcome?.ask === ask ? outcome : {};
}
