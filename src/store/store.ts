import type { Model } from '../builder/model-type.js';
import { expressionOf, irOf } from '../builder/model.js';
import { type Fact, isSameFact, VariableNames } from '../configure/choices.js';
import { type Configuration, configure } from '../configure/index.js';
import { SetwiseError, show } from '../errors.js';
import { expectBounded } from '../ir/analysis/assumed-bounds.js';
import { expectCount, expectFields, expectList, expectNames, refuse } from '../ir/expect.js';
import type { IntNode, IR } from '../ir/nodes.js';
import { checkOptions } from '../solve/options.js';
import { History } from './history.js';
import type { StartWorker } from './messages.js';
import { type Answerer, LocalAnswerer, type Topic, withChoices } from './questions.js';
import { Snapshots, type State, type Watch } from './snapshots.js';
import type { CreateStore } from './types.js';
import { WorkerAnswerer } from './worker-answerer.js';

const DEFAULT_REPAIRS = 10;

interface StoreSettings {
  readonly watch?: unknown;
  readonly worker?: unknown;
  readonly saved?: unknown;
  readonly variables?: unknown;
  readonly sets?: unknown;
  readonly timeLimit?: number;
}

interface QuestionSettings {
  readonly choices?: unknown;
  readonly timeLimit?: number;
  readonly signal?: AbortSignal;
  readonly limit?: unknown;
  readonly prefer?: unknown;
}

const disposed = (where: string): SetwiseError =>
  new SetwiseError(
    'STORE_DISPOSED',
    `${where}: the store was disposed of; make a new one with createStore()`,
  );

const areSame = (a: readonly Fact[], b: readonly Fact[]): boolean =>
  a.length === b.length && a.every((fact, i) => isSameFact(fact, b[i]));

/** A store at run time. Its public face, with exact types, is the interface `Store`. */
class ChoiceStore {
  readonly #model: Model;
  readonly #ir: IR;
  readonly #names: VariableNames;
  readonly #timeLimit: number | undefined;
  readonly #history: History<Configuration>;
  readonly #answerer: Answerer;
  readonly #snapshots: Snapshots;
  #isDisposed = false;
  readonly unknownChoices: Configuration['unknownChoices'];

  constructor(startWorker: StartWorker, model: Model, settings: StoreSettings = {}) {
    const where = 'createStore()';
    const ir = (this.#ir = irOf(model, where));
    expectBounded(ir, where);
    checkOptions(settings, ['watch', 'worker', 'saved', 'variables', 'sets', 'timeLimit'], where, ir);
    const { watch = {}, worker = false, saved, sets, timeLimit } = settings;
    if (typeof worker !== 'boolean') refuse(`${where}, option worker`, 'true or false', worker);
    this.#model = model;
    this.#names = new VariableNames(ir.variables);
    this.#timeLimit = timeLimit;
    const variables = this.#expectVariables(settings.variables, `${where}, option variables`);
    const watched = Object.entries(expectFields(watch, `${where}, option watch`)).map(([name, given]) =>
      this.#expectWatch(name, given, `${where}, option watch ${show(name)}`),
    );
    const product = { model, watched: new Map(watched.map(({ name, value }) => [name, value])) };
    const order = configure(model, saved ?? undefined);
    this.unknownChoices = order.unknownChoices;
    this.#history = new History(order);
    this.#answerer = worker
      ? new WorkerAnswerer(product, startWorker, (error) => this.#snapshots.fail(error))
      : new LocalAnswerer(product);
    this.#snapshots = new Snapshots(this.#answerer, { variables, watched, sets, timeLimit });
    this.#snapshots.show(order.choices);
  }

  getSnapshot = (): State => this.#snapshots.current;
  settled = (): Promise<State> => this.#snapshots.settled();
  subscribe = (listener: (state: State) => void): (() => void) =>
    typeof listener === 'function'
      ? this.#snapshots.subscribe(listener)
      : refuse('subscribe()', 'a function', listener);

  choose = (...args: [string, never]) => this.#step('choose()', (order) => order.choose(...args));
  include = (...args: [string, never]) => this.#step('include()', (order) => order.include(...args));
  exclude = (...args: [string, never]) => this.#step('exclude()', (order) => order.exclude(...args));
  retract = (choice: string) => this.#step('retract()', (order) => order.retract(choice));
  reset = () => this.#step('reset()', () => withChoices(this.#model, []));
  replace = (choices: unknown) =>
    this.#step('replace()', () => withChoices(this.#model, this.#expectFacts(choices, 'replace()')));
  undo = () => this.#click('undo()', () => this.#history.undo());
  redo = () => this.#click('redo()', () => this.#history.redo());

  get canUndo(): boolean {
    return this.#history.canUndo;
  }

  get canRedo(): boolean {
    return this.#history.canRedo;
  }

  isValid = (settings: QuestionSettings = {}) => {
    this.#checkQuestion('isValid()', settings);
    return this.#ask('isValid()', { type: 'valid' }, settings);
  };

  options = (given: unknown, settings: QuestionSettings = {}) => {
    this.#checkQuestion('options()', settings, 'sets');
    const names = this.#expectVariables(given, 'options()');
    return this.#ask('options()', { type: 'options', names }, settings);
  };

  why = (fact: unknown, settings: QuestionSettings = {}) => {
    this.#checkQuestion('why()', settings);
    return this.#ask('why()', { type: 'why', fact: this.#names.expectFact(fact, 'why()') }, settings);
  };

  conflict = (settings: QuestionSettings = {}) => {
    this.#checkQuestion('conflict()', settings);
    return this.#ask('conflict()', { type: 'conflict' }, settings);
  };

  repairs = (settings: QuestionSettings = {}) => {
    this.#checkQuestion('repairs()', settings, 'limit');
    const { limit = DEFAULT_REPAIRS, ...rest } = settings;
    if (limit !== Infinity) expectCount(limit, 'repairs(), option limit', 'a number of repairs');
    return this.#ask('repairs()', { type: 'repairs', limit: limit as number }, rest);
  };

  complete = (settings: QuestionSettings = {}) => {
    this.#checkQuestion('complete()', settings, 'prefer', 'sets', 'hint', 'gap', 'seed');
    const prefer = this.#expectFacts(settings.prefer ?? [], 'complete(), option prefer');
    return this.#ask('complete()', { type: 'complete' }, { ...settings, prefer });
  };

  toJSON = () => this.#history.present.toJSON();

  dispose = (): void => {
    if (this.#isDisposed) return;
    this.#isDisposed = true;
    const error = disposed('dispose()');
    this.#answerer.close(error);
    if (this.#snapshots.current.pending) this.#snapshots.fail(error);
  };

  #step(where: string, change: (order: Configuration) => Configuration): void {
    this.#click(where, () => {
      const { present } = this.#history;
      const next = change(present);
      if (!areSame(next.choices, present.choices)) this.#history.push(next);
    });
  }

  /** A click that changes nothing keeps the snapshot, unless that has an error to try again after. */
  #click(where: string, change: () => void): void {
    if (this.#isDisposed) throw disposed(where);
    const before = this.#history.present;
    change();
    const { present } = this.#history;
    if (present !== before || this.#snapshots.current.error) this.#snapshots.show(present.choices);
  }

  #checkQuestion(where: string, settings: QuestionSettings, ...more: string[]): void {
    if (this.#isDisposed) throw disposed(where);
    checkOptions(settings, ['choices', 'timeLimit', 'signal', ...more], where, this.#ir);
  }

  #ask(where: string, topic: Topic, settings: QuestionSettings): Promise<unknown> {
    const { choices: given = this.#history.present.choices, signal, timeLimit, ...rest } = settings;
    const choices = this.#expectFacts(given, `${where}, option choices`);
    const question = { ...topic, choices, settings: { ...rest, timeLimit: timeLimit ?? this.#timeLimit } };
    return this.#answerer.ask(question, signal);
  }

  #expectFacts(facts: unknown, where: string): readonly Fact[] {
    return expectList(facts, where, (fact, i) => this.#names.expectFact(fact, `${where} [${i}]`));
  }

  #expectWatch(name: string, given: unknown, where: string): Watch & { value: IntNode } {
    const { value, ignoring = [] } =
      typeof given === 'object' ? expectFields(given, where, ['value', 'ignoring']) : { value: given };
    return {
      name,
      value: expressionOf(this.#model, value, 'int', where),
      ignoring: this.#expectVariables(ignoring, `${where} ignoring`),
    };
  }

  #expectVariables(names: unknown, where: string): readonly string[] {
    if (names === undefined) return this.#ir.variables.map(({ name }) => name);
    return expectNames(names, where).map((name) => this.#names.expectVariable(name, where).name);
  }
}

/** @internal */
export function storeCreatorOn(startWorker: StartWorker): CreateStore {
  return ((model: Model, settings?: StoreSettings) =>
    Object.freeze(new ChoiceStore(startWorker, model, settings))) as never;
}
