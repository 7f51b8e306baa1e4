// The fixtures were written by release 0.1.0 (commit c1976e1), and are never written again.
import { readFileSync } from 'node:fs';
import * as setwise from 'setwise';
import * as flatzinc from 'setwise/flatzinc';
import * as kernel from 'setwise/kernel';
import * as parallel from 'setwise/parallel';
import * as uvl from 'setwise/uvl';
import { describe, expect, it } from 'vitest';
import { RELEASED_CALLS } from './released-calls.js';
import { summaryOf } from './summary.js';

const textOf = (name: string): string => readFileSync(new URL(`fixtures/${name}`, import.meta.url), 'utf8');
const linesOf = (name: string) =>
  textOf(name)
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

/** A namespace with each function as the word "function". */
function outline(value: unknown): unknown {
  if (typeof value === 'function') return 'function';
  if (typeof value !== 'object' || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([name, member]) => [name, outline(member)]));
}

it('has every export, and every constant has its value', () => {
  expect(outline({ setwise, kernel, parallel, flatzinc, uvl })).toMatchObject(
    JSON.parse(textOf('exports.json')),
  );
});

describe('a call gives what it gave', () => {
  it.each(linesOf('calls.jsonl'))('$name', async ({ name, result }) => {
    expect(await RELEASED_CALLS[name]()).toEqual(result);
  });
});

// There is a model for each kind of node, with the solutions that brute force found.
describe('a saved model keeps its meaning, and is saved as it was', () => {
  it.each(linesOf('models.jsonl'))('$name', ({ saved, solutions, optimum }) => {
    const opened = setwise.fromJSON(JSON.stringify(saved));
    expect(summaryOf(opened)).toBe(solutions);
    expect(opened.solve().objective).toBe(optimum);
    expect(opened.toJSON()).toEqual(saved);
  });
});

describe('a saved configuration keeps its choices', () => {
  it.each(linesOf('configurations.jsonl'))('$name', ({ model, saved, options }) => {
    const opened = setwise.configure(setwise.fromJSON(model), JSON.stringify(saved));
    expect(opened.unknownChoices).toEqual([]);
    expect(opened.options()).toEqual(options);
    expect(opened.toJSON()).toEqual(saved);
  });
});
