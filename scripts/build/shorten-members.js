import { transformSync } from 'esbuild';
import ts from 'typescript';
import { internalMembers } from './internal-members.js';

// The two kinds of name start differently, so that they never meet on one object.
const CLASS_INITIALS = 'etnirsoaclufdhpmgvbyxwkjqz';
const SHARED_INITIALS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ_';
/** Between a member's name and its short one, in the marked source. */
const MARK = '$$';

function* shortNames(initials, kept) {
  for (const ending of ['', ...CLASS_INITIALS, ...SHARED_INITIALS])
    for (const initial of initials) if (!kept.has(initial + ending)) yield initial + ending;
  throw new Error('there are more internal members than short names');
}

/** Gives the most used members the shortest names. Each class starts afresh, after the members that it inherits. */
function assignNames(members, kept, checker) {
  members.sort((a, b) => b.mentions.length - a.mentions.length);
  const byOwner = new Map();
  for (const member of members) byOwner.set(member.owner, [...(byOwner.get(member.owner) ?? []), member]);
  const inheritedCount = (owner) => {
    const base = checker.getTypeAtLocation(owner).getBaseTypes()?.[0]?.symbol.valueDeclaration;
    return base && ts.isClassLike(base) ? (byOwner.get(base)?.length ?? 0) + inheritedCount(base) : 0;
  };
  for (const [owner, group] of byOwner) {
    const names = shortNames(owner ? CLASS_INITIALS : SHARED_INITIALS, kept);
    for (let taken = owner ? inheritedCount(owner) : 0; taken > 0; taken--) names.next();
    for (const member of group) member.short = names.next().value;
  }
}

/** A constructor's parameter that declares a member is a variable too, which its body may read. */
function readsOfParameter(parameter, checker) {
  const reads = [];
  (function visit(node) {
    const isShorthand = ts.isShorthandPropertyAssignment(node.parent);
    if (ts.isIdentifier(node) && node !== parameter.name && node.text === parameter.name.text) {
      if (isShorthand)
        throw new Error(`write ${node.text}: ${node.text} in ${node.getSourceFile().fileName}`);
      const symbol = checker.getSymbolAtLocation(node);
      if (symbol?.valueDeclaration === parameter && symbol.flags & ts.SymbolFlags.Variable) reads.push(node);
    }
    ts.forEachChild(node, visit);
  })(parameter.parent);
  return reads;
}

/**
 * The sources, by file name, with each internal member renamed to `name$$short`. They are still TypeScript, so
 * checking their types shows whether the renaming is consistent.
 */
export function markMembers(program, published) {
  const checker = program.getTypeChecker();
  const { members, exposed } = internalMembers(program, published);
  assignNames(members, exposed, checker);
  const edits = [];
  for (const { name, short, mentions } of members) {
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
