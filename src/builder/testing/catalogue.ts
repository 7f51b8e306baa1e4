// Small random catalogues. Prices are made from whole cents, so the right answers need no rounding.
import type { Dice } from '../../ir/testing/random-model.js';

export interface Part {
  readonly id: string;
  readonly price?: number;
  readonly watts?: number;
  readonly socket?: string;
  readonly fits?: readonly string[];
  readonly quiet?: boolean;
}

export const SOCKETS = ['s1', 's2', 's3'];

export const centsOf = ({ price }: Part): number | undefined =>
  price === undefined ? undefined : Math.round(price * 100);

/** The first row has every key, and each other lacks some. */
export function randomParts(dice: Dice, prefix: string): Part[] {
  return dice.list(1, 4, (i) => {
    const keys = {
      price: dice.int(-50, 400) / 100 + dice.int(0, 2) / 10,
      watts: dice.int(0, 4),
      socket: dice.pick(SOCKETS),
      fits: SOCKETS.filter(() => dice.chance(50)),
      quiet: dice.chance(50),
    };
    return {
      id: `${prefix}${i}`,
      ...Object.fromEntries(Object.entries(keys).filter(() => i === 0 || dice.chance(80))),
    };
  });
}
