// Compiles and runs every `ts` block of the README, the docs and the JSDoc. A block's `// => text` comments are
// the lines that it must print. The line after `// @ts-expect-error` must not compile, and is not run.
import { existsSync, mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { format } from 'node:util';
import { fromJSON } from 'setwise';
import ts from 'typescript';
import { afterAll, beforeAll, expect, it, vi } from 'vitest';

const ROOT = fileURLToPath(new URL('../', import.meta.url));

interface Block {
  /** The file and line where it starts. */
  readonly place: string;
  readonly code: string;
  /** Where the compiler is told that it lies. */
  readonly file: string;
}

function blocksOf(path: string): Block[] {
  const raw = readFileSync(join(ROOT, path), 'utf8').replaceAll('\r', '');
  const text = path.endsWith('.ts') ? raw.replace(/^ *\* ?/gm, '') : raw;
  return [...text.matchAll(/^ *```(?:ts|typescript)\n([^]*?)^ *```/gm)].map((match) => {
    const line = text.slice(0, match.index).split('\n').length;
    const file = `${ROOT}docs/${path.replace(/\W/g, '-')}-${line}.ts`.replaceAll('\\', '/');
    return { place: `${path}:${line}`, code: match[1], file };
  });
}

const listed = (folder: string, pattern: RegExp, recursive: boolean): string[] =>
  readdirSync(join(ROOT, folder), { recursive, encoding: 'utf8' })
    .filter((name) => pattern.test(name))
    .map((name) => join(folder, name));

const pages = [...listed('.', /\.md$/, false), ...listed('docs', /\.md$/, false)];
const blocks = [...pages, ...listed('src', /(?<!\.test)\.ts$/, true)].flatMap(blocksOf);

let program: ts.Program;
let scratch: string;

beforeAll(() => {
  const { config } = ts.readConfigFile(join(ROOT, 'tsconfig.json'), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, ROOT);
  const sources = new Map(blocks.map(({ file, code }) => [file, code]));
  const host = ts.createCompilerHost(options);
  host.readFile = (file) => sources.get(file) ?? ts.sys.readFile(file);
  program = ts.createProgram([...sources.keys()], options, host);
  scratch = mkdtempSync(join(tmpdir(), 'setwise-docs-'));
}, 120_000);

afterAll(() => rmSync(scratch, { recursive: true }));

/** The code without each line that must not compile, and the lines up to its closing bracket. */
function runnablePart(code: string): string {
  let isSkipping = false;
  let open = 0;
  const kept = code.split('\n').filter((line) => {
    if (!isSkipping) return !(isSkipping = line.includes('// @ts-expect-error'));
    open += line.replace(/[^([{]/g, '').length - line.replace(/[^)\]}]/g, '').length;
    isSkipping = open > 0;
    return false;
  });
  return kept.join('\n');
}

async function linesPrintedBy(code: string, name: string): Promise<string[]> {
  const file = join(scratch, name);
  writeFileSync(file, runnablePart(code));
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  try {
    await import(/* @vite-ignore */ file);
    return log.mock.calls.flatMap((args) => format(...args).split('\n'));
  } finally {
    log.mockRestore();
  }
}

it('finds the blocks of the docs and of the JSDoc', () => {
  const places = blocks.map(({ place }) => place).join(' ');
  expect(places).toMatch(/guide\.md/);
  expect(places).toMatch(/model\.ts/);
});

it('loads the saved model that the page on the format shows', () => {
  const [, text] = /```json\n([^]*?)```/.exec(readFileSync(join(ROOT, 'docs/json-format.md'), 'utf8')) ?? [];
  expect(fromJSON(text).solve().objective).toBe(2);
});

const proseOf = (path: string): string =>
  readFileSync(join(ROOT, path), 'utf8').replace(/^ *```[^]*?^ *```/gm, '');

/** As GitHub makes them from the headings. */
const anchorsOf = (path: string): string[] =>
  [...proseOf(path).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, '')
      .replaceAll(' ', '-'),
  );

it.each(pages)('the links of %s lead somewhere', (page) => {
  const links = [...proseOf(page).matchAll(/\]\((?!\w+:)([^)#]*)(?:#([^)]*))?\)/g)];
  const broken = links.filter(([, file, anchor]) => {
    const path = file ? join(dirname(page), file) : page;
    return !existsSync(join(ROOT, path)) || (anchor !== undefined && !anchorsOf(path).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

it.each(blocks.map((block, i) => [block.place, block, i] as const))('%s', async (_, { code, file }, i) => {
  const errors = [program.getSyntacticDiagnostics, program.getSemanticDiagnostics]
    .flatMap((diagnose) => diagnose(program.getSourceFile(file)))
    .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'));
  expect(errors).toEqual([]);

  const shown = [...code.matchAll(/\/\/ => ?(.*)/g)].map((match) => match[1].trimEnd());
  const printed = await linesPrintedBy(code, `block-${i}.mts`);
  expect(printed.map((line) => line.trimEnd())).toEqual(shown);
});
