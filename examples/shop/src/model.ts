// The whole model of the shop. It knows nothing of PCs: the catalogue and the rules are data.
import { type Model, model } from 'setwise';
import { condition, integer } from 'setwise/text';
import type { Category, Rule } from './catalogue';

export const BUDGET = 'budget';
export const MAX_BUDGET = 100_000;

export const quantityOf = ({ name }: Category): string => `${name}.quantity`;

export const variablesOf = (category: Category): string[] =>
  category.quantity ? [category.name, quantityOf(category)] : [category.name];

/** The variables, without any rule. */
export function declare(categories: Category[]): Model {
  let pc: Model = model()
    .int(BUDGET)
    .within([[0, MAX_BUDGET]]);
  for (const category of categories) {
    const { name, parts, quantity, several } = category;
    pc = several ? pc.set(name).of(parts) : pc.choice(name, parts);
    if (quantity) pc = pc.int(quantityOf(category)).within([quantity]);
  }
  return pc;
}

function costOf(category: Category): string {
  if (category.several) return `sum(${category.name}.price)`;
  return `${category.name}.price${category.quantity ? ` * ${quantityOf(category)}` : ''}`;
}

/** The model, and its price in cents. The budget is a variable, so setting it is a choice like any other. */
export function constrain(declared: Model, categories: Category[], rules: Rule[]) {
  const total = categories.map(costOf).join(' + ');
  const price = integer(total, { decimals: 2 });
  let pc = declared.rule('The total stays within the budget', condition(`${total} <= ${BUDGET}`));
  for (const { label, text } of rules) pc = pc.rule(label, condition(text));
  return { pc: pc.minimize(price), price };
}

/** What is wrong with a rule, if anything. A `ParseError` has the place. */
export function mistakeIn(declared: Model, { label, text }: Rule): Error | undefined {
  if (label.trim() === '') return new Error('Give the rule a name: customers see it as the reason.');
  try {
    declared.rule(label, condition(text));
  } catch (error) {
    if (error instanceof Error) return error;
    throw error;
  }
}
