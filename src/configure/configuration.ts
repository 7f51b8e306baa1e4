import type { Model } from '../builder/model-type.js';
import { expressionOf, irOf } from '../builder/model.js';
import type { Complete } from '../builder/name-types.js';
import type { Limits, Steps } from '../budget.js';
import { expectList, fail } from '../ir/expect.js';
import type { IR } from '../ir/nodes.js';
import { checkOptions } from '../solve/options.js';
import { type Fact, isSameFact, withChoice } from './choices.js';
import { Completion } from './complete.js';
import type { Configuration } from './configuration-type.js';
import { explain, hasSolution } from './explain.js';
import { findRange } from './range.js';
import { findOptions } from './options/options.js';
import { Query } from './query.js';
import { Repairs } from './repairs.js';
import { type ConfigurationJSON, restore, save, type UnknownChoice } from './saved.js';
import { Workshop } from './solver/workshop.js';

interface Settings extends Limits {
  readonly sets?: 'arrays' | 'ranges';
  readonly prefer?: unknown;
}

/** A checked question, ready to run either way. */
type Question<T> = readonly [query: Query, steps: Steps<T>, partial?: () => T];

const answer = <T>([query, steps, partial]: Question<T>): T => query.run(steps, partial);
const answerAsync = <T>([query, steps, partial]: Question<T>): Promise<T> => query.runAsync(steps, partial);

/** A configuration at run time. Its public face, with exact types, is the interface {@link Configuration}. */
class Configurator {
  readonly choices: readonly Fact[];
  readonly unknownChoices: readonly UnknownChoice[];
  readonly #model: unknown;
  readonly #workshop: Workshop;
  #valid: boolean | undefined;

  constructor(model: unknown, workshop: Workshop, choices: Fact[], unknown: readonly UnknownChoice[]) {
    this.#model = model;
    this.#workshop = workshop;
    this.choices = Object.freeze(choices);
    this.unknownChoices = Object.freeze(unknown);
    Object.freeze(this);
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
    const fact = this.#workshop.catalogue.expectFact(choice, 'retract()');
    return this.#with(this.choices.filter((made) => !isSameFact(made, fact)));
  }

  toJSON(): ConfigurationJSON {
    return save(this.choices);
  }

  get valid(): boolean {
    return (this.#valid ??= this.isValid());
  }

  isValid(settings?: Settings) {
    return answer([this.#query('isValid()', settings), hasSolution(this.#workshop, this.choices)]);
  }

  isValidAsync(settings?: Settings) {
    return answerAsync([this.#query('isValidAsync()', settings), hasSolution(this.#workshop, this.choices)]);
  }

  options(name?: unknown, settings?: Settings) {
    return answer(this.#options('options()', name, settings));
  }

  optionsAsync(name?: unknown, settings?: Settings) {
    return answerAsync(this.#options('optionsAsync()', name, settings));
  }

  range(callback: unknown, settings?: Settings) {
    return answer(this.#range('range()', callback, settings));
  }

  rangeAsync(callback: unknown, settings?: Settings) {
    return answerAsync(this.#range('rangeAsync()', callback, settings));
  }

  why(fact: unknown, settings?: Settings) {
    return answer(this.#why('why()', fact, settings));
  }

  whyAsync(fact: unknown, settings?: Settings) {
    return answerAsync(this.#why('whyAsync()', fact, settings));
  }

  conflict(settings?: Settings) {
    return answer([this.#query('conflict()', settings), explain(this.#workshop, this.choices)]);
  }

  conflictAsync(settings?: Settings) {
    return answerAsync([this.#query('conflictAsync()', settings), explain(this.#workshop, this.choices)]);
  }

  repairs(settings?: Settings) {
    const query = this.#query('repairs()', settings);
    return query.list(new Repairs(this.#workshop, this.choices));
  }

  repairsAsync(settings?: Settings) {
    const query = this.#query('repairsAsync()', settings);
    return query.listAsync(new Repairs(this.#workshop, this.choices));
  }

  complete(settings?: Settings) {
    return answer(this.#complete('complete()', settings));
  }

  completeAsync(settings?: Settings) {
    return answerAsync(this.#complete('completeAsync()', settings));
  }

  #with(choices: Fact[]): Configurator {
    return new Configurator(this.#model, this.#workshop, choices, this.unknownChoices);
  }

  #adding(choice: unknown, where: string): Configurator {
    return this.#with(withChoice(this.choices, this.#workshop.catalogue.expectFact(choice, where)));
  }

  #query(where: string, settings: Settings = {}, ...more: string[]): Query {
    const known = ['timeLimit', ...more, ...(where.endsWith('Async()') ? ['signal'] : [])];
    checkOptions(settings, known, where, this.#workshop.ir);
    return new Query(this.#workshop, where, { ...settings });
  }

  #options(where: string, name: unknown, more?: Settings): Question<unknown> {
    const workshop = this.#workshop;
    const isOne = typeof name === 'string';
    if (Array.isArray(name)) fail(where, 'give one name, or none for all the variables');
    const settings = isOne || name === undefined ? more : (name as Settings);
    const query = this.#query(where, settings, 'sets');
    const variables = isOne ? [workshop.catalogue.expectVariable(name, where)] : workshop.ir.variables;
    const names = variables.map((variable) => variable.name);
    const all = findOptions(workshop, this.choices, names, settings?.sets === 'ranges');
    return [query, isOne ? fieldOf(all, name) : all];
  }

  #range(where: string, callback: unknown, settings?: Settings): Question<unknown> {
    const value = expressionOf(this.#model, callback, 'int', where);
    const query = this.#query(where, settings);
    return [query, findRange(this.#workshop, this.choices, value, query.budget)];
  }

  #why(where: string, data: unknown, settings?: Settings): Question<unknown> {
    const fact = this.#workshop.catalogue.expectFact(data, where);
    return [this.#query(where, settings), explain(this.#workshop, this.choices, fact)];
  }

  #complete(where: string, settings: Settings = {}): Question<unknown> {
    const workshop = this.#workshop;
    const query = this.#query(where, settings, 'prefer', 'sets');
    const { prefer = [], sets } = settings;
    const preferences = expectList(prefer, `${where}, option prefer`, (item, i) =>
      workshop.catalogue.expectFact(item, `${where}, option prefer[${i}]`),
    );
    const completion = new Completion(workshop, query.budget, { sets });
    return [query, completion.run(this.choices, preferences), () => completion.result(false)];
  }
}

function* fieldOf(steps: Steps<Record<string, unknown>>, name: string): Steps<unknown> {
  return (yield* steps)[name];
}

const workshops = /* @__PURE__ */ new WeakMap<IR, Workshop>();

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
  if (!workshops.has(ir)) workshops.set(ir, new Workshop(ir));
  const workshop = workshops.get(ir)!;
  const [choices, unknown] = saved === undefined ? [[], []] : restore(saved, workshop.catalogue, where);
  return new Configurator(model, workshop, choices, unknown) as never;
}
