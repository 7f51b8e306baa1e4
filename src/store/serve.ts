import { errorToData, type Order, productFromText, type Report } from './messages.js';
import { answer, type Product, type Question } from './questions.js';

/** The inside of a store's worker: returns the listener for its orders. */
export function serve(report: (report: Report) => void): (order: Order) => void {
  let product: Promise<Product>;
  const running = new Map<number, AbortController>();

  async function reply(id: number, question: Question, isAborted: boolean): Promise<void> {
    const controller = new AbortController();
    if (isAborted) controller.abort();
    running.set(id, controller);
    try {
      report({ id, answer: await answer(await product, question, controller.signal) });
    } catch (error) {
      report({ id, error: errorToData(error) });
    }
    running.delete(id);
  }

  return (order) => {
    if (order.type === 'ask') void reply(order.id, order.question, order.isAborted);
    else if (order.type === 'abort') running.get(order.id)?.abort();
    else {
      product = Promise.resolve(order.text).then(productFromText);
      // If it cannot be read, each question says so.
      product.catch(() => undefined);
    }
  };
}
