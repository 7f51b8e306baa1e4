import { productOf } from './product.js';
import { countExactlyAsync } from './setwise/analyse.js';
import { configure } from './setwise/index.js';

/** After a count has run out of time, later ones get less: some models are past any counter. */
const TIME_LIMITS = { usual: 10_000, afterFailure: 1000 };

let product;
let timeLimit = TIME_LIMITS.usual;
let counting = new AbortController();

async function count(id, choices, signal) {
  const { model, variables, fields } = product;
  const order = configure(model, { ...configure(model).toJSON(), choices });
  // A number without bounds has billions of values, so products are told apart by their features alone.
  const over = fields.size > 0 ? variables : undefined;
  const count = await countExactlyAsync(order, { over, signal, timeLimit }).catch(() => undefined);
  if (signal.aborted) return;
  timeLimit = count === undefined ? TIME_LIMITS.afterFailure : TIME_LIMITS.usual;
  postMessage({ id, count });
}

onmessage = ({ data: { id, choices, files } }) => {
  product ??= productOf(files);
  counting.abort();
  counting = new AbortController();
  if (choices) count(id, choices, counting.signal);
};
