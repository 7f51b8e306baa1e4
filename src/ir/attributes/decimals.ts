// Fractions as whole numbers of small units: with 2 decimals, 19.99 is 1999.

import { refuse } from '../expect.js';

/** With more, not even 10 could be counted exactly. */
export const MAX_DECIMALS = 15;

/** Binary arithmetic may leave an error of this part of a value, as in 0.1 + 0.2, but never of this part of a unit. */
const NOISE_IN_VALUE = 1e-12;
const NOISE_IN_UNIT = 1e-5;

/** The option `decimals`, which is 0 by default. */
export function expectDecimals(value: unknown, where: string): number {
  if (value === undefined) return 0;
  const isValid = Number.isInteger(value) && (value as number) >= 0 && (value as number) <= MAX_DECIMALS;
  return isValid
    ? (value as number) + 0
    : refuse(where, `decimals to be an integer from 0 to ${MAX_DECIMALS}`, value);
}

function fitsIn(value: number, decimals: number): boolean {
  const error = Math.abs(Number(value.toFixed(decimals)) - value);
  return error <= Math.min(NOISE_IN_VALUE * Math.abs(value), NOISE_IN_UNIT / 10 ** decimals);
}

/** How many decimal places a number has, rounding noise aside; Infinity if more than can be counted. */
export function placesOf(value: number): number {
  for (let places = 0; places <= MAX_DECIMALS; places++) if (fitsIn(value, places)) return places;
  return Infinity;
}

/** A number in units. It has `places` decimal places, which is no more than `decimals`. The result may pass 2⁵³. */
export function toUnits(value: number, places: number, decimals: number): number {
  return Number(value.toFixed(places).replace('.', '')) * 10 ** (decimals - places) + 0; // adding 0 turns -0 into 0
}

/** A count of units as a decimal number with all its places. */
export function printUnits(units: number, decimals: number): string {
  const digits = `${Math.abs(units)}`.padStart(decimals + 1, '0');
  return `${units < 0 ? '-' : ''}${digits.slice(0, -decimals)}.${digits.slice(-decimals)}`;
}
