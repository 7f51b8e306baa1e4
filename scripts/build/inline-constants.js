import ts from 'typescript';

const { SyntaxKind: Kind, factory } = ts;

const UNARY = { [Kind.MinusToken]: (a) => -a, [Kind.TildeToken]: (a) => ~a };
const BINARY = {
  [Kind.PlusToken]: (a, b) => a + b,
  [Kind.MinusToken]: (a, b) => a - b,
  [Kind.AsteriskToken]: (a, b) => a * b,
  [Kind.SlashToken]: (a, b) => a / b,
  [Kind.AsteriskAsteriskToken]: (a, b) => a ** b,
  [Kind.BarToken]: (a, b) => a | b,
  [Kind.AmpersandToken]: (a, b) => a & b,
  [Kind.LessThanLessThanToken]: (a, b) => a << b,
  [Kind.GreaterThanGreaterThanToken]: (a, b) => a >> b,
};

/**
 * A transformer that writes the value of each module-level integer constant where it is read. V8 loads an
 * exported or imported constant from a cell on every use, and folds nothing around it.
 */
export function inlineConstants(checker) {
  function valueOfName(name) {
    let symbol = checker.getSymbolAtLocation(name);
    if (symbol?.flags & ts.SymbolFlags.Alias) symbol = checker.getAliasedSymbol(symbol);
    const declaration = symbol?.valueDeclaration;
    if (!declaration || !ts.isVariableDeclaration(declaration) || !declaration.initializer) return undefined;
    const list = declaration.parent;
    const isModuleConstant = list.flags & ts.NodeFlags.Const && ts.isSourceFile(list.parent.parent);
    return isModuleConstant ? valueOf(declaration.initializer) : undefined;
  }

  function valueOf(node) {
    if (ts.isNumericLiteral(node)) return Number(node.text);
    if (ts.isIdentifier(node)) return valueOfName(node);
    if (ts.isParenthesizedExpression(node) || ts.isAsExpression(node)) return valueOf(node.expression);
    if (ts.isPropertyAccessExpression(node)) return checker.getConstantValue(node);
    if (ts.isPrefixUnaryExpression(node)) return apply(UNARY[node.operator], [node.operand]);
    if (ts.isBinaryExpression(node)) return apply(BINARY[node.operatorToken.kind], [node.left, node.right]);
    return undefined;
  }

  function apply(operator, operands) {
    const values = operator && operands.map(valueOf);
    return values?.every((value) => typeof value === 'number') ? operator(...values) : undefined;
  }

  function literal(value, name) {
    const digits = factory.createNumericLiteral(Math.abs(value));
    const negative = value < 0 || Object.is(value, -0);
    const node = negative ? factory.createParenthesizedExpression(factory.createPrefixMinus(digits)) : digits;
    return ts.addSyntheticTrailingComment(node, Kind.MultiLineCommentTrivia, ` ${name} `);
  }

  return (context) => {
    function visit(node) {
      if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node) || ts.isTypeNode(node)) return node;
      if (!ts.isIdentifier(node)) return ts.visitEachChild(node, visit, context);
      const isRead = node.parent.name !== node && node.parent.propertyName !== node;
      const value = isRead ? valueOfName(node) : undefined;
      return Number.isSafeInteger(value) ? literal(value, node.text) : node;
    }
    return (file) => ts.visitEachChild(file, visit, context);
  };
}
