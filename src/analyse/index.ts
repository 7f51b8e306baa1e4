import type { SetFormat } from '../builder/types.js';
import { AUDIT } from './audit.js';
import { ask, askAsync } from './call.js';
import { COUNT, FREQUENCIES, sampleOf } from './counts.js';
import { PAIRWISE } from './pairwise/pairwise.js';
import type { Abortable, Audit, Frequencies, Options, Seeded, Shown, Subject } from './types.js';

export type { Audit, Frequencies };

/**
 * The number of solutions of a model or a configuration, however large.
 *
 * ```ts
 * import { model } from 'setwise';
 * import { countExactly } from 'setwise/analyse';
 *
 * console.log(countExactly(model().set('x').within([[1, 100]]).card(50)));
 * // => 100891344545564193334812497256n
 * ```
 */
export function countExactly<M, P, N extends string = never>(
  subject: Subject<M, P>,
  options?: Options<M, N>,
): bigint {
  return ask(COUNT, subject, options);
}

/** The same as {@link countExactly}, yielding to the event loop as it goes. */
export function countExactlyAsync<M, P, N extends string = never>(
  subject: Subject<M, P>,
  options?: Options<M, N> & Abortable,
): Promise<bigint> {
  return askAsync(COUNT, subject, options);
}

/**
 * By variable, how many solutions have each value or element.
 *
 * ```ts
 * import { model } from 'setwise';
 * import { frequencies } from 'setwise/analyse';
 *
 * const pizza = model().set('toppings').of(['ham', 'olive', 'egg']).card(1, 2);
 * console.log(frequencies(pizza).toppings.get('ham'));
 * // => 3n
 * ```
 */
export function frequencies<M, P, N extends string = never>(
  subject: Subject<M, P>,
  options?: Options<M, N>,
): Frequencies<M, N> {
  return ask(FREQUENCIES, subject, options) as never;
}

/** The same as {@link frequencies}, yielding to the event loop as it goes. */
export function frequenciesAsync<M, P, N extends string = never>(
  subject: Subject<M, P>,
  options?: Options<M, N> & Abortable,
): Promise<Frequencies<M, N>> {
  return askAsync(FREQUENCIES, subject, options) as never;
}

/**
 * `size` solutions, drawn uniformly and independently, so one may come twice. None if there is no solution.
 *
 * ```ts
 * import { model } from 'setwise';
 * import { sample } from 'setwise/analyse';
 *
 * const hands = sample(model().set('hand').within([[1, 52]]).card(5), 3, { seed: 7 });
 * console.log(hands.map(({ hand }) => hand.length).join());
 * // => 5,5,5
 * ```
 */
export function sample<M, P, N extends string = never, Format extends SetFormat = 'arrays'>(
  subject: Subject<M, P>,
  size: number,
  options?: Options<M, N> & Seeded<Format>,
): Shown<M, N, Format>[] {
  return ask(sampleOf(size), subject, options) as never;
}

/** The same as {@link sample}, yielding to the event loop as it goes. */
export function sampleAsync<M, P, N extends string = never, Format extends SetFormat = 'arrays'>(
  subject: Subject<M, P>,
  size: number,
  options?: Options<M, N> & Seeded<Format> & Abortable,
): Promise<Shown<M, N, Format>[]> {
  return askAsync(sampleOf(size), subject, options) as never;
}

/**
 * A few solutions that between them have every possible pair of values. A set's element is in or out. A time limit
 * that runs out once all pairs are covered is no error: it only ends the search for a shorter plan.
 *
 * ```ts
 * import { model } from 'setwise';
 * import { pairwise } from 'setwise/analyse';
 *
 * console.log(pairwise(model().bool('wifi').bool('gps').bool('nfc')).length);
 * // => 4
 * ```
 */
export function pairwise<M, P, N extends string = never, Format extends SetFormat = 'arrays'>(
  subject: Subject<M, P>,
  options?: Options<M, N> & Seeded<Format>,
): Shown<M, N, Format>[] {
  return ask(PAIRWISE, subject, options) as never;
}

/** The same as {@link pairwise}, yielding to the event loop as it goes. */
export function pairwiseAsync<M, P, N extends string = never, Format extends SetFormat = 'arrays'>(
  subject: Subject<M, P>,
  options?: Options<M, N> & Seeded<Format> & Abortable,
): Promise<Shown<M, N, Format>[]> {
  return askAsync(PAIRWISE, subject, options) as never;
}

/**
 * What no solution has, what all have, and which rules the others imply.
 *
 * ```ts
 * import { model } from 'setwise';
 * import { audit } from 'setwise/analyse';
 *
 * const bike = model()
 *   .int('gears')
 *   .within([[1, 3]])
 *   .rule('several gears', (v) => v.gears.ge(2))
 *   .rule('some gear', (v) => v.gears.ge(1));
 * console.log(audit(bike).redundant.join());
 * // => some gear
 * ```
 */
export function audit<M, P, N extends string = never>(
  subject: Subject<M, P>,
  options?: Options<M, N>,
): Audit<M> {
  return ask(AUDIT, subject, options) as never;
}

/** The same as {@link audit}, yielding to the event loop as it goes. */
export function auditAsync<M, P, N extends string = never>(
  subject: Subject<M, P>,
  options?: Options<M, N> & Abortable,
): Promise<Audit<M>> {
  return askAsync(AUDIT, subject, options) as never;
}
