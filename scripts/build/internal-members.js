import { relative } from 'node:path';
import ts from 'typescript';

/** No object of a class in these folders reaches a user, so even a member called `min` or `size` is internal. */
const SOLVER = /^src.(kernel.(?!alice)|search|compiler|solve)/;
/** Asks for the type that a generic call declares, and not the one that it infers from the argument itself. */
const AS_DECLARED = ts.ContextFlags.IgnoreNodeInferences;

const isMember = (node) =>
  ts.isClassElement(node) || ts.isTypeElement(node) || ts.isParameterPropertyDeclaration(node, node.parent);
const isPrivate = (member) => !!(ts.getCombinedModifierFlags(member) & ts.ModifierFlags.Private);
const holderOf = (member) => (ts.isParameter(member) ? member.parent.parent : member.parent);
const isOurs = (node) =>
  !node.getSourceFile().isDeclarationFile && (isMember(node) || ts.isObjectLiteralElement(node));

export function walk(node, visit) {
  visit(node);
  ts.forEachChild(node, (child) => walk(child, visit));
}

/** If a node names a property: the name, and the declarations that it stands for there. */
function mentionAt(node, checker) {
  const declarationsIn = (type, { text }) =>
    (type.isUnion() ? type.types : [type]).flatMap((part) => part.getProperty(text)?.declarations ?? []);
  const { parent } = node;
  const identifier = ts.isQualifiedName(node) ? node.right : (node.propertyName ?? node.name);
  if (!identifier || !ts.isIdentifier(identifier)) return undefined;
  if (ts.isPropertyAccessExpression(node) || ts.isQualifiedName(node))
    return { identifier, declarations: checker.getSymbolAtLocation(identifier)?.declarations ?? [] };
  if (ts.isObjectBindingPattern(parent) && !node.dotDotDotToken) {
    const declarations = declarationsIn(checker.getTypeAtLocation(parent), identifier);
    return { identifier, declarations, isShorthand: !node.propertyName };
  }
  if (ts.isObjectLiteralExpression(parent)) {
    const expected = [checker.getContextualType(parent), checker.getContextualType(parent, AS_DECLARED)];
    const declarations = expected[0]
      ? expected.flatMap((type) => (type ? declarationsIn(type, identifier) : []))
      : [node];
    return { identifier, declarations, isShorthand: ts.isShorthandPropertyAssignment(node) };
  }
  return isMember(node) ? { identifier, declarations: [node] } : undefined;
}

/** The class or interface that first declares a member. */
function originOf(member, checker) {
  const holder = holderOf(member);
  for (const type of holder.heritageClauses?.flatMap((clause) => clause.types) ?? []) {
    const inherited = checker.getTypeAtLocation(type).getProperty(member.name.text)?.declarations[0];
    if (inherited) return originOf(inherited, checker);
  }
  return holder;
}

/**
 * Finds the properties that nothing outside the package can name, each as `{ name, owner, mentions }`. One with an
 * `owner` belongs to that class and its heirs alone; one without may be on any object. `exposed` holds the names
 * that stay as they are on some object, and `keptByClasses` those that may on an instance of a class.
 * `published` holds the texts of the declarations that the package ships.
 */
export function internalMembers(program, published) {
  const checker = program.getTypeChecker();
  const exposed = new Set(Object.getOwnPropertyNames(Object.prototype));
  for (const text of published) {
    walk(ts.createSourceFile('', text, ts.ScriptTarget.Latest, true), (node) => {
      if (node.name?.text && isMember(node)) exposed.add(node.name.text);
    });
  }

  const mentions = [];
  // Names that objects of several kinds may have: those of an interface, and those read from a union.
  const shared = new Set();
  for (const file of program.getSourceFiles().filter((file) => !file.isDeclarationFile)) {
    walk(file, (node) => {
      // A name that is also a string may be looked up by it, as the IR's operations are.
      if (ts.isStringLiteralLike(node)) exposed.add(node.text);
      const mention = mentionAt(node, checker);
      if (!mention) return;
      const { identifier, declarations } = mention;
      if (!declarations.length || !declarations.every(isOurs)) exposed.add(identifier.text);
      const holders = [...new Set(declarations.filter(isMember).map(holderOf))];
      if (holders.length > 1 || !holders.every(ts.isClassLike)) shared.add(identifier.text);
      mentions.push(mention);
    });
  }

  function ownerOf(member) {
    if (!member || !isMember(member) || member.name.text in Object.prototype) return undefined;
    const origin = originOf(member, checker);
    const file = origin.getSourceFile();
    if (!ts.isClassLike(origin) || file.isDeclarationFile) return undefined;
    const name = member.name.text;
    const isOwn = exposed.has(name) ? SOLVER.test(relative('.', file.fileName)) : !shared.has(name);
    return isOwn || isPrivate(member) ? origin : undefined;
  }

  const members = new Map();
  // A one-letter name that is only a string or the key of a table is on no instance of a class.
  const keptByClasses = new Set([...exposed].filter((name) => name.length > 1));
  for (const mention of mentions) {
    const name = mention.identifier.text;
    const owner = ownerOf(mention.declarations[0]);
    if (!owner && (exposed.has(name) || !shared.has(name))) {
      if (mention.declarations.some(isMember)) keptByClasses.add(name);
      continue;
    }
    const key = `${name} ${owner?.getSourceFile().fileName} ${owner?.pos}`;
    if (!members.has(key)) members.set(key, { name, owner, mentions: [] });
    members.get(key).mentions.push(mention);
  }
  return { members: [...members.values()], exposed, keptByClasses };
}
