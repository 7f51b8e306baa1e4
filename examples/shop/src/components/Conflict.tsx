import { useCallback } from 'react';
import type { Choice } from 'setwise';
import { describe, isSame } from '../build';
import { useAnswer } from '../hooks';
import type { Shop } from '../shop';

const MAX_REPAIRS = 4;

interface Props {
  shop: Shop;
  choices: readonly Choice[];
  /** The one among the choices that must stay. */
  wish?: Choice;
  onRepaired?(): void;
}

/** Why no PC has all these choices, and what could be given up. */
export function Conflict({ shop: { store, categories }, choices, wish, onRepaired }: Props) {
  const conflict = useAnswer(useCallback((signal) => store.conflict({ choices, signal }), [store, choices]));
  // One repair is always to give up the wish.
  const limit = MAX_REPAIRS + 1;
  const repairs = useAnswer(
    useCallback((signal) => store.repairs({ choices, signal, limit }), [store, choices, limit]),
  );
  const isWish = (choice: Choice): boolean => wish !== undefined && isSame(choice, wish);
  const listOf = (some: readonly Choice[]): string => some.map((c) => describe(categories, c)).join(', ');
  function giveUp(lost: Choice[]): void {
    store.replace(choices.filter((choice) => !lost.some((other) => isSame(choice, other))));
    onRepaired?.();
  }

  const error = conflict.error ?? repairs.error;
  if (!('answer' in conflict)) return <p>{error?.message ?? 'Looking for the reason…'}</p>;
  // The click was on a card that an answer still to come would have changed.
  if (!conflict.answer) return wish && <button onClick={() => giveUp([])}>It fits now: add it</button>;
  const blamed = conflict.answer.choices.filter((choice) => !isWish(choice));
  const offered = repairs.answer?.filter((lost) => !lost.some(isWish)).slice(0, MAX_REPAIRS);
  return (
    <div className="conflict">
      <p>
        {blamed.length > 0 ? (
          <>
            You chose <strong>{listOf(blamed)}</strong>, and these rules hold:
          </>
        ) : (
          'Whatever else you choose, these rules forbid it:'
        )}
      </p>
      <ul>
        {conflict.answer.rules.map((rule) => (
          <li key={rule}>{rule}</li>
        ))}
      </ul>
      {error && <p>{error.message}</p>}
      {offered?.map((lost) => (
        <button className="primary" key={listOf(lost)} onClick={() => giveUp(lost)}>
          Give up {listOf(lost)}
        </button>
      ))}
    </div>
  );
}
