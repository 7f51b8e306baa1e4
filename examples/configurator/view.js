// Names come from users' files, so they only ever reach the page as text nodes.

export const byId = (id) => document.getElementById(id);

export function element(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  for (const child of children) node.append(child);
  return node;
}

export const money = (amount, currency) => currency + amount.toLocaleString('en');

/** The buttons of a product. They stay in place, so focus does; those below an item are made when it is unfolded. */
export class ItemsView {
  /** Each section on the page, with its node and the button of each item. */
  #shown = [];
  #product;
  #onClick;
  #onUnfold;

  constructor(container, product, onClick, onUnfold) {
    this.#product = product;
    this.#onClick = onClick;
    this.#onUnfold = onUnfold;
    container.replaceChildren();
    this.#addSections(container, product.sections);
  }

  visibleSections() {
    return this.#shown.filter(({ node }) => !node.closest('details:not([open])'));
  }

  #addSections(container, sections) {
    for (const section of sections) {
      const buttons = new Map();
      const items = element('div', { className: 'items' });
      for (const item of section.items) items.append(this.#itemNode(item, section, buttons));
      const node = element('fieldset', {}, element('legend', {}, section.title), items);
      container.append(node);
      this.#shown.push({ section, node, buttons });
    }
  }

  #itemNode(item, section, buttons) {
    const button = element(
      'button',
      { onclick: () => this.#onClick(item, section) },
      element('span', { className: 'name' }, item.name),
      element('span', { className: 'cost' }, item.price ? money(item.price, this.#product.currency) : ''),
      element('span', { className: 'note' }),
    );
    buttons.set(item, button);
    const node = element('div', { className: 'item' }, button);
    if (item.sections.length === 0) return node;
    const details = element(
      'details',
      {},
      element('summary', { ariaLabel: `Parts of ${item.name}` }, 'Parts'),
    );
    details.ontoggle = () => {
      if (!details.open) return;
      if (details.children.length === 1) this.#addSections(details, item.sections);
      this.#onUnfold();
    };
    node.append(details);
    return node;
  }
}

const NOTES = { implied: 'Included', declined: 'Left out', unavailable: 'Unavailable' };

export function showState(button, state) {
  if (button.dataset.state === state) return;
  button.dataset.state = state;
  button.ariaPressed = state === 'chosen' || state === 'implied';
  showNote(button, NOTES[state] ?? '');
}

export function showNote(button, text) {
  button.lastChild.textContent = text;
}
