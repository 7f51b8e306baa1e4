import { byId, element } from './dom.js';
import { isSame, without } from './items.js';
import { describe, listOf, stepsOf } from './wording.js';

const MAX_REPAIRS = 4;

/** Opens the dialog that says why a wish does not fit the other choices, and what could be given up for it. */
export async function offerRepairs(store, product, choices, wish) {
  const conflict = await store.conflict({ choices });
  // One repair is always to give up the wish.
  const repairs = await store.repairs({ choices, limit: MAX_REPAIRS + 1 });
  const buttons = repairs
    .filter((lost) => !lost.some((choice) => isSame(choice, wish)))
    .slice(0, MAX_REPAIRS)
    .map((lost) => {
      const onclick = () => store.replace(without(choices, lost));
      const text = `Give up ${listOf(lost.map((choice) => describe(choice, product)))}`;
      return element('button', { className: 'primary', onclick }, text);
    });
  const verdict = buttons.length > 0 ? 'does not fit your choices' : 'is never possible';
  byId('conflict-title').textContent = `“${describe(wish, product)}” ${verdict}`;
  const steps = stepsOf({ ...conflict, choices: without(conflict.choices, [wish]) }, product);
  byId('conflict-reason').replaceChildren(...steps.map((step) => element('li', {}, step)));
  byId('repairs').replaceChildren(...buttons);
  byId('conflict').showModal();
  byId('conflict').querySelector('button').focus();
}
