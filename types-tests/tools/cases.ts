import { readFileSync, readdirSync } from 'node:fs';
import { DOMAIN_CASES, type DomainCase } from '../../src/domain/testing/domain-cases.js';

/** A test file with its directives turned off, and the words of the error that each line (from 1) must have. */
export interface Case {
  readonly name: string;
  readonly text: string;
  readonly expected: ReadonlyMap<number, readonly string[]>;
}

export interface Complaint {
  readonly file: string;
  readonly line: number;
  readonly message: string;
  /** The line is rightly rejected, but the compiler leaves our words out. */
  readonly isWordless?: boolean;
}

const DIRECTIVE = /\/\/ @ts-expect-error (.*)/;
const FOLDER = new URL('../', import.meta.url);

/** Every call that takes a domain, with `$` for the domain. */
const SET_CALLS = [
  ...['within', 'including', 'subsetOf', 'supersetOf', 'notSubsetOf', 'disjointFrom', 'equals', 'differsFrom']
    .concat('complementOf', 'convexHullOf')
    .map((call) => `sets.${call}($)`),
  "sets.differenceOf('x', $)",
  ...[
    'union',
    'intersect',
    'minus',
    'symmetricDifference',
    'subsetOf',
    'supersetOf',
    'disjointFrom',
    'eq',
    'ne',
  ]
    .concat('lexLt', 'lexLe')
    .map((call) => `x.${call}($)`),
  'x.partitionOf([x, $])',
  'setwise.union([x, $])',
  'setwise.intersection([$])',
  'setwise.allDisjoint([x, $])',
  'setwise.element([x, $], n)',
  'setwise.ifThenElse(true, x, $)',
  'setwise.selectUnion([x], $)',
  'FS.lowerBound(space, $)',
  'FS.upperBound(space, $)',
  'FS.bounds(space, $, [])',
  'FS.bounds(space, [], $)',
  'FS.Value.make(space, $)',
];
const INTEGER_CALLS = [
  'integers.within($)',
  'n.in($)',
  'FD.intvar(space, $)',
  'FD.intvarVec(space, 2, $)',
  'FD.dom(space, FD.range(space, [0, 1]), $)',
  'FD.Reified.dom(space, FD.range(space, [0, 1]), $, FD.boolvar(space))',
];

function domainTests(): string {
  const lines = [
    "import * as setwise from 'setwise';",
    "import { FD, FS, Space } from 'setwise/kernel';",
    'const space = new Space();',
    "const sets = setwise.model().set('x');",
    "const integers = setwise.model().int('n');",
    'declare const x: setwise.SetExpr, n: setwise.IntExpr;',
  ];
  const add = (call: string, { value, problem, mend }: DomainCase): void => {
    if (problem) lines.push(`// @ts-expect-error ${problem}${mend ? ` … ${mend}` : ''}`);
    lines.push(`${call.replace('$', JSON.stringify(value))};`);
  };
  for (const each of DOMAIN_CASES) {
    add(each.ofInteger ? 'integers.within($)' : 'sets.within($)', each);
    add(each.ofInteger ? 'FD.intvar(space, $)' : 'FS.upperBound(space, $)', each);
  }
  const samples = ['[[2,3],[5,5],[7,7]]', '[[1,2],[3,4]]', '[1,10]'];
  for (const each of DOMAIN_CASES.filter(({ value }) => samples.includes(JSON.stringify(value)))) {
    for (const call of [...SET_CALLS, ...INTEGER_CALLS]) add(call, each);
  }
  return lines.join('\n');
}

function caseOf(name: string, source: string): Case {
  const expected = new Map<number, string[]>();
  const lines = source.split('\n').map((line, i) => {
    const words = DIRECTIVE.exec(line)?.[1];
    if (words) expected.set(i + 2, words.split(' … '));
    return words ? '' : line;
  });
  return { name, text: lines.join('\n'), expected };
}

/** The tsd files, and one made from the table of domains. */
export function allCases(): Case[] {
  const files = readdirSync(FOLDER).filter((name) => name.endsWith('.test-d.ts'));
  return [
    ...files.map((name) => caseOf(name, readFileSync(new URL(name, FOLDER), 'utf8'))),
    caseOf('domains.test-d.ts', domainTests()),
  ];
}

/** Where the compiler's complaints differ from the expected ones. */
export function differences(cases: readonly Case[], complaints: readonly Complaint[]): string[] {
  const found: string[] = [];
  const isExpected = ({ file, line }: Complaint): boolean =>
    cases.some(({ name, expected }) => file.endsWith(name) && expected.has(line));
  for (const complaint of complaints) {
    if (!isExpected(complaint))
      found.push(`${complaint.file}:${complaint.line} is rejected: ${complaint.message}`);
  }
  for (const { name, text, expected } of cases) {
    for (const [line, words] of expected) {
      const made = complaints.filter((c) => c.file.endsWith(name) && c.line === line);
      if (made.some((c) => c.isWordless || words.every((part) => c.message.includes(part)))) continue;
      const source = text.split('\n')[line - 1].slice(0, 100);
      found.push(
        `${name}:${line} ${source}\n  should say: ${words.join(' … ')}\n  but says: ${made[0]?.message ?? 'nothing'}`,
      );
    }
  }
  return found;
}

/** Prints the outcome of one check; any fault makes the script fail. */
export function report(title: string, faults: readonly string[]): void {
  console.log(`${faults.length ? '✗' : '✓'} ${title}`);
  for (const fault of faults) console.log(fault);
  if (faults.length) process.exitCode = 1;
}
