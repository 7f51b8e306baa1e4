import { element, update } from './dom.js';
import { FieldView } from './field-view.js';
import { listOf, money, stepsOf } from './wording.js';

const NOTES = {
  implied: 'Included',
  auto: 'By auto-complete',
  declined: 'Left out',
  unavailable: 'Unavailable',
};
const TICKED = ['chosen', 'implied', 'auto'];

/** One item: its box, its name, its price, and on demand the reason for its state. */
export class RowView {
  #item;
  #product;
  #facts;
  #isSmall;
  #isOpened;
  #state;
  #field;
  #drawn = [];
  /** The choices under which the reason was asked for. Any later click closes it. */
  #askedUnder;
  #reason = element('ul', { className: 'reason' });
  #note = element('span', { className: 'note' });
  #fold;
  #toggle;
  #side;
  parts = element('div', { className: 'parts' });

  constructor(item, product, facts, actions, isSmall) {
    this.#item = item;
    this.#product = product;
    this.#facts = facts;
    this.#isSmall = this.#isOpened = isSmall;
    const onFold = () => {
      this.#isOpened = !this.#isOpened;
      actions.redraw();
    };
    const onSide = () => {
      if (!this.#hasReason) return actions.decline(item);
      this.#askedUnder = this.#askedUnder === facts.choices ? undefined : facts.choices;
      actions.redraw();
    };
    const onToggle = () => actions.toggle(item, this.#state);
    this.#fold = element('button', {
      className: 'fold',
      ariaLabel: `Parts of ${item.name}`,
      onclick: onFold,
    });
    const name = element('span', { className: 'name' }, item.name);
    this.#toggle = element('button', { className: 'toggle', onclick: onToggle }, name, this.#note);
    this.#toggle.classList.toggle('single', item.section.isSingle);
    this.#side = element('button', { className: 'side', onclick: onSide });
    this.#field = item.field && new FieldView(item, facts, actions);
    const cost = element('span', { className: 'cost' }, item.price ? money(item.price, product) : '');
    const field = this.#field?.node ?? '';
    this.line = element('div', { className: 'line' }, this.#fold, this.#toggle, field, cost, this.#side);
    this.node = element('div', { className: 'item' }, this.line, this.#reason, this.parts);
  }

  get #hasReason() {
    return this.#state === 'implied' || this.#state === 'unavailable';
  }

  /** A row that a search found stands alone, and says where it belongs. */
  draw(isFound) {
    const item = this.#item;
    const state = (this.#state = this.#facts.stateOf(item));
    const canFold = !isFound && item.sections.length > 0;
    this.isUnfolded = canFold && this.#isOpened;
    const isUnasked = this.#isSmall && state === 'unavailable';
    const isAsked = this.#hasReason && this.#askedUnder === this.#facts.choices;
    const { answer, error } = isAsked || isUnasked ? this.#facts.reason(item, state) : {};
    this.#field?.draw();

    // Most rows are as they were.
    const drawn = [state, isFound, this.isUnfolded, isAsked, answer, error];
    if (drawn.every((value, i) => value === this.#drawn[i])) return;
    this.#drawn = drawn;

    update(this.#fold, { disabled: !canFold, ariaExpanded: String(this.isUnfolded) });
    update(this.#toggle.dataset, { state });
    update(this.#toggle, { ariaPressed: String(TICKED.includes(state)) });
    const action = this.#hasReason ? 'Why?' : 'Leave out';
    update(this.#side, {
      textContent: action,
      ariaLabel: `${action} ${item.name}`,
      ariaExpanded: this.#hasReason ? String(isAsked) : null,
      disabled: !this.#hasReason && state !== 'open',
    });
    const steps = answer ? stepsOf(answer, this.#product) : [error?.message ?? 'Looking for the reason…'];
    this.#reason.replaceChildren(...(isAsked ? steps.map((step) => element('li', {}, step)) : []));
    const note = answer && !isAsked ? listOf(steps, '; ') : NOTES[state];
    const place = isFound && `in ${item.parent?.name ?? item.section.title}`;
    update(this.#note, { textContent: [note, place].filter(Boolean).join(' · ') });
  }
}
