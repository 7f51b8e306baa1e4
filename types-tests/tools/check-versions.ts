// The built declarations must accept and reject the same programs, in the same words, on every compiler.
import { type Complaint, allCases, differences, report } from './cases.js';
import { COMPILERS, type Project, compileAsUser } from './consumer.js';

const SETUPS: Record<string, Omit<Project, 'files'>> = {
  bundler: { options: { module: 'esnext', moduleResolution: 'bundler', declaration: true } },
  nodenext: {
    options: { module: 'nodenext', noUncheckedIndexedAccess: true, exactOptionalPropertyTypes: true },
  },
  'nodenext from CommonJS': { type: 'commonjs', options: { module: 'nodenext' } },
};

const cases = allCases();
const files = {
  ...Object.fromEntries(cases.map(({ name, text }) => [name, text])),
  'entries.ts': ['', '/kernel', '/parallel', '/flatzinc', '/uvl', '/text', '/store', '/analyse']
    .map((entry, i) => `export * as entry${i} from 'setwise${entry}';`)
    .join('\n'),
  'tsd.d.ts': `declare module 'tsd' {
    export function expectType<T>(value: T): void;
    export function expectAssignable<T>(value: T): void;
  }`,
};

function complaintsIn(output: string): Complaint[] {
  const reports = output.split(/\n(?=\S)/).filter((text) => text.trim());
  return reports.map((text) => {
    const [, file = '', line = '0'] = /^(.*?)\((\d+),\d+\)/.exec(text) ?? [];
    return { file, line: Number(line), message: text };
  });
}

for (const version of Object.keys(COMPILERS).sort() as (keyof typeof COMPILERS)[]) {
  for (const [name, { type, options }] of Object.entries(SETUPS)) {
    const output = compileAsUser(version, { files, type, options: { ...options, skipLibCheck: false } });
    const complaints = complaintsIn(output).map((complaint) => ({
      ...complaint,
      // TypeScript 7 explains only the last overload, and ours may be an earlier one.
      isWordless: version === '7' && complaint.message.includes('The last overload gave'),
    }));
    report(`TypeScript ${version}, ${name}`, differences(cases, complaints));
  }
}
