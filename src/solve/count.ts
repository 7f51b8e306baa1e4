import { Budget, type Steps } from '../budget.js';
import { countPart } from '../counting/count-part.js';
import { asLoneMember, countLoneMember, widestChoice } from '../counting/lone-member.js';
import { modelOfPart, type PartModel } from '../counting/part-model.js';
import { type Part, partsOf } from '../counting/parts.js';
import { allAnswers, firstAnswer, productOf } from '../counting/turns.js';
import { compile } from '../compiler/compile.js';
import { LimitError } from '../errors.js';
import { expectBounded } from '../ir/analysis/assumed-bounds.js';
import type { IR } from '../ir/nodes.js';
import { checkOptions, SEARCH_OPTIONS } from './options.js';
import type { ListOptions, SearchOptions } from './results.js';
import { Session } from './session.js';

const TOO_MANY = 2n ** 53n;
/** There are more than 2⁵³ ways to take this many of twice as many things. */
const TOO_WIDE_A_CHOICE = 30;
/** The turns that the search has to itself. Small puzzles need no more. */
const HEAD_START = 3;
/** The counter's turns for each of the search's: where solutions come thick and fast, and where they are rare. */
const LOOSE_SHARE = 4;
const TIGHT_SHARE = 1 / 32;
/** Solutions are rare if there are fewer than this many for each failure. */
const SOLUTIONS_PER_FAILURE = 4;
const SOLUTIONS_PER_TURN = 200;

export function count(ir: IR, options: ListOptions = {}): number {
  checkOptions(options, [...SEARCH_OPTIONS, 'over'], 'count()', ir);
  expectBounded(ir, 'count()');
  if (options.learning === false) {
    const session = new Session(ir, options, { enumerate: true, over: options.over });
    while (session.findNext('count()'));
    return session.solutionCount;
  }
  const budget = new Budget(options, 'count()');
  const total = budget.run(multiplyParts(ir, options, budget));
  if (total <= TOO_MANY) return Number(total);
  throw new LimitError(
    "count(): there are more than 2⁵³ solutions, which a number cannot hold exactly; use countExactly from 'setwise/analyse'",
  );
}

/** Exact up to 2⁵³. Beyond that it may be too low. */
export function* multiplyParts(ir: IR, options: ListOptions, budget: Budget): Steps<bigint> {
  const parts = yield* partsOf(ir, options.over, budget);
  const counting = parts.map((part) => countOne(part, options, budget));
  return productOf((yield* allAnswers(counting, (total) => total === 0n)) ?? [0n]);
}

/** Search is far better at tight puzzles, and counting by components at loose models, so the two take turns. */
function* countOne(part: Part, options: SearchOptions, budget: Budget): Steps<bigint> {
  if (part.members.length + part.conditions.length === 0) return 1n;
  const lone = asLoneMember(part);
  if (lone) {
    const isTooWide = !lone.member.isHidden && widestChoice(lone) >= TOO_WIDE_A_CHOICE;
    return isTooWide ? TOO_MANY + 1n : countLoneMember(lone, budget);
  }
  const session = listingOf(modelOfPart(part), options, budget);
  const isLoose = (): boolean => session.solutionCount >= SOLUTIONS_PER_FAILURE * budget.failures;
  function* byComponents(): Steps<bigint | undefined> {
    return (yield* countPart(part, false, budget))?.circuit.count;
  }
  return yield* firstAnswer([
    { steps: listAll(session), delay: 0, share: () => 1 },
    { steps: byComponents(), delay: HEAD_START, share: () => (isLoose() ? LOOSE_SHARE : TIGHT_SHARE) },
  ]);
}

/** A search for each solution of a part. */
export function listingOf({ ir, over }: PartModel, options: SearchOptions, budget: Budget): Session {
  return new Session(
    ir,
    options,
    { enumerate: true, over },
    { budget, compile: (whole) => compile(whole, { budget }) },
  );
}

/** Runs a search to its end, and tells how many solutions it found. */
export function* listAll(session: Session, onSolution?: () => void): Steps<bigint> {
  for (let event; (event = session.step()) !== 'exhausted';) {
    if (event === 'stopped') session.budget.check();
    if (event === 'solution') onSolution?.();
    if (event !== 'solution' || session.solutionCount % SOLUTIONS_PER_TURN === 0) yield;
  }
  return BigInt(session.solutionCount);
}
