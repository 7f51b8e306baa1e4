import {
  choicesByItem,
  declining,
  describe,
  everyItem,
  explanationText,
  listOf,
  make,
  statesIn,
  wanting,
} from './items.js';
import { configure, LimitError } from './setwise/index.js';
import { byId, element, ItemsView, money, showNote, showState } from './view.js';

const MAX_REPAIRS = 4;
const MAX_LISTED_CHOICES = 50;
/** The best price can be hard to find, where what is possible is not. */
const PRICE_TIME_LIMIT = 10_000;

const nextTask = () => new Promise((resolve) => setTimeout(resolve));

/** One user configuring one product. Configurations are immutable, so undo is a list of the earlier ones. */
export class Session {
  #product;
  #order;
  #past = [];
  #view;
  #host;
  #refreshing = new AbortController();

  /** `host` runs actions one at a time (`act`), saves configurations (`save`) and shows messages (`notify`). */
  constructor(product, order, host) {
    this.#product = product;
    this.#order = order;
    this.#host = host;
    const onClick = (item, section) => host.act(() => this.#click(item, section));
    this.#view = new ItemsView(byId('sections'), product, onClick, () => this.#refresh());
    byId('title').textContent = product.title;
    byId('price-box').hidden = !product.priceOf;
    this.#refresh();
  }

  close() {
    this.#refreshing.abort();
  }

  undo() {
    if (this.#past.length > 0) this.#show(this.#past.pop());
  }

  reset() {
    if (this.#order.choices.length > 0) this.#commit(configure(this.#product.model));
  }

  /** Decides all that is open as the cheapest solution does: first what it has, then what it still could have. */
  async complete() {
    const { model } = this.#product;
    const { solution } = await this.#order.completeAsync({ timeLimit: PRICE_TIME_LIMIT });
    if (!solution) return this.#host.notify('No complete configuration was found.');
    const values = new Map(
      Object.entries(solution).map(([variable, value]) => [variable, new Set([value].flat())]),
    );
    const has = ({ variable, name }) => values.get(variable).has(name);
    let order = this.#order;
    for (const isWanted of [true, false]) {
      const stateOf = statesIn(await order.optionsAsync());
      const open = everyItem(this.#product).filter(
        (item) => stateOf(item) === 'open' && has(item) === isWanted,
      );
      const choices = [...order.choices, ...open.map(isWanted ? wanting : declining)];
      order = configure(model, { ...order.toJSON(), choices });
    }
    if (order.choices.length > this.#order.choices.length) this.#commit(order);
  }

  #commit(order) {
    this.#past.push(this.#order);
    this.#show(order);
  }

  #show(order) {
    this.#order = order;
    this.#host.save(order);
    this.#refresh();
  }

  /** The configuration in which to judge an item: picking one of several takes back the one picked before. */
  #withoutRival(section, choiceOn) {
    const rival =
      section.isSingle &&
      section.items.map(choiceOn).find((choice) => choice && choice.exclude === undefined);
    return rival ? this.#order.retract(rival) : this.#order;
  }

  async #click(item, section) {
    const choiceOn = choicesByItem(this.#order);
    if (choiceOn(item)) return this.#commit(this.#order.retract(choiceOn(item)));
    const base = this.#withoutRival(section, choiceOn);
    const isImplied = !(await make(base, declining(item)).isValidAsync());
    const choice = isImplied ? declining(item) : wanting(item);
    const wished = make(base, choice);
    if (await wished.isValidAsync()) this.#commit(wished);
    else await this.#offerRepairs(wished);
  }

  async #offerRepairs(wished) {
    const choice = wished.choices.at(-1);
    const conflict = await wished.conflictAsync();
    const buttons = [];
    for await (const repair of wished.repairsAsync()) {
      if (repair.includes(choice)) continue;
      const onclick = () => this.#commit(repair.reduce((order, lost) => order.retract(lost), wished));
      buttons.push(
        element('button', { className: 'primary', onclick }, `Give up ${listOf(repair.map(describe))}`),
      );
      if (buttons.length === MAX_REPAIRS) break;
    }
    const verdict = buttons.length > 0 ? 'does not fit your choices' : 'is never possible';
    byId('conflict-title').textContent = `“${describe(choice)}” ${verdict}`;
    const earlier = conflict.choices.filter((other) => other !== choice);
    byId('conflict-reason').textContent = explanationText({ ...conflict, choices: earlier });
    byId('repairs').replaceChildren(...buttons);
    byId('conflict').showModal();
  }

  /** Brings the page up to date. A newer call aborts what an older one is still working out. */
  async #refresh() {
    this.#refreshing.abort();
    const { signal } = (this.#refreshing = new AbortController());
    const main = document.querySelector('main');
    main.ariaBusy = true;
    this.#showChoices();
    try {
      const unavailable = await this.#showStates(signal);
      await Promise.all([this.#showPrice(signal), this.#showReasons(unavailable, signal)]);
    } catch (error) {
      if (!signal.aborted) this.#host.notify(error.message);
    }
    if (!signal.aborted) main.ariaBusy = false;
  }

  #showChoices() {
    const { choices } = this.#order;
    const rows = choices.slice(0, MAX_LISTED_CHOICES).map((choice) => {
      const onclick = () => {
        byId('choices-title').focus();
        this.#host.act(() => this.#commit(this.#order.retract(choice)));
      };
      return element(
        'li',
        {},
        describe(choice),
        element('button', { ariaLabel: `Take back ${describe(choice)}`, onclick }, '×'),
      );
    });
    if (choices.length > rows.length)
      rows.push(element('li', {}, `and ${choices.length - rows.length} more`));
    byId('choices').replaceChildren(...(rows.length > 0 ? rows : [element('li', {}, 'None yet')]));
    // Unlike `disabled`, this does not take the focus away.
    byId('undo').ariaDisabled = this.#past.length === 0;
    byId('reset').ariaDisabled = choices.length === 0;
  }

  async #showStates(signal) {
    const choiceOn = choicesByItem(this.#order);
    const current = statesIn(await this.#order.optionsAsync({ signal }));
    const unavailable = [];
    for (const { section, buttons } of this.#view.visibleSections()) {
      const order = this.#withoutRival(section, choiceOn);
      if (order !== this.#order) await nextTask();
      const stateOf = order === this.#order ? current : statesIn(await order.optionsAsync({ signal }));
      signal.throwIfAborted();
      for (const [item, button] of buttons) {
        const choice = choiceOn(item);
        const state = !choice ? stateOf(item) : choice.exclude === undefined ? 'chosen' : 'declined';
        showState(button, state);
        if (state === 'unavailable') unavailable.push({ order, item, button });
      }
    }
    return unavailable;
  }

  async #showReasons(unavailable, signal) {
    for (const { order, item, button } of unavailable) {
      const explanation = await order.whyAsync(declining(item), { signal });
      signal.throwIfAborted();
      showNote(button, `Unavailable. ${explanationText(explanation)}`);
      await nextTask();
    }
  }

  async #showPrice(signal) {
    const { priceOf, currency } = this.#product;
    if (!priceOf) return;
    try {
      const range = await this.#order.rangeAsync(priceOf, { signal, timeLimit: PRICE_TIME_LIMIT });
      signal.throwIfAborted();
      byId('price').textContent =
        [...new Set(range)].map((amount) => money(amount, currency)).join(' – ') || 'None';
    } catch (error) {
      if (signal.aborted || !(error instanceof LimitError)) throw error;
      byId('price').textContent = 'Not known yet';
    }
  }
}
