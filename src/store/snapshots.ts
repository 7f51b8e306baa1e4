import type { Fact } from '../configure/choices.js';
import type { SetwiseError } from '../errors.js';
import type { Values } from '../solve/results.js';
import { errorFromData, errorToData } from './messages.js';
import type { Answerer, Question, Topic } from './questions.js';

/** A snapshot at run time. Its public face, with exact types, is the interface `Snapshot`. */
export interface State {
  readonly choices: readonly Fact[];
  readonly valid: boolean | undefined;
  readonly options: Values | undefined;
  readonly alternatives: Values | undefined;
  readonly ranges: Readonly<Record<string, unknown>>;
  readonly pending: boolean;
  readonly error: SetwiseError | undefined;
}

/** A range to keep up, as if the variables in `ignoring` had no choices. */
export interface Watch {
  readonly name: string;
  readonly ignoring: readonly string[];
}

/** What the snapshots show. */
export interface Contents {
  readonly variables: readonly string[];
  readonly watched: readonly Watch[];
  readonly sets: unknown;
  readonly timeLimit: number | undefined;
}

type Listener = (state: State) => void;

function deepFreeze<T>(value: T): T {
  if (typeof value !== 'object' || value === null) return value;
  for (const item of Object.values(value)) deepFreeze(item);
  return Object.freeze(value);
}

/** A copy, since the error itself may also reject a caller's promise. */
const frozenError = (error: unknown): SetwiseError => deepFreeze(errorFromData(errorToData(error)));

/** The current snapshot, its listeners, and the work that fills it in. */
export class Snapshots {
  current!: State;
  private readonly listeners = new Set<Listener>();
  private work = new AbortController();

  constructor(
    private readonly answerer: Answerer,
    private readonly contents: Contents,
  ) {}

  subscribe(listener: Listener): () => void {
    // One function may be subscribed twice, and each subscription ends alone.
    const subscription: Listener = (state) => listener(state);
    this.listeners.add(subscription);
    return () => void this.listeners.delete(subscription);
  }

  settled(): Promise<State> {
    if (!this.current.pending) return Promise.resolve(this.current);
    return new Promise((resolve) => {
      const unsubscribe = this.subscribe((state) => {
        if (state.pending) return;
        unsubscribe();
        resolve(state);
      });
    });
  }

  /** Shows these choices at once, drops all that was known of the earlier ones, and sets to work. */
  show(choices: readonly Fact[]): void {
    this.work.abort();
    const { signal } = (this.work = new AbortController());
    // Of several clicks in one task, only the last is worked on.
    queueMicrotask(() => void this.fillIn(choices, signal));
    this.publish({
      choices,
      valid: undefined,
      options: undefined,
      alternatives: undefined,
      ranges: Object.freeze(Object.fromEntries(this.contents.watched.map(({ name }) => [name, undefined]))),
      pending: true,
      error: undefined,
    });
  }

  /** Gives up on the answers that are missing. */
  fail(error: SetwiseError): void {
    this.work.abort();
    this.publish({ pending: false, error: frozenError(error) });
  }

  private publish(changes: Partial<State>): void {
    this.current = Object.freeze({ ...this.current, ...changes });
    for (const listener of [...this.listeners]) {
      try {
        if (this.listeners.has(listener)) listener(this.current);
      } catch (error) {
        // As with an event listener: the error is reported, and the others are still called.
        queueMicrotask(() => {
          throw error;
        });
      }
    }
  }

  private async fillIn(choices: readonly Fact[], signal: AbortSignal): Promise<void> {
    const { variables, watched, sets, timeLimit } = this.contents;
    const learn = async <T>(topic: Topic & Partial<Question>, changesOf: (answer: T) => Partial<State>) => {
      if (signal.aborted) return;
      const question = { choices, ...topic, settings: { timeLimit, ...topic.settings } };
      try {
        const answer = (await this.answerer.ask(question, signal)) as T;
        if (!signal.aborted) this.publish(changesOf(deepFreeze(answer)));
      } catch (error) {
        if (!signal.aborted && !this.current.error) this.publish({ error: frozenError(error) });
      }
    };

    await learn<boolean>({ type: 'valid' }, (valid) => ({ valid }));
    await learn<Values>({ type: 'options', names: variables, settings: { sets } }, (options) => ({
      options,
    }));
    // The alternatives of a variable without choices are its options.
    const { options } = this.current;
    const chosen = new Set(choices.map(({ variable }) => variable));
    const names = options ? variables.filter((name) => chosen.has(name)) : variables;
    const withOptions = (found: Values) => ({ alternatives: Object.freeze({ ...options, ...found }) });
    await learn({ type: 'alternatives', names, settings: { sets } }, withOptions);
    // The ranges take turns, so that a hard one does not hold up the rest.
    const learnRange = ({ name, ignoring }: Watch): Promise<void> => {
      const heeded = choices.filter(({ variable }) => !ignoring.includes(variable));
      return learn({ type: 'range', name, choices: heeded }, (range) => ({
        ranges: Object.freeze({ ...this.current.ranges, [name]: range }),
      }));
    };
    await Promise.all(watched.map(learnRange));
    if (!signal.aborted) this.publish({ pending: false });
  }
}
