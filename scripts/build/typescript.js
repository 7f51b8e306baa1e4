import { dirname, relative, resolve } from 'node:path';
import ts from 'typescript';
import { inlineConstants } from './inline-constants.js';

const SOURCE = resolve('src');
const RELATIVE_IMPORT = /(from |import\(|import )(['"])(\.[^'"]*)\.js\2/g;

/**
 * Compiles the entries as one program, which is what lets a constant be inlined into other files. Only the types
 * of `library` are published. Returns Rollup plugins over the result. Checking the types is left to `tsc`.
 */
export function compile(library, others) {
  const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
  const roots = [...library, ...others].map((entry) => resolve(entry));
  const program = ts.createProgram(roots, {
    ...ts.parseJsonConfigFileContent(config, ts.sys, resolve()).options,
    noEmit: false,
    noCheck: true,
    verbatimModuleSyntax: false,
    rootDir: SOURCE,
    sourceMap: true,
    inlineSources: true,
    declaration: true,
    stripInternal: true,
  });
  refuse(program.getSyntacticDiagnostics());
  const emit = emitter(program);
  return { modules: modules(emit), declarations: declarations(publishedDeclarations(emit, library)) };
}

function refuse(errors) {
  if (errors.length) throw new Error(ts.formatDiagnostics(errors, ts.createCompilerHost({})));
}

/** A function from the path of a source to its `code`, `map` and `declaration`. Each file is compiled once. */
function emitter(program) {
  const transformers = { before: [inlineConstants(program.getTypeChecker())] };
  const emitted = new Map();
  return (path) => {
    if (emitted.has(path)) return emitted.get(path);
    const file = program.getSourceFile(path);
    if (!file) throw new Error(`There is no source file ${path}.`);
    const output = {};
    const keep = (name, text) => {
      if (name.endsWith('.map')) output.map = text;
      else if (name.endsWith('.d.ts')) output.declaration = text;
      else output.code = text;
    };
    refuse(program.emit(file, keep, undefined, false, transformers).diagnostics);
    emitted.set(path, output);
    return output;
  };
}

function modules(emit) {
  return {
    name: 'typescript-modules',
    resolveId(id, importer) {
      if (!importer || id.endsWith('.ts')) return resolve(id);
      return id.startsWith('.') ? resolve(dirname(importer), id.replace(/\.js$/, '.ts')) : null;
    },
    load(id) {
      if (!id.endsWith('.ts')) return null;
      const { code, map } = emit(id);
      return { code, map };
    },
  };
}

/** The declarations that the roots reach, by source file. */
function publishedDeclarations(emit, roots) {
  const texts = new Map();
  const reached = new Set(roots.map((root) => resolve(root)));
  for (const path of reached) {
    texts.set(path, emit(path).declaration);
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
