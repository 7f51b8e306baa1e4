// An item is one value of a choice, or one element of a set. These functions link items to choices.

export const wanting = ({ variable, verb, name }) => ({ variable, [verb]: name });
export const declining = ({ variable, name }) => ({ variable, exclude: name });

const nameOf = (choice) => choice.value ?? choice.include ?? choice.exclude;

export function make(order, { variable, value, include, exclude }) {
  if (value !== undefined) return order.choose(variable, value);
  return include !== undefined ? order.include(variable, include) : order.exclude(variable, exclude);
}

/** A function from an item to the user's choice on it, if there is one. */
export function choicesByItem(order) {
  const key = (variable, name) => JSON.stringify([variable, name]);
  const choices = new Map(order.choices.map((choice) => [key(choice.variable, nameOf(choice)), choice]));
  return ({ variable, name }) => choices.get(key(variable, name));
}

/** A function from an item to 'implied', 'open' or 'unavailable', given what `options()` returned. */
export function statesIn(options) {
  const states = new Map();
  for (const [variable, found] of Object.entries(options)) {
    const isSet = !Array.isArray(found);
    const [implied, open] = isSet
      ? [found.included, found.open]
      : found.length === 1
        ? [found, []]
        : [[], found];
    states.set(
      variable,
      new Map([...implied.map((name) => [name, 'implied']), ...open.map((name) => [name, 'open'])]),
    );
  }
  return ({ variable, name }) => states.get(variable).get(name) ?? 'unavailable';
}

export function everyItem(product) {
  const items = product.sections.flatMap((section) => section.items);
  for (const { sections } of items)
    for (const section of sections) for (const item of section.items) items.push(item);
  return items;
}

export function describe(choice) {
  const name = choice.value === undefined ? nameOf(choice) : `${choice.variable}: ${choice.value}`;
  return choice.exclude === undefined ? name : `no ${name}`;
}

const MAX_LISTED = 6;

export function listOf(texts, separator = ', ') {
  const more = texts.length > MAX_LISTED ? [`${texts.length - MAX_LISTED} more`] : [];
  return [...texts.slice(0, MAX_LISTED), ...more].join(separator);
}

export function explanationText({ choices, rules }) {
  const chosen = choices.length > 0 ? [`You chose ${listOf(choices.map(describe))}`] : [];
  return listOf([...chosen, ...rules], '; ');
}
