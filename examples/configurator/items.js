// An item is one value of a choice, or one element of a set. These functions link items to choices.

/**
 * The Boolean that turns auto-complete on. As a variable of the model it is saved and undone like any choice.
 * No UVL name has quotes.
 */
export const AUTO = '"auto-complete"';

export const wanting = ({ variable, verb, name }) => ({ variable, [verb]: name });
export const declining = ({ variable, name }) => ({ variable, exclude: name });

export const nameOf = (choice) => choice.value ?? choice.include ?? choice.exclude;

export const isSame = (a, b) =>
  a.variable === b.variable && a.value === b.value && a.include === b.include && a.exclude === b.exclude;

export const without = (choices, lost) =>
  choices.filter((choice) => !lost.some((other) => isSame(choice, other)));

/** A function from an item to the user's choice on it, if there is one. */
export function choicesByItem(choices) {
  const byVariable = new Map(choices.map(({ variable }) => [variable, new Map()]));
  for (const choice of choices) byVariable.get(choice.variable).set(nameOf(choice), choice);
  return ({ variable, name }) => byVariable.get(variable)?.get(name);
}

/** Picking one of several takes back the one picked before. This is that earlier choice, if there is one. */
export function rivalIn(section, choiceOn) {
  if (!section.isSingle) return undefined;
  return section.items.map(choiceOn).find((choice) => choice && choice.exclude === undefined);
}

/** A function from an item to 'implied', 'open' or 'unavailable', given the options of its variable. */
export function statesIn(options) {
  const states = new Map();
  for (const [variable, found] of Object.entries(options)) {
    const byName = new Map();
    if (Array.isArray(found)) {
      for (const name of found) byName.set(name, found.length === 1 ? 'implied' : 'open');
    } else {
      for (const name of found.included) byName.set(name, 'implied');
      for (const name of found.open) byName.set(name, 'open');
    }
    states.set(variable, byName);
  }
  return ({ variable, name }) => states.get(variable).get(name) ?? 'unavailable';
}

/** A function from an item to whether a solution has it. */
export function itemsIn(solution) {
  const names = new Map(
    Object.entries(solution).map(([variable, value]) => [variable, new Set([value].flat())]),
  );
  return ({ variable, name }) => names.get(variable).has(name);
}
