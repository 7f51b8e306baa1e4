import { nameOf } from './items.js';

const MAX_LISTED = 6;
const MAX_EXACT_DIGITS = 12;

export function money(units, { currency, decimals }) {
  const places = decimals === 0 ? 0 : Math.max(2, decimals);
  const amount = (units / 10 ** decimals).toFixed(places);
  return currency + amount.replace(/^-?\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ','));
}

/** The value of a typed feature, as its file would write it. */
export function valueText(value, { scale }) {
  return typeof value === 'number' ? String(value / scale) : value || '(none)';
}

export function describe(choice, { fields }) {
  const field = fields.get(choice.variable);
  if (choice.value !== undefined) {
    return `${choice.variable}: ${field ? valueText(choice.value, field) : choice.value}`;
  }
  return choice.exclude === undefined ? nameOf(choice) : `no ${nameOf(choice)}`;
}

export function listOf(texts, separator = ', ') {
  const more = texts.length > MAX_LISTED ? [`${texts.length - MAX_LISTED} more`] : [];
  return [...texts.slice(0, MAX_LISTED), ...more].join(separator);
}

/** An explanation as a list of texts: the choices that it blames, then each rule. */
export function stepsOf({ choices, rules }, product) {
  const chosen = choices.map((choice) => describe(choice, product));
  return chosen.length > 0 ? [`You chose ${listOf(chosen)}`, ...rules] : rules;
}

export function countText(count) {
  const digits = String(count);
  if (digits.length <= MAX_EXACT_DIGITS) return count.toLocaleString('en');
  const exponent = String(digits.length - 1).replace(/\d/g, (digit) => '⁰¹²³⁴⁵⁶⁷⁸⁹'[digit]);
  return `about ${digits[0]}.${digits[1]} × 10${exponent}`;
}
