/** Counts the remaining products, in a worker of its own. Where that fails or takes too long, there is no count. */
export class Counter {
  #files;
  #onCount;
  #worker;
  #choices;
  #lastId = 0;
  /** The count for the choices that are followed, or else for earlier ones while `isPending`. */
  count;
  isPending = true;

  constructor(files, onCount) {
    this.#files = files;
    this.#onCount = onCount;
  }

  /** Drops the work on earlier choices, and counts for these. With none, it waits for the next call. */
  follow(choices) {
    if (choices === this.#choices) return;
    this.#choices = choices;
    this.isPending = true;
    if (choices) this.#worker ??= this.#start();
    this.#worker?.postMessage({ id: ++this.#lastId, choices });
  }

  close() {
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#lastId++;
  }

  #start() {
    const worker = new Worker(new URL('count-worker.js', import.meta.url), { type: 'module' });
    worker.onmessage = ({ data }) => data.id === this.#lastId && this.#show(data.count);
    worker.onerror = (event) => {
      event.preventDefault();
      if (worker !== this.#worker) return;
      this.close();
      this.#show(undefined);
    };
    // The worker reads the files for itself, which spares this thread the copying of a model.
    worker.postMessage({ files: this.#files });
    return worker;
  }

  #show(count) {
    this.count = count;
    this.isPending = false;
    this.#onCount();
  }
}
