import { resolve } from 'node:path';

/** The layers below the builder. In this order like code lies together, and gzip looks back only 32 kB. */
const ORDER = [
  'kernel/core',
  'kernel/learning',
  'search',
  'kernel/variables',
  'kernel/branching',
  'kernel/propagators',
  'kernel/post',
  'compiler/lower',
  'compiler',
  'solve/plan',
  'solve/session',
  'kernel/alice',
  'solve',
  'domain',
  'ir',
].map((start) => resolve('src', start));

/** What these modules import from those layers, directly or not, in that order. */
async function orderedImports(rollup, ids) {
  const reached = new Set(ids);
  for (const id of reached) {
    const { importedIds } = await rollup.load({ id, resolveDependencies: true });
    for (const imported of importedIds) if (imported.endsWith('.ts')) reached.add(imported);
  }
  const sorted = [...reached].sort();
  return ORDER.flatMap((start) => sorted.filter((path) => path.startsWith(start)));
}

/**
 * Puts what every model needs of those layers in one chunk, in that order. Rollup lays modules out as it meets
 * them, so each entry is made to import its dependencies in the order.
 */
export function orderModules() {
  let solver;
  return {
    name: 'order-modules',
    async transform(code, id) {
      if (!this.getModuleInfo(id).isEntry) return null;
      const imports = [...code.matchAll(/from "(\..*)"/g)].map(
        async ([, path]) => (await this.resolve(path, id)).id,
      );
      const ordered = await orderedImports(this, await Promise.all(imports));
      return ordered.map((path) => `import ${JSON.stringify(path)};\n`).join('') + code;
    },
    async renderStart() {
      solver = await orderedImports(this, [resolve('src/builder/model.ts')]);
    },
    outputOptions: (options) => ({
      ...options,
      manualChunks: (id) => (solver.includes(id) ? 'solver' : options.manualChunks(id)),
    }),
  };
}
