import type { Budget, Limits, Steps } from '../budget.js';
import { irOf } from '../builder/model.js';
import type { Fact } from '../configure/choices.js';
import { modelOfConfiguration } from '../configure/configuration.js';
import { type Fallback, Query } from '../configure/query.js';
import { expectBounded } from '../ir/analysis/assumed-bounds.js';
import { refuse } from '../ir/expect.js';
import type { IR } from '../ir/nodes.js';
import { checkOptions } from '../solve/options.js';
import { type Analysis, analysisOf } from './analysis.js';

interface Settings extends Limits {
  readonly over?: readonly string[];
  readonly seed?: number;
  readonly sets?: 'arrays' | 'ranges';
}

/** The checked arguments of one call. */
export interface Call {
  readonly where: string;
  readonly ir: IR;
  readonly choices: readonly Fact[];
  readonly settings: Settings;
  readonly analysis: Analysis;
  readonly budget: Budget;
}

/** Work that is ready to run either way, and what to answer if a limit cuts it short. */
export type Work<T> = readonly [steps: Steps<T>, fallback?: Fallback<T>];

/** One of the functions of this entry. */
export interface Question<T> {
  readonly name: string;
  /** Those besides `timeLimit`, `over` and `signal`. */
  readonly options: readonly string[];
  begin(call: Call): Work<T>;
}

function prepare<T>(
  question: Question<T>,
  subject: unknown,
  given: unknown,
  isAsync: boolean,
): [Query, Work<T>] {
  const where = `${question.name}${isAsync ? 'Async' : ''}()`;
  const model = modelOfConfiguration(subject);
  if (!model && !(subject as { ir?: IR } | null)?.ir) refuse(where, 'a model or a configuration', subject);
  const ir = irOf(model ?? subject, where);
  const choices = model ? (subject as { choices: readonly Fact[] }).choices : [];
  checkOptions(given, ['timeLimit', 'over', ...question.options, ...(isAsync ? ['signal'] : [])], where, ir);
  expectBounded(ir, where);
  const settings = { ...(given as Settings), over: (given as Settings).over?.slice() };
  const analysis = analysisOf(ir, settings.over);
  const query = new Query(analysis, where, settings);
  return [query, question.begin({ where, ir, choices, settings, analysis, budget: query.budget })];
}

export function ask<T>(question: Question<T>, subject: unknown, options: unknown = {}): T {
  const [query, work] = prepare(question, subject, options, false);
  return query.run(...work);
}

export function askAsync<T>(question: Question<T>, subject: unknown, options: unknown = {}): Promise<T> {
  const [query, work] = prepare(question, subject, options, true);
  return query.runAsync(...work);
}
