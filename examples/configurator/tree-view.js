import { byId, element, remembered, setChildren, update } from './dom.js';
import { RowView } from './row-view.js';

/** A section shows this many rows at first, and as many more at each request. */
const PAGE = 50;
/** Any further rows wait for the next frame, so that no frame takes long. */
const NEW_ROWS_PER_FRAME = 15;
/** A product of up to this many items starts unfolded, and gives its reasons unasked. */
const SMALL = 40;

/** The items as a tree, or as a list while there is a search. Only the rows that are shown are ever made. */
export class TreeView {
  #product;
  #facts;
  #actions;
  #rows = new Map();
  #groups = new Map();
  #found = { title: 'Found', items: [] };
  #query = '';
  #newRows = 0;
  /** The item last clicked. The filter spares it, so that a click can be seen and taken back. */
  #touched;

  constructor(product, facts, actions) {
    this.#product = product;
    this.#facts = facts;
    this.#actions = actions;
    byId('tree').replaceChildren();
    byId('tree').classList.toggle(
      'flat',
      product.items.every(({ sections }) => sections.length === 0),
    );
    Object.assign(byId('search'), { value: '', oninput: actions.redraw });
    byId('only-open').onchange = () => {
      this.#touched = undefined;
      actions.redraw();
    };
  }

  draw() {
    const query = byId('search').value.trim().toLowerCase();
    if (query !== this.#query) this.#search(query);
    const isWanted = this.#filter(query === '');
    this.#newRows = 0;
    const groups = this.#drawSections(query ? [this.#found] : this.#product.sections, isWanted);
    setChildren(byId('tree'), groups);
    if (this.#newRows > NEW_ROWS_PER_FRAME) this.#actions.redraw();
    const nothing = query ? 'Nothing matches.' : 'Nothing is left to decide.';
    update(byId('nothing'), { textContent: groups.length === 0 ? nothing : '' });
  }

  #search(query) {
    const words = query.split(/\s+/);
    const matches = ({ name }) => words.every((word) => name.toLowerCase().includes(word));
    // The shortest names are the closest.
    const items = this.#product.items.filter(matches).sort((a, b) => a.name.length - b.name.length);
    this.#query = query;
    this.#found.items = items;
    this.#groups.delete(this.#found);
  }

  /** With the filter on: the items that are open or take a value, and in a tree those above them. */
  #filter(isTree) {
    if (!byId('only-open').checked) return () => true;
    const wanted = new Set();
    for (const item of this.#product.items.toReversed()) {
      const lacksValue =
        item.field && !this.#facts.choices.some(({ variable }) => variable === item.field.variable);
      if (item === this.#touched || lacksValue || this.#facts.isOpen(item)) wanted.add(item);
      if (isTree && wanted.has(item)) wanted.add(item.parent);
    }
    return (item) => wanted.has(item);
  }

  #drawSections(sections, isWanted) {
    return sections.flatMap((section) => {
      const items = section.items.filter(isWanted);
      if (items.length === 0) return [];
      const group = remembered(this.#groups, section, () => this.#newGroup(section));
      const isFound = section === this.#found;
      const rows = items.slice(0, group.limit).flatMap((item) => {
        if (!this.#rows.get(item)?.node.isConnected && ++this.#newRows > NEW_ROWS_PER_FRAME) return [];
        const row = remembered(this.#rows, item, () => this.#newRow(item));
        row.draw(isFound);
        setChildren(row.parts, row.isUnfolded ? this.#drawSections(item.sections, isWanted) : []);
        return [row.node];
      });
      const left = items.length - group.limit;
      update(group.more, { textContent: `Show more (${left.toLocaleString('en')} left)` });
      setChildren(group.node, [group.legend, ...rows, ...(left > 0 ? [group.more] : [])]);
      return [group.node];
    });
  }

  #newGroup({ title }) {
    const onclick = () => {
      group.limit += PAGE;
      this.#actions.redraw();
    };
    const group = {
      node: element('fieldset'),
      legend: element('legend', {}, title),
      more: element('button', { className: 'more', onclick }),
      limit: PAGE,
    };
    return group;
  }

  #newRow(item) {
    const isSmall = this.#product.items.length <= SMALL;
    const row = new RowView(item, this.#product, this.#facts, this.#actions, isSmall);
    row.line.onclick = () => void (this.#touched = item);
    return row;
  }
}
