// Both ends of a Web Worker. No event tells of one that the browser ended, so it holds a lock, which then comes free.

const NOT_LOADED =
  "it could not be loaded; serve Setwise's files from the page's origin, and allow that in worker-src";

/** Listens to a Web Worker, and gives the means to talk to it. */
export function attachWebWorker<Order, Report>(
  worker: Worker,
  onReport: (report: Report) => void,
  onDeath: (cause: string) => void,
) {
  worker.onmessage = ({ data }: MessageEvent<Report | string>) => {
    if (typeof data !== 'string') return onReport(data);
    void navigator.locks.request(data, () => onDeath('the browser ended it'));
  };
  worker.onerror = (event) => {
    event.preventDefault();
    onDeath(event.message || NOT_LOADED);
  };
  worker.onmessageerror = () => onDeath('its message could not be read');
  return { send: (order: Order) => worker.postMessage(order), end: () => worker.terminate() };
}

/** Inside the worker: takes the lock, and tells the page its name, before any order can keep this thread busy. */
export function listenInWebWorker<Order>(obey: (order: Order) => void): void {
  const ready = new Promise<void>((resolve) => {
    // Pages that are not secure have no locks.
    if (!navigator.locks) return resolve();
    const name = `setwise-${crypto.randomUUID()}`;
    const hold = (): Promise<never> => {
      postMessage(name);
      resolve();
      return new Promise(() => undefined);
    };
    navigator.locks.request(name, hold).catch(() => resolve());
  });
  addEventListener('message', ({ data }) => void ready.then(() => obey(data)));
}
