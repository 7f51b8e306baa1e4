import { dirname, relative, resolve } from 'node:path';
import ts from 'typescript';
import { inlineConstants } from './inline-constants.js';
import { markMembers, shortenMarked } from './shorten-members.js';

const SOURCE = resolve('src');
const RELATIVE_IMPORT = /(from |import\(|import )(['"])(\.[^'"]*)\.js\2/g;

function createProgram(entries, options, sources = new Map()) {
  const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
  const all = {
    ...ts.parseJsonConfigFileContent(config, ts.sys, resolve()).options,
    noEmit: false,
    verbatimModuleSyntax: false,
    rootDir: SOURCE,
    ...options,
  };
  const host = ts.createCompilerHost(all);
  host.readFile = (path) => sources.get(path) ?? ts.sys.readFile(path);
  const roots = entries.map((entry) => resolve(entry));
  return ts.createProgram(roots, all, host);
}

function refuse(errors, heading = '') {
  if (errors.length) throw new Error(heading + ts.formatDiagnostics(errors, ts.createCompilerHost({})));
}

function emit(program, file, transformers) {
  let text;
  refuse(program.emit(file, (_, output) => (text = output), undefined, false, transformers).diagnostics);
  return text;
}

/**
 * Compiles the entries as one program, which is what lets a constant be inlined into other files, and a property
 * be renamed in all of them. Only the types of `library` are published. Returns Rollup plugins over the result.
 */
export function compile(library, others) {
  const entries = [...library, ...others];
  const original = createProgram(entries, {
    noCheck: true,
    declaration: true,
    emitDeclarationOnly: true,
    stripInternal: true,
  });
  refuse(original.getSyntacticDiagnostics());
  const published = publishedDeclarations(original, library);
  const marked = createProgram(entries, {}, markMembers(original, published.values()));
  // A renaming that missed a place would otherwise read `undefined` at run time.
  refuse(marked.getSemanticDiagnostics(), 'Type errors, with internal members renamed to name$$short:\n');
  return { modules: modules(marked), declarations: declarations(published) };
}

function modules(program) {
  const transformers = { before: [inlineConstants(program.getTypeChecker())] };
  const compiled = new Map();
  return {
    name: 'typescript-modules',
    resolveId(id, importer) {
      if (!importer || id.endsWith('.ts')) return resolve(id);
      return id.startsWith('.') ? resolve(dirname(importer), id.replace(/\.js$/, '.ts')) : null;
    },
    load(id) {
      const file = id.endsWith('.ts') && program.getSourceFile(id);
      if (file && !compiled.has(id)) compiled.set(id, shortenMarked(emit(program, file, transformers)));
      return compiled.get(id) ?? null;
    },
  };
}

/** The declarations that the roots reach, by source file. */
function publishedDeclarations(program, roots) {
  const texts = new Map();
  const reached = new Set(roots.map((root) => resolve(root)));
  for (const path of reached) {
    texts.set(path, emit(program, program.getSourceFile(path)));
    for (const match of texts.get(path).matchAll(RELATIVE_IMPORT))
      reached.add(resolve(dirname(path), `${match[3]}.ts`));
  }
  return texts;
}

/** Writes them once for ES modules and once for CommonJS. */
function declarations(published) {
  return {
    name: 'typescript-declarations',
    generateBundle() {
      for (const [path, source] of published) {
        const name = `types/${relative(SOURCE, path).replace(/\.ts$/, '')}`;
        const commonJs = source.replace(RELATIVE_IMPORT, '$1$2$3.cjs$2');
        this.emitFile({ type: 'asset', fileName: `${name}.d.ts`, source });
        this.emitFile({ type: 'asset', fileName: `${name}.d.cts`, source: commonJs });
      }
    },
  };
}
