// The questions that counting answers.

import type { Steps } from '../budget.js';
import type { Member } from '../counting/parts.js';
import { productOf } from '../counting/turns.js';
import { valuesOf } from '../domain/ranges.js';
import { LimitError } from '../errors.js';
import { expectCount } from '../ir/expect.js';
import { MAX_LISTED } from '../limits.js';
import type { Call, Question } from './call.js';
import { Random } from './random.js';
import { byVariable, expectListable, itemsOf, LEAVE_IT_OUT, showDraw, shownMembers } from './show.js';
import type { Draw, Solutions } from './solutions/solutions.js';

const FUEL_PER_VALUE = 5;

const totalOf = (parts: readonly Solutions[] | undefined): bigint =>
  parts ? productOf(parts.map(({ count }) => count)) : 0n;

function* count({ analysis, choices }: Call): Steps<bigint> {
  return totalOf(yield* analysis.solutionsUnder(choices));
}

function* tally({ analysis, choices, settings, where, budget }: Call): Steps<Record<string, unknown>> {
  const model = yield* analysis.members();
  for (const member of shownMembers(model)) expectListable(member, member.domain, where, LEAVE_IT_OUT);
  const parts = yield* analysis.solutionsUnder(choices);
  const total = totalOf(parts);
  const byCode = new Map<Member, Map<number, bigint>>();
  for (const part of parts ?? []) {
    const others = total / part.count;
    for (const [member, counts] of yield* part.tally()) {
      byCode.set(member, new Map(valuesOf(member.domain).map((code, i) => [code, counts[i] * others])));
      budget.charge(FUEL_PER_VALUE * counts.length);
    }
    yield;
  }
  return byVariable(model, settings.over, (member) => {
    const { kind, domain, names } = member.variable;
    const entries = itemsOf(model, member, member.domain).map(
      ([item, code]) => [item, byCode.get(member)?.get(code) ?? 0n] as const,
    );
    // Without declared bounds, which impossible values are listed would depend on how far propagation gets.
    return new Map(kind === 'bool' || domain || names ? entries : entries.filter(([, times]) => times > 0n));
  });
}

function* draw({ analysis, choices, settings, where, budget }: Call, size: number): Steps<unknown[]> {
  const parts = yield* analysis.solutionsUnder(choices);
  if (!parts) return [];
  const model = yield* analysis.members();
  const random = new Random(settings.seed);
  const draws = Array.from({ length: size }, (): Draw => new Map());
  for (const part of parts) yield* part.draw(draws, random);
  const solutions: unknown[] = [];
  for (const each of draws) {
    solutions.push(showDraw(model, each, settings, where));
    budget.charge(FUEL_PER_VALUE * (10 * each.size + model.codes.size));
    if (budget.isPauseDue()) yield;
  }
  return solutions;
}

export const COUNT: Question<bigint> = { name: 'countExactly', options: [], begin: (call) => [count(call)] };

export const FREQUENCIES: Question<unknown> = {
  name: 'frequencies',
  options: [],
  begin: (call) => [tally(call)],
};

export const sampleOf = (size: unknown): Question<unknown> => ({
  name: 'sample',
  options: ['seed', 'sets'],
  begin(call) {
    const wanted = expectCount(size, call.where, 'a number of solutions');
    if (wanted > MAX_LISTED)
      throw new LimitError(`${call.where}: a sample has at most ${MAX_LISTED} solutions`);
    return [draw(call, wanted)];
  },
});
