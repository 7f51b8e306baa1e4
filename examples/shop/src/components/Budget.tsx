import { useState } from 'react';
import { BUDGET, MAX_BUDGET } from '../model';
import type { Shop } from '../shop';

/** What is typed counts on Enter or on leaving the field, so the 1 of 1500 is never a budget. */
export function Budget({ store, budget }: { store: Shop['store']; budget: string }) {
  const [draft, setDraft] = useState<string>();
  function commit(input: HTMLInputElement): void {
    if (draft === undefined || !input.validity.valid) return;
    if (input.value === '') store.retract(BUDGET);
    else store.choose(BUDGET, input.valueAsNumber);
    setDraft(undefined);
  }
  return (
    <label className="budget">
      Budget in €
      <input
        type="number"
        min={0}
        max={MAX_BUDGET}
        placeholder="No limit"
        value={draft ?? budget}
        onChange={({ target }) => setDraft(target.value)}
        onBlur={({ target }) => commit(target)}
        onKeyDown={({ key, currentTarget }) => key === 'Enter' && commit(currentTarget)}
      />
      <small>Give whole euros, up to {MAX_BUDGET.toLocaleString('en')}.</small>
    </label>
  );
}
