import { show } from '../../../errors.js';
import { Allowance, checkNameLength, MAX_NAME_LENGTH, tokensOf } from '../allowance.js';
import { readFile } from '../syntax/read-file.js';
import { failAt } from '../syntax/scanner.js';
import type { Declaration, FileSyntax } from '../syntax/syntax-types.js';
import { type Chain, inFile, type LoadedFile, locate } from './load-files.js';

/** A file at one place in the tree. One that is imported twice is two of these. */
export interface Module extends Pick<FileSyntax, 'root' | 'features' | 'constraints'> {
  readonly chain: Chain;
  /** What the main file calls it; empty for that file itself. */
  readonly alias: string;
  /** By alias; undefined for an import that the tree does not use. */
  readonly imports: ReadonlyMap<string, Module | undefined>;
  /** Whether the line that grafts it asks for copies of it. */
  readonly isCopied: boolean;
}

/** Joins the files into one tree. The main file's module comes first. */
export function graftImports(main: LoadedFile, allowance: Allowance): Module[] {
  const modules: Module[] = [];
  const used = new Set<LoadedFile>();

  /** `host` is the line of the importing file that the root takes the place of. */
  function place(file: LoadedFile, chain: Chain, prefix: string, host?: Declaration): Module {
    // Declarations are completed in place, so each further use needs its own. Loading has allowed for that.
    const { root, features, constraints } = used.has(file)
      ? readFile(file.text, new Allowance())
      : file.syntax;
    used.add(file);
    const imports = new Map<string, Module | undefined>(
      [...file.imports.keys()].map((alias) => [alias, undefined]),
    );
    const module = {
      chain,
      alias: prefix.slice(0, -1),
      root: host ?? root,
      features,
      constraints,
      imports,
      isCopied: !!host?.cardinality,
    };
    modules.push(module);
    for (const feature of features.values()) {
      if (prefix !== '') {
        feature.name = prefix + feature.name;
        inFile(chain, () => {
          checkNameLength(feature.name, feature.line);
          allowance.spend(tokensOf(feature.name), feature.line);
        });
      }
      if (!feature.graft) continue;
      const alias = inFile(chain, () => aliasOf(feature, feature.graft!, file));
      const imported = file.imports.get(alias)!;
      // A root that is itself grafted ends up on the first line that asked for it.
      const target = feature === root && host ? merge(host, root) : feature;
      imports.set(alias, place(imported, [...chain, imported.path], `${prefix}${alias}.`, target));
    }
    if (host) {
      if (!root.graft) merge(host, root);
      features.set(rootNameOf(file), host);
    }
    return module;
  }

  place(main, [], '');
  return modules;
}

/** Does some work on one feature, whose file its errors then name. */
export function atFeature(modules: readonly Module[], feature: Declaration, work: () => void): void {
  try {
    work();
  } catch (error) {
    const home = modules.find(({ features }) => [...features.values()].includes(feature));
    throw locate(error, home!.chain);
  }
}

const rootNameOf = (file: LoadedFile): string => file.syntax.features.keys().next().value!;

function aliasOf(feature: Declaration, path: readonly string[], file: LoadedFile): string {
  const written = path.join('.');
  let mend = 'add it to the imports, or put a name with a dot in double quotes';
  for (const alias of aliasesIn(path)) {
    const imported = file.imports.get(alias);
    if (!imported) continue;
    const root = `${alias}.${rootNameOf(imported)}`;
    if (root === written) return alias;
    mend = `write ${show(root)}`;
  }
  return failAt(feature, `${show(written)} is not the root of an imported file; ${mend}`);
}

/** The beginnings of a dotted name that could be an import's alias, shortest first. */
export function* aliasesIn(path: readonly string[]): Generator<string> {
  let alias = path[0];
  for (let next = 1; next < path.length && alias.length <= MAX_NAME_LENGTH; next++) {
    yield alias;
    alias += `.${path[next]}`;
  }
}

/** Gives the grafting line what the imported root has. Where both say something, the line wins. */
function merge(host: Declaration, root: Declaration): Declaration {
  const inherited = [...(root.longNumerals ?? [])].filter(
    ([keys]) => !Object.hasOwn(host.attributes, keys.split('\n')[0]),
  );
  host.longNumerals = new Map([...inherited, ...(host.longNumerals ?? [])]);
  host.attributes = Object.freeze({ ...root.attributes, ...host.attributes });
  host.type ??= root.type;
  host.cardinality ??= root.cardinality;
  host.groups = [...root.groups, ...host.groups];
  return host;
}
