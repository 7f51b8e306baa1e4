import { transformSync } from 'esbuild';
import ts from 'typescript';
import { internalMembers, walk } from './internal-members.js';

// The two kinds of name start differently, so that they never meet on one object. The lower-case order is the one
// in which minifiers name variables.
const CLASS_INITIALS = 'etnriaosclufdpmhgvybxwkjqz';
const SHARED_INITIALS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ_';
/** Between a member's name and its short one, in the marked source. */
const MARK = '$$';

function* shortNames(initials, kept) {
  for (const ending of ['', ...CLASS_INITIALS, ...SHARED_INITIALS])
    for (const initial of initials) if (!kept.has(initial + ending)) yield initial + ending;
  throw new Error('there are more internal members than short names');
}

/** Gives each member the next free name, and returns those. */
function handOut(members, initials, kept) {
  const names = shortNames(initials, kept);
  return members.map((member) => (member.short = names.next().value));
}

/** Constructor parameters first, as they are written, then the other members. */
function placeInClass({ mentions }) {
  const { parent } = mentions.find(
    ({ identifier, declarations }) => identifier.parent === declarations[0],
  ).identifier;
  return ts.isParameter(parent) ? parent.pos : parent.pos + 1e6;
}

/**
 * Gives the most used members the shortest names. Each class starts afresh and hands its names out in order, so
 * that classes look alike and compress well. A base class takes from the end of the alphabet.
 */
function assignNames({ members, exposed, keptByClasses }, checker) {
  members.sort((a, b) => b.mentions.length - a.mentions.length);
  const byOwner = new Map();
  for (const member of members) byOwner.set(member.owner, [...(byOwner.get(member.owner) ?? []), member]);
  const baseOf = (owner) =>
    owner && checker.getTypeAtLocation(owner).getBaseTypes()?.[0]?.symbol.valueDeclaration;
  const bases = new Set([...byOwner.keys()].map(baseOf));
  const usedBy = new Map();

  /** Names a class's members after those of its base, once, and returns all the short names on its instances. */
  function nameClass(owner) {
    if (!owner || !ts.isClassLike(owner)) return [];
    if (!usedBy.has(owner)) {
      const inherited = nameClass(baseOf(owner));
      const initials = bases.has(owner) ? [...CLASS_INITIALS].reverse() : CLASS_INITIALS;
      const group = byOwner.get(owner) ?? [];
      const ordered = [group.slice(0, initials.length), group.slice(initials.length)].flatMap((some) =>
        some.sort((a, b) => placeInClass(a) - placeInClass(b)),
      );
      usedBy.set(owner, [
        ...inherited,
        ...handOut(ordered, initials, new Set([...keptByClasses, ...inherited])),
      ]);
    }
    return usedBy.get(owner);
  }

  handOut(byOwner.get(undefined), SHARED_INITIALS, exposed);
  for (const owner of byOwner.keys()) nameClass(owner);
}

/** A constructor's parameter that declares a member is a variable too, which its body may read. */
function readsOfParameter(parameter, checker) {
  const reads = [];
  walk(parameter.parent, (node) => {
    if (!ts.isIdentifier(node) || node === parameter.name || node.text !== parameter.name.text) return;
    if (ts.isShorthandPropertyAssignment(node.parent))
      throw new Error(
        `In a constructor in ${node.getSourceFile().fileName}, write { ${node.text}: ${node.text} } in full.`,
      );
    const symbol = checker.getSymbolAtLocation(node);
    if (symbol?.valueDeclaration === parameter && symbol.flags & ts.SymbolFlags.Variable) reads.push(node);
  });
  return reads;
}

/**
 * The sources, by file name, with each internal member renamed to `name$$short`. They are still TypeScript, so
 * checking their types shows whether the renaming is consistent.
 */
export function markMembers(program, published) {
  const checker = program.getTypeChecker();
  const found = internalMembers(program, published);
  assignNames(found, checker);
  const edits = [];
  for (const { name, short, mentions } of found.members) {
    for (const { identifier, isShorthand } of mentions) {
      const reads = ts.isParameter(identifier.parent) ? readsOfParameter(identifier.parent, checker) : [];
      for (const node of [identifier, ...reads])
        edits.push([node, MARK + short + (isShorthand ? `: ${name}` : '')]);
    }
  }
  const sources = new Map();
  for (const [node, suffix] of edits.sort(([a], [b]) => b.end - a.end)) {
    const { fileName, text } = node.getSourceFile();
    const source = sources.get(fileName) ?? text;
    sources.set(fileName, source.slice(0, node.end) + suffix + source.slice(node.end));
  }
  return sources;
}

/** Turns each marked property of compiled code into its short name. */
export function shortenMarked(code) {
  const marked = [...code.matchAll(/\w+\$\$(\w+)/g)];
  return transformSync(code, {
    mangleProps: /\$\$/,
    mangleCache: Object.fromEntries(marked),
    charset: 'utf8',
  }).code;
}
