import { LimitError, ModelError, ParseError, show } from '../../../errors.js';
import { MAX_FILE_BYTES } from '../../../limits.js';
import { decodeText } from '../../decode-text.js';
import { type Allowance, checkFeatureCount } from '../allowance.js';
import type { Contents, UVLOptions } from '../options.js';
import { readFile } from '../syntax/read-file.js';
import { failAt } from '../syntax/scanner.js';
import type { FileSyntax, Import } from '../syntax/syntax-types.js';

const MAX_IMPORT_DEPTH = 100;

/** The paths of the imports that lead from the main file to another. */
export type Chain = readonly string[];

/** A file, read once however often it is imported. */
export interface LoadedFile {
  readonly path: string;
  readonly text: string;
  readonly syntax: FileSyntax;
  /** By alias. */
  readonly imports: ReadonlyMap<string, LoadedFile>;
  /** What it would come to with its imports written out. */
  readonly size: { features: number; tokens: number; characters: number; depth: number };
}

/** Adds to an error in an imported file which file that is. */
export function locate(error: unknown, chain: Chain): unknown {
  if (chain.length > 0 && (error instanceof ParseError || error instanceof LimitError)) {
    error.message = `in ${chain.join(' → ')}, ${error.message}`;
  }
  return error;
}

/** Does some work on one file, which its errors then name. */
export function inFile<T>(chain: Chain, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw locate(error, chain);
  }
}

/** Reads the main file and all that it imports, and refuses them if together they pass a limit. */
export function loadFiles(input: Contents, load: UVLOptions['load'], allowance: Allowance): LoadedFile {
  const loaded = new Map<string, LoadedFile>();
  let characters = 0;

  function read(contents: Contents, chain: Chain): LoadedFile {
    const before = allowance.spent;
    const text = inFile(chain, () => decodeText(contents));
    const syntax = inFile(chain, () => readFile(text, allowance));
    const size = {
      features: syntax.features.size,
      tokens: allowance.spent - before,
      characters: text.length,
      depth: 0,
    };
    characters += text.length;
    const path = chain.at(-1) ?? '';
    const folder = path.slice(0, path.lastIndexOf('/') + 1);
    const imports = new Map<string, LoadedFile>();
    for (const line of syntax.imports) {
      const onward = [...chain, `${folder}${line.path.join('/')}.uvl`];
      const known = loaded.get(onward[chain.length]);
      const file =
        known ??
        read(
          inFile(chain, () => contentsOf(onward, line, load)),
          onward,
        );
      imports.set(line.alias, file);
      size.features += file.size.features;
      size.tokens += file.size.tokens;
      size.characters += file.size.characters;
      size.depth = Math.max(size.depth, file.size.depth + 1);
      if (known) characters += file.size.characters;
      inFile(chain, () => {
        checkFeatureCount(size.features, line.line);
        checkImports(chain.length + size.depth, characters, line);
        if (known) allowance.spend(file.size.tokens, line.line);
      });
    }
    const file = { path, text, syntax, imports, size };
    loaded.set(path, file);
    return file;
  }

  return read(input, []);
}

function checkImports(depth: number, characters: number, { line }: Import): void {
  if (depth > MAX_IMPORT_DEPTH) {
    throw new LimitError(
      `line ${line}: imports may nest ${MAX_IMPORT_DEPTH} deep; does a file import itself?`,
    );
  }
  if (characters > MAX_FILE_BYTES) {
    throw new LimitError(
      `line ${line}: with its imports a model may have ${MAX_FILE_BYTES} characters; split it up`,
    );
  }
}

/** The contents of the last file of a chain. */
function contentsOf(chain: Chain, line: Import, load: UVLOptions['load']): Contents {
  const path = chain[chain.length - 1];
  if (chain.indexOf(path) < chain.length - 1) {
    failAt(line, `the imports form a cycle: ${chain.join(' → ')}; remove one of them`);
  }
  checkImports(chain.length, 0, line);
  if (!load)
    return failAt(
      line,
      `${show(path)} is imported; give the option load, a function from a path to its contents`,
    );
  let contents: unknown;
  try {
    contents = load(path);
  } catch (cause) {
    const reason = cause instanceof Error ? cause.message : show(cause);
    const error = new ParseError(
      `the import ${show(path)} cannot be loaded: ${reason}`,
      line.line,
      line.column,
    );
    throw Object.assign(error, { cause });
  }
  if (contents === undefined || contents === null) {
    const mend =
      line.path.at(-1) === 'uvl' ? 'leave ".uvl" out' : 'it belongs beside the file that imports it';
    failAt(line, `the import ${show(path)} is missing; ${mend}`);
  }
  if (typeof (contents as Partial<Promise<unknown>>).then === 'function') {
    throw new ModelError(
      `load(${show(path)}) gave a promise; fetch the files first, and let load look them up`,
    );
  }
  return contents as Contents;
}
