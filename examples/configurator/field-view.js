import { element, update } from './dom.js';
import { listOf, valueText } from './wording.js';

/** The widest bound of an integer in a UVL model. */
const MAX_VALUE = 2_147_483_646;

/** The input for the value of a typed feature, with the values that it can take. Empty means not chosen. */
export class FieldView {
  #field;
  #facts;
  #input;
  #hint = element('span', { className: 'note' });
  /** The strings that the list offers after its empty first entry. */
  #strings = [];
  #isEdited = false;

  constructor({ name, field }, facts, actions) {
    this.#field = field;
    this.#facts = facts;
    const { type, scale } = field;
    const max = MAX_VALUE / scale;
    const input = (this.#input =
      type === 'String'
        ? element('select')
        : element('input', { type: 'number', step: 1 / scale, min: -max, max }));
    input.ariaLabel = `Value of ${name}`;
    input.oninput = () => void (this.#isEdited = true);
    input.onchange = async () => {
      if (!input.reportValidity()) return;
      const number = input.value === '' ? undefined : Math.round(input.valueAsNumber * scale) + 0;
      const sent = input.value;
      await actions.setValue(field, type === 'String' ? this.#strings[input.selectedIndex - 1] : number);
      // From here on the input shows the choice again, which a refused value has not changed.
      this.#isEdited = input.value !== sent;
      actions.redraw();
    };
    this.node = element('span', { className: 'field' }, this.#hint, input);
  }

  draw() {
    const field = this.#field;
    const chosen = this.#facts.choices.find(({ variable }) => variable === field.variable)?.value;
    const values = this.#facts.valuesOf(field).answer ?? [];
    const completed = this.#facts.completion().answer?.solution[field.variable];
    const placeholder = completed === undefined ? '' : `auto: ${valueText(completed, field)}`;
    if (field.type === 'String') return this.#drawList(values, chosen, placeholder);
    update(this.#hint, { textContent: listOf(values.map((range) => rangeText(range, field))) });
    update(this.#input, { placeholder });
    if (!this.#isEdited) update(this.#input, { value: chosen === undefined ? '' : valueText(chosen, field) });
  }

  #drawList(values, chosen, placeholder) {
    if (this.#isEdited) return;
    this.#strings = [...new Set(chosen === undefined ? values : [...values, chosen])];
    const texts = [placeholder, ...this.#strings.map((value) => valueText(value, this.#field))];
    this.#input.length = texts.length;
    texts.forEach((textContent, i) => update(this.#input.options[i], { textContent }));
    update(this.#input, { selectedIndex: this.#strings.indexOf(chosen) + 1 });
  }
}

function rangeText([low, high], field) {
  const [from, to] = [low, high].map((value) => valueText(value, field));
  if (low === high) return from;
  if (low === -MAX_VALUE) return high === MAX_VALUE ? 'any number' : `up to ${to}`;
  return high === MAX_VALUE ? `from ${from}` : `${from} to ${to}`;
}
