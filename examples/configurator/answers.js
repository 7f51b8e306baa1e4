/**
 * The answers to questions that drawing the page raises, such as a reason. Each is asked when it is first wanted,
 * and again after the choices change. Meanwhile the one before stands in, so that nothing flickers.
 */
export class Answers {
  #current = new Map();
  #earlier = new Map();
  #controller = new AbortController();
  #onAnswer;
  /** Set once the options are there, which come first. */
  mayAsk = false;

  constructor(onAnswer) {
    this.#onAnswer = onAnswer;
  }

  get isPending() {
    return [...this.#current.values()].includes(undefined);
  }

  /** Aborts the open questions, as they are about other choices. */
  restart() {
    this.#controller.abort();
    this.#controller = new AbortController();
    if (this.#current.size === 0) return;
    const latest = Array.from(this.#current, ([key, outcome]) => [key, outcome ?? this.#earlier.get(key)]);
    this.#earlier = new Map(latest);
    this.#current = new Map();
  }

  /** `{ answer }` or `{ error }`, or `{}` for as long as there is neither. */
  get(key, ask) {
    if (this.mayAsk && !this.#current.has(key)) this.#ask(key, ask);
    return this.#current.get(key) ?? this.#earlier.get(key) ?? {};
  }

  async #ask(key, ask) {
    const { signal } = this.#controller;
    this.#current.set(key, undefined);
    const outcome = await ask(signal).then(
      (answer) => ({ answer }),
      (error) => ({ error }),
    );
    if (signal.aborted) return;
    this.#current.set(key, outcome);
    this.#onAnswer();
  }
}
