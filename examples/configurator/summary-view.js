import { byId, element, update } from './dom.js';
import { wanting } from './items.js';
import { countText, describe, listOf, money, stepsOf } from './wording.js';

const MAX_LISTED_CHOICES = 50;

/** All that is beside the tree: the price, the count, the user's choices, and auto-complete's. */
export class SummaryView {
  #product;
  #facts;
  #actions;
  #listed;

  constructor(product, facts, actions) {
    this.#product = product;
    this.#facts = facts;
    this.#actions = actions;
    byId('title').textContent = product.title;
    byId('price-box').hidden = !product.priceOf;
  }

  draw(store, counter) {
    const { choices, error, options, pending, valid } = store.getSnapshot();
    const completion = this.#facts.completion();
    this.#drawPrice(completion.answer, error?.bounds, pending ? '…' : valid === false ? 'None' : 'Not known');
    // Without options no count is on its way.
    this.#drawCount(options || pending ? counter : { isPending: false });
    this.#drawChoices();
    this.#drawCompletion(completion);
    this.#drawTrouble(error?.bounds ? undefined : error);
    // Unlike `disabled`, this does not take the focus away.
    byId('undo').ariaDisabled = !store.canUndo;
    byId('redo').ariaDisabled = !store.canRedo;
    byId('reset').ariaDisabled = choices.length === 0;
    byId('complete').ariaPressed = this.#facts.isAuto;
  }

  /** `bounds` enclose a range that ran out of time. */
  #drawPrice(completed, bounds, otherwise) {
    if (!this.#product.priceOf) return;
    const range = [...new Set(bounds ?? this.#facts.price)]
      .map((units) => money(units, this.#product))
      .join(' – ');
    const textContent = completed ? money(completed.objective, this.#product) : range || otherwise;
    update(byId('price'), { textContent });
    const notes = [
      completed && range && `Your choices alone: ${range}.`,
      bounds && 'The exact range lies within this, and took too long to find.',
    ];
    update(byId('price-note'), { textContent: notes.filter(Boolean).join(' ') });
  }

  #drawCount({ count, isPending }) {
    const noun = this.#product.fields.size > 0 ? 'selection' : 'product';
    const remain = count === 1n ? `${noun} remains` : `${noun}s remain`;
    update(byId('count'), {
      textContent: count === undefined ? '' : `${countText(count)} ${remain}`,
      title: String(count ?? ''),
      ariaBusy: String(isPending),
    });
  }

  #drawChoices() {
    const { choices } = this.#facts;
    if (choices === this.#listed) return;
    this.#listed = choices;
    const rows = choices.slice(-MAX_LISTED_CHOICES).map((choice) => {
      const text = describe(choice, this.#product);
      const onclick = () => {
        byId('choices-title').focus();
        this.#actions.retract(choice);
      };
      return element('li', {}, text, element('button', { ariaLabel: `Take back ${text}`, onclick }, '×'));
    });
    if (choices.length > rows.length)
      rows.unshift(element('li', {}, `${choices.length - rows.length} earlier`));
    byId('choices').replaceChildren(...(rows.length > 0 ? rows : [element('li', {}, 'None yet')]));
  }

  #drawCompletion({ answer, error }) {
    byId('auto-box').hidden = !this.#facts.isAuto;
    const added = answer
      ? this.#product.items.filter((item) => answer.has(item) && this.#facts.isOpen(item))
      : [];
    const list = listOf(added.map((item) => describe(wanting(item), this.#product)));
    const text = answer ? `${list ? `${list}. ` : ''}Whatever else is open is left out.` : 'Working…';
    update(byId('auto'), { textContent: error?.message ?? text });
  }

  #drawTrouble(error) {
    const conflict = this.#facts.conflict().answer;
    const troubles = [
      error && `Your choices are kept, but an answer is missing: ${error.message}`,
      conflict && `No configuration is possible. ${listOf(stepsOf(conflict, this.#product), '; ')}`,
    ];
    update(byId('trouble'), { textContent: troubles.filter(Boolean).join('\n') });
  }
}
