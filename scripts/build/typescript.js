import { dirname, relative, resolve } from 'node:path';
import ts from 'typescript';
import { inlineConstants } from './inline-constants.js';

const SOURCE = resolve('src');
const RELATIVE_IMPORT = /(from |import\(|import )(['"])(\.[^'"]*)\.js\2/g;

/**
 * Compiles the entries as one program, which is what lets a `const enum` or a constant be inlined into other
 * files. Types are not checked here: `npm run typecheck` does that. Returns Rollup plugins over the result.
 */
export function compile(entries) {
  const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
  const program = ts.createProgram(
    entries.map((entry) => resolve(entry)),
    {
      ...ts.parseJsonConfigFileContent(config, ts.sys, resolve()).options,
      noEmit: false,
      noCheck: true,
      declaration: true,
      stripInternal: true,
      verbatimModuleSyntax: false,
      rootDir: SOURCE,
    },
  );
  const files = new Map();
  const { diagnostics } = program.emit(
    undefined,
    (path, text) => files.set(resolve(path), text),
    undefined,
    false,
    {
      before: [inlineConstants(program.getTypeChecker())],
    },
  );
  const errors = [...program.getSyntacticDiagnostics(), ...diagnostics];
  if (errors.length) throw new Error(ts.formatDiagnostics(errors, ts.createCompilerHost({})));
  return { modules: modules(files), declarations: (roots) => declarations(files, roots) };
}

function modules(files) {
  return {
    name: 'typescript-modules',
    resolveId(id, importer) {
      if (!importer) return resolve(id);
      return id.startsWith('.') ? resolve(dirname(importer), id.replace(/\.js$/, '.ts')) : null;
    },
    load: (id) => files.get(id.replace(/\.ts$/, '.js')) ?? null,
  };
}

/** Writes the declarations that the roots reach, once for ES modules and once for CommonJS. */
function declarations(files, roots) {
  return {
    name: 'typescript-declarations',
    generateBundle() {
      const reached = new Set(roots.map((root) => resolve(root).replace(/\.ts$/, '')));
      for (const stem of reached) {
        const source = files.get(`${stem}.d.ts`);
        const commonJs = source.replace(RELATIVE_IMPORT, (_, keyword, quote, path) => {
          reached.add(resolve(dirname(stem), path));
          return `${keyword}${quote}${path}.cjs${quote}`;
        });
        const name = `types/${relative(SOURCE, stem)}`;
        this.emitFile({ type: 'asset', fileName: `${name}.d.ts`, source });
        this.emitFile({ type: 'asset', fileName: `${name}.d.cts`, source: commonJs });
      }
    },
  };
}
