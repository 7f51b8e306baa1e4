import type { Model } from '../builder/model-type.js';
import { expressionOf, irOf } from '../builder/model.js';
import type { Complete } from '../builder/name-types.js';
import type { Limits, Steps } from '../budget.js';
import { LimitError } from '../errors.js';
import { expectBounded } from '../ir/analysis/assumed-bounds.js';
import { expectList, expectString } from '../ir/expect.js';
import type { IR } from '../ir/nodes.js';
import { checkOptions } from '../solve/options.js';
import type { SolveOptions } from '../solve/results.js';
import { type Fact, isSameFact, withChoice } from './choices.js';
import { Completion } from './complete.js';
import type { Configuration } from './configuration-type.js';
import { explain, hasSolution } from './explain.js';
import { findAlternatives } from './options/alternatives.js';
import { findOptions } from './options/options.js';
import { type Fallback, Query } from './query.js';
import { RangeSearch } from './range.js';
import { Repairs } from './repairs.js';
import { type ConfigurationJSON, restore, save, type UnknownChoice } from './saved.js';
import { ModelCache } from './solver/model-cache.js';

interface Settings extends Limits, SolveOptions {
  readonly prefer?: unknown;
}

const ENDS = { least: ['minimize'], most: ['maximize'], both: ['minimize', 'maximize'] } as const;
type Ends = keyof typeof ENDS;

/** A checked question, ready to run either way. */
type Question<T> = readonly [query: Query, steps: Steps<T>, fallback?: Fallback<T>];

const answer = <T>([query, steps, fallback]: Question<T>): T => query.run(steps, fallback);
const answerAsync = <T>([query, steps, fallback]: Question<T>): Promise<T> => query.runAsync(steps, fallback);

/** A configuration at run time. Its public face, with exact types, is the interface {@link Configuration}. */
class Configurator {
  readonly choices: readonly Fact[];
  readonly unknownChoices: readonly UnknownChoice[];
  readonly #model: unknown;
  readonly #cache: ModelCache;
  #valid: boolean | undefined;

  constructor(model: unknown, cache: ModelCache, choices: Fact[], unknown: readonly UnknownChoice[]) {
    this.#model = model;
    this.#cache = cache;
    this.choices = Object.freeze(choices);
    this.unknownChoices = Object.freeze(unknown);
    Object.freeze(this);
  }

  static modelOf(subject: unknown): unknown {
    return subject instanceof Configurator ? subject.#model : undefined;
  }

  choose(variable: unknown, value: unknown, index?: unknown): Configurator {
    return this.#adding({ variable, index, value }, 'choose()');
  }

  include(variable: unknown, include: unknown, index?: unknown): Configurator {
    return this.#adding({ variable, index, include }, 'include()');
  }

  exclude(variable: unknown, exclude: unknown, index?: unknown): Configurator {
    return this.#adding({ variable, index, exclude }, 'exclude()');
  }

  retract(choice: unknown): Configurator {
    if (typeof choice === 'string') {
      const { name } = this.#cache.variables.expectVariable(choice, 'retract()');
      return this.#with(this.choices.filter(({ variable }) => variable !== name));
    }
    const fact = this.#cache.variables.expectFact(choice, 'retract()');
    return this.#with(this.choices.filter((made) => !isSameFact(made, fact)));
  }

  toJSON(): ConfigurationJSON {
    return save(this.choices);
  }

  get valid(): boolean {
    return (this.#valid ??= this.isValid());
  }

  isValid(settings?: Settings) {
    return answer([this.#query('isValid()', settings), hasSolution(this.#cache, this.choices)]);
  }

  isValidAsync(settings?: Settings) {
    return answerAsync([this.#query('isValidAsync()', settings), hasSolution(this.#cache, this.choices)]);
  }

  options(names?: unknown, settings?: Settings) {
    return answer(this.#options('options()', findOptions, names, settings));
  }

  optionsAsync(names?: unknown, settings?: Settings) {
    return answerAsync(this.#options('optionsAsync()', findOptions, names, settings));
  }

  alternatives(names?: unknown, settings?: Settings) {
    return answer(this.#options('alternatives()', findAlternatives, names, settings));
  }

  alternativesAsync(names?: unknown, settings?: Settings) {
    return answerAsync(this.#options('alternativesAsync()', findAlternatives, names, settings));
  }

  range(callback: unknown, settings?: Settings) {
    return answer(this.#range('range()', 'both', callback, settings));
  }

  rangeAsync(callback: unknown, settings?: Settings) {
    return answerAsync(this.#range('rangeAsync()', 'both', callback, settings));
  }

  least(callback: unknown, settings?: Settings) {
    return answer(this.#range('least()', 'least', callback, settings));
  }

  leastAsync(callback: unknown, settings?: Settings) {
    return answerAsync(this.#range('leastAsync()', 'least', callback, settings));
  }

  most(callback: unknown, settings?: Settings) {
    return answer(this.#range('most()', 'most', callback, settings));
  }

  mostAsync(callback: unknown, settings?: Settings) {
    return answerAsync(this.#range('mostAsync()', 'most', callback, settings));
  }

  why(fact: unknown, settings?: Settings) {
    return answer(this.#why('why()', fact, settings));
  }

  whyAsync(fact: unknown, settings?: Settings) {
    return answerAsync(this.#why('whyAsync()', fact, settings));
  }

  conflict(settings?: Settings) {
    return answer([this.#query('conflict()', settings), explain(this.#cache, this.choices)]);
  }

  conflictAsync(settings?: Settings) {
    return answerAsync([this.#query('conflictAsync()', settings), explain(this.#cache, this.choices)]);
  }

  repairs(settings?: Settings) {
    const query = this.#query('repairs()', settings);
    return query.list(new Repairs(this.#cache, this.choices));
  }

  repairsAsync(settings?: Settings) {
    const query = this.#query('repairsAsync()', settings);
    return query.listAsync(new Repairs(this.#cache, this.choices));
  }

  complete(settings?: Settings) {
    return answer(this.#complete('complete()', settings));
  }

  completeAsync(settings?: Settings) {
    return answerAsync(this.#complete('completeAsync()', settings));
  }

  #with(choices: Fact[]): Configurator {
    return new Configurator(this.#model, this.#cache, choices, this.unknownChoices);
  }

  #adding(choice: unknown, where: string): Configurator {
    return this.#with(withChoice(this.choices, this.#cache.variables.expectFact(choice, where)));
  }

  #query(where: string, settings: Settings = {}, ...more: string[]): Query {
    const known = ['timeLimit', ...more, ...(where.endsWith('Async()') ? ['signal'] : [])];
    checkOptions(settings, known, where, this.#cache.ir);
    return new Query(this.#cache, where, { ...settings });
  }

  /** The first argument is a name, a list of names, or already the settings. */
  #options(where: string, find: typeof findOptions, first: unknown, second?: Settings): Question<unknown> {
    const cache = this.#cache;
    const isNamed = typeof first === 'string' || Array.isArray(first);
    const settings = isNamed || first === undefined ? second : (first as Settings);
    const query = this.#query(where, settings, 'sets');
    const expectName = (name: unknown): string =>
      cache.variables.expectVariable(expectString(name, where, 'the name of a variable'), where).name;
    const names = isNamed
      ? expectList(typeof first === 'string' ? [first] : first, where, expectName)
      : cache.ir.variables.map(({ name }) => name);
    const all = find(cache, this.choices, names, settings?.sets === 'ranges');
    return [query, typeof first === 'string' ? andThen(all, (values) => values[first]) : all];
  }

  #range(where: string, ends: Ends, callback: unknown, settings?: Settings): Question<unknown> {
    const value = expressionOf(this.#model, callback, 'int', where);
    const query = this.#query(where, settings);
    const search = new RangeSearch(this.#cache, value, ENDS[ends], query.budget);
    const giveUp = ({ message }: LimitError): never => {
      throw new LimitError(message, search.bounds());
    };
    const steps = search.run(this.choices);
    return [query, ends === 'both' ? steps : andThen(steps, (values) => values?.[0]), giveUp];
  }

  #why(where: string, data: unknown, settings?: Settings): Question<unknown> {
    const fact = this.#cache.variables.expectFact(data, where);
    return [this.#query(where, settings), explain(this.#cache, this.choices, fact)];
  }

  #complete(where: string, settings: Settings = {}): Question<unknown> {
    const cache = this.#cache;
    const query = this.#query(where, settings, 'prefer', 'sets', 'hint', 'gap', 'seed');
    const { prefer = [], sets, hint, gap, seed } = settings;
    const preferences = expectList(prefer, `${where}, option prefer`, (item, i) =>
      cache.variables.expectFact(item, `${where}, option prefer[${i}]`),
    );
    const completion = new Completion(cache, query.budget, { sets, hint, gap, seed });
    return [query, completion.run(this.choices, preferences), () => completion.cutShort()];
  }
}

/** The model of a configuration; undefined for anything else. */
export const modelOfConfiguration = (subject: unknown): unknown => Configurator.modelOf(subject);

function* andThen<T, U>(steps: Steps<T>, next: (result: T) => U): Steps<U> {
  return next(yield* steps);
}

const caches = /* @__PURE__ */ new WeakMap<IR, ModelCache>();

/**
 * Starts a configuration of a model, with no choices or with those that `toJSON` saved, as data, text or bytes.
 * All the configurations of one model share one solver, which is compiled by the first query.
 *
 * ```ts
 * import { configure, model } from 'setwise';
 *
 * const pizza = model()
 *   .choice('size', ['S', 'L'])
 *   .set('toppings')
 *   .of(['ham', 'olive'])
 *   .rule('small pizzas take one topping', (v) => v.size.eq('S').implies(v.toppings.card().le(1)));
 * const order = configure(pizza).choose('size', 'S').include('toppings', 'ham');
 * console.log(order.options('toppings').excluded.join());
 * // => olive
 * console.log(order.why({ variable: 'toppings', exclude: 'olive' })?.rules.join());
 * // => small pizzas take one topping
 * ```
 */
export function configure<M, P>(
  model: M & Model<unknown, string, P> & Complete<P>,
  saved?: unknown,
): Configuration<M> {
  const where = 'configure()';
  const ir = irOf(model, where);
  expectBounded(ir, where);
  if (!caches.has(ir)) caches.set(ir, new ModelCache(ir));
  const cache = caches.get(ir)!;
  const [choices, unknown] = saved === undefined ? [[], []] : restore(saved, cache.variables, where);
  return new Configurator(model, cache, choices, unknown) as never;
}
