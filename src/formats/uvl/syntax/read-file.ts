import { show } from '../../../errors.js';
import type { Allowance } from '../allowance.js';
import { readConstraint } from './read-constraint.js';
import { readTree } from './read-tree.js';
import { failAt, Scanner, Token } from './scanner.js';
import type { Declaration, DeclaredConstraint, FileSyntax, Import } from './syntax-types.js';

const SECTIONS = ['namespace', 'include', 'imports', 'features', 'constraints'];
const LANGUAGE_LEVEL =
  /^(Boolean|Arithmetic|Type)(\.(\*|(group|feature)-cardinality|aggregate-function|string-constraints))?$/;
/** What could lead a path out of its folder. */
const NOT_A_FILE_NAME = /^[. ]+$|[/\\:]/;

/** Reads the sections of one file. */
export function readFile(text: string, allowance: Allowance): FileSyntax {
  const scanner: Scanner = new Scanner(text, allowance);
  const imports = new Map<string, Import>();
  const constraints: DeclaredConstraint[] = [];
  const addConstraint = (): unknown => constraints.push(readConstraint(scanner));
  const seen = new Set<string>();
  let namespace: string | undefined;
  let features = new Map<string, Declaration>();

  // A file may be indented as a whole, as it is in a template literal.
  const margin = scanner.indent.length;
  const hasLine = (): boolean =>
    !scanner.is(Token.FileEnd) && !(scanner.indent.length <= margin && SECTIONS.includes(scanner.text));
  while (!scanner.is(Token.FileEnd)) {
    const section = scanner.text;
    if (!SECTIONS.includes(section)) scanner.unexpected('"features"', 'is this a UVL file?');
    if (seen.has(section)) scanner.fail(`a file has one ${section} section; merge the two`);
    seen.add(section);
    scanner.next();
    if (section === 'namespace') namespace = scanner.path('the name of the namespace').join('.');
    scanner.endLine();
    if (section === 'features') features = readTree(scanner, hasLine, addConstraint);
    else if (section === 'include') while (hasLine()) readLanguageLevel(scanner);
    else if (section === 'imports') while (hasLine()) readImport(scanner, imports);
    else if (section === 'constraints') {
      while (hasLine()) {
        addConstraint();
        scanner.endLine('join conditions with &, |, => or <=>, and put a name with spaces in double quotes');
      }
    }
  }
  const [root] = features.values();
  if (!root) scanner.fail('the file has no features; list them, indented, under a line "features"');
  return { namespace, imports: [...imports.values()], root, features, constraints };
}

/** A level only announces what the file may use; what it does use is checked where it stands. */
function readLanguageLevel(scanner: Scanner): void {
  const { place } = scanner;
  let level = '';
  for (; !scanner.is(Token.LineEnd); scanner.next()) level += scanner.text;
  if (!LANGUAGE_LEVEL.test(level)) failAt(place, `${show(level)} is no language level, such as Boolean.*`);
  scanner.endLine();
}

function readImport(scanner: Scanner, imports: Map<string, Import>): void {
  const { place } = scanner;
  const path = scanner.path('the name of a file, without ".uvl"');
  const mend = 'write folder/file.uvl as folder.file';
  const stray = path.find((part) => NOT_A_FILE_NAME.test(part));
  if (stray !== undefined) failAt(place, `${show(stray)} is not the name of a file or folder; ${mend}`);
  const alias = (scanner.take('as') ? scanner.path('a name for the import') : path).join('.');
  scanner.endLine(mend);
  const first = imports.get(alias);
  if (first)
    failAt(place, `${show(alias)} is already an import, on line ${first.line}; rename one with "as"`);
  imports.set(alias, { ...place, path, alias });
}
