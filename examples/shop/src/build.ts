// Reads a customer's build from a store's choices and answers.
import type { Choice, Domain } from 'setwise';
import type { Category } from './catalogue';
import { BUDGET, quantityOf } from './model';
import type { State } from './shop';

const euros = new Intl.NumberFormat('en', { style: 'currency', currency: 'EUR' });
export const money = (amount: number): string => euros.format(amount);

export function subjectOf(choice: Choice): string | number | boolean {
  if ('include' in choice) return choice.include;
  return 'exclude' in choice ? choice.exclude : choice.value;
}

export const isSame = (a: Choice, b: Choice): boolean =>
  a.variable === b.variable && subjectOf(a) === subjectOf(b);

export const chosenIn = (choices: readonly Choice[], name: string) =>
  choices.filter(({ variable }) => variable === name).map(subjectOf);

export const picking = ({ name, several }: Category, id: string): Choice =>
  several ? { variable: name, include: id } : { variable: name, value: id };

/** The choices with this one, in place of any other value of its variable. */
export function withWish(choices: readonly Choice[], wish: Choice): Choice[] {
  return [...choices.filter(({ variable }) => 'include' in wish || variable !== wish.variable), wish];
}

/** The ids that a click may pick: more for a set, and otherwise another in place of the present one. */
export function fittingIn(
  { options, alternatives }: State,
  { name, several }: Category,
): Set<string> | undefined {
  const found = (several ? options : alternatives)?.[name];
  return found && new Set(several ? [...found.included, ...found.open] : found);
}

/** The ids that every PC that is still possible has. */
export function neededIn({ options }: State, { name, several }: Category): string[] {
  const found = options?.[name];
  if (several) return found?.included ?? [];
  return found?.length === 1 ? found : [];
}

export function allowsQuantity({ alternatives }: State, category: Category, quantity: number): boolean {
  const ranges: Domain | undefined = alternatives?.[quantityOf(category)];
  return ranges?.some(([low, high]) => low <= quantity && quantity <= high) ?? true;
}

export function describe(categories: Category[], choice: Choice): string {
  const subject = subjectOf(choice);
  if (choice.variable === BUDGET) return `a budget of ${money(Number(subject))}`;
  const counted = categories.find((category) => quantityOf(category) === choice.variable);
  return counted ? `${subject} × ${counted.title.toLowerCase()}` : `${subject}`;
}
