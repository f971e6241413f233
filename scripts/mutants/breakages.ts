// The one-line breakages that a source file allows, each of a kind that a slip might be.
import ts from 'typescript';

export interface Breakage {
  file: string;
  line: number;
  start: number;
  end: number;
  replacement: string;
}

const { SyntaxKind: Kind } = ts;

const OPERATORS = new Map([
  [Kind.EqualsEqualsEqualsToken, '!=='],
  [Kind.ExclamationEqualsEqualsToken, '==='],
  [Kind.LessThanToken, '>='],
  [Kind.LessThanEqualsToken, '>'],
  [Kind.GreaterThanToken, '<='],
  [Kind.GreaterThanEqualsToken, '<'],
]);

function replacementsFor(node: ts.Node): string[] {
  // A forgotten check, or a forgotten step.
  if (ts.isIfStatement(node) && !node.elseStatement) return [';'];
  if (ts.isExpressionStatement(node) && !ts.isIfStatement(node.parent))
    return ts.isCallExpression(node.expression) || ts.isAwaitExpression(node.expression)
      ? [';']
      : [];
  if (!ts.isBinaryExpression(node)) return [];
  const left = node.left.getText();
  const right = node.right.getText();
  const { kind } = node.operatorToken;
  // Half of a condition.
  if (kind === Kind.AmpersandAmpersandToken || kind === Kind.BarBarToken)
    return [`(${left})`, `(${right})`];
  return OPERATORS.has(kind) ? [`${left} ${OPERATORS.get(kind)} ${right}`] : [];
}

export function breakagesIn(file: string, text: string): Breakage[] {
  const source = ts.createSourceFile(file, text, ts.ScriptTarget.Latest, true);
  const found: Breakage[] = [];
  function visit(node: ts.Node): void {
    const start = node.getStart();
    const line = source.getLineAndCharacterOfPosition(start).line + 1;
    for (const replacement of replacementsFor(node))
      found.push({ file, line, start, end: node.end, replacement });
    node.forEachChild(visit);
  }
  visit(source);
  return found;
}
