import type { Steps } from '../../budget.js';
import type { Call, Question, Work } from '../call.js';
import { Random } from '../random.js';
import { showDraw } from '../show.js';
import { cover } from './cover.js';
import { type Row, RowFinder } from './row-finder.js';
import { shorten } from './shorten.js';

function begin(call: Call): Work<unknown[]> {
  const { analysis, settings, where } = call;
  /** Shows the shortest complete plan so far, once there is one. */
  let showPlan: (() => unknown[]) | undefined;

  function* plan(): Steps<unknown[]> {
    const model = yield* analysis.members();
    const finder = yield* RowFinder.of(call, model);
    if (!finder) return [];
    const random = new Random(settings.seed);
    let rows: Row[] = yield* cover(finder, random);
    showPlan = () => rows.map((row) => showDraw(model, finder.drawOf(row), settings, where));
    yield* shorten(finder, rows, random, (shorter) => (rows = shorter));
    return showPlan();
  }

  const cutShort = (error: Error): unknown[] => {
    if (!showPlan || settings.signal?.aborted) throw error;
    return showPlan();
  };
  return [plan(), cutShort];
}

export const PAIRWISE: Question<unknown> = { name: 'pairwise', options: ['seed', 'sets'], begin };
