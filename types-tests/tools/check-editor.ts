// What an editor shows, asked of the language service: the wording of errors, hovers and completions.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { allCases, differences, report } from './cases.js';

const PRELUDE = `import { model, type Solution } from 'setwise';
const m = model().set('x').int('n').set('t').of(['ham', 'egg']).sets('xs', 2).choice('size', ['S', 'M']);
`;
const SOLUTION = '{ x: number[]; n: number; t: ("ham" | "egg")[]; xs: number[][]; size: "S" | "M"; }';

/** Code with the cursor at `|`, and what is shown there. */
const HOVERS: Record<string, string> = {
  "const |two = model().set('a').int('b');":
    'const two: Model<{ a: SetExpr<number, unknown>; } & { b: IntExpr; }, "b", never, number | undefined>',
  'const |s = m.solve().solution;': `const s: ${SOLUTION} | undefined`,
  'type |S = Solution<typeof m>;': `type S = ${SOLUTION}`,
  "const [|p] = m.solutions({ over: ['n'] });": 'const p: { n: number; } | undefined',
  'm.require(({ |xs }) => []);': '(parameter) xs: Family<SetExpr<number, unknown>, 2>',
  "model().set('a').int('b').require((|v) => []);":
    '(parameter) v: { readonly a: SetExpr<number, unknown>; readonly b: IntExpr; }',
};
const COMPLETIONS: Record<string, string> = {
  "m.on('|');": 'n size t x xs',
  "m.on('x').subsetOf('|');": 't x',
  "m.on('x').unionOf('x', '|');": 't x xs',
  "m.on('t').contains('|');": 'egg ham',
  "m.on('t').including(['|']);": 'egg ham',
  "m.branch(['|']);": 'n size t x xs',
  "m.solutions({ over: ['|'] });": 'n size t x xs',
  'm.require((v) => v.|);': 'n size t x xs',
  "m.require((v) => v.t.has('|'));": 'egg ham',
  "m.require((v) => v.size.eq('|'));": 'M S',
  'm.require((v) => v.size.|);': 'eq get in map ne',
  "model().choice('c', [{ id: 'a', price: 1, size: 'S' }]).require((v) => v.c.get('|'));": 'price size',
};

const folder = fileURLToPath(new URL('../', import.meta.url)).replaceAll('\\', '/');
const cases = allCases();
const probes = [...Object.keys(HOVERS), ...Object.keys(COMPLETIONS)];
const probeFile = (code: string): string => `${folder}probe-${probes.indexOf(code)}.ts`;
const cursor = (code: string): number => PRELUDE.length + code.indexOf('|');
const files = new Map([
  ...cases.map(({ name, text }) => [folder + name, text] as const),
  ...probes.map((code) => [probeFile(code), PRELUDE + code.replace('|', '')] as const),
]);

const config = ts.readConfigFile(`${folder}tsconfig.json`, ts.sys.readFile).config;
const { options } = ts.parseJsonConfigFileContent(config, ts.sys, folder);
const service = ts.createLanguageService({
  ...ts.sys,
  useCaseSensitiveFileNames: () => true,
  getCompilationSettings: () => ({ ...options, noUncheckedIndexedAccess: true }),
  getDefaultLibFileName: ts.getDefaultLibFilePath,
  getScriptFileNames: () => [...files.keys()],
  getScriptVersion: () => '1',
  getScriptSnapshot: (file) => ts.ScriptSnapshot.fromString(files.get(file) ?? readFileSync(file, 'utf8')),
});

const complaints = cases.flatMap(({ name }) =>
  service.getSemanticDiagnostics(folder + name).map(({ file, start = 0, messageText }) => ({
    file: name,
    line: (file?.getLineAndCharacterOfPosition(start).line ?? 0) + 1,
    message: ts.flattenDiagnosticMessageText(messageText, ' '),
  })),
);
report(`the wording of ${complaints.length} type errors`, differences(cases, complaints));

function compare(
  title: string,
  table: Record<string, string>,
  shown: (file: string, at: number) => string,
): void {
  const faults = Object.entries(table).flatMap(([code, expected]) => {
    const actual = shown(probeFile(code), cursor(code));
    return actual === expected ? [] : [`${code}\n  should show: ${expected}\n  but shows: ${actual}`];
  });
  report(title, faults);
}

compare('hovers', HOVERS, (file, at) =>
  ts.displayPartsToString(service.getQuickInfoAtPosition(file, at)?.displayParts).replace(/\s+/g, ' '),
);
compare('completions', COMPLETIONS, (file, at) => {
  const entries = service.getCompletionsAtPosition(file, at, {})?.entries ?? [];
  return entries
    .map((entry) => entry.name)
    .sort()
    .join(' ');
});
