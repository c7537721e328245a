// Finds the places where JavaScript would take a signal for true, or compare it as an object.
import type * as ts from 'typescript/ast';
import type { Typing } from './typing.js';

export type Construct = '&&' | '||' | '!' | '?:' | 'if' | 'loop' | 'Boolean()';

export type Site =
  /** `subject` is taken as true or false by `owner`. */
  | { readonly kind: 'truth'; readonly construct: Construct; readonly subject: ts.Node; readonly owner: ts.Node }
  | { readonly kind: 'equality'; readonly comparison: ts.BinaryExpression }
  | { readonly kind: 'switch'; readonly subject: ts.Node }
  | { readonly kind: 'predicate'; readonly method: string; readonly list: ts.Node; readonly callback: ts.Node }
  | { readonly kind: 'search'; readonly method: string; readonly list: ts.Node; readonly subject: ts.Node }
  | { readonly kind: 'index'; readonly access: ts.ElementAccessExpression };

const PREDICATE_METHODS = ['every', 'some', 'filter', 'find', 'findIndex', 'findLast', 'findLastIndex'];
const SEARCH_METHODS = ['includes', 'indexOf'];

/** Without the brackets and the `!` of TypeScript around it. */
export function bare(node: ts.Node, kinds: Typing['kinds']): ts.Node {
  const isWrapper = [kinds.ParenthesizedExpression, kinds.NonNullExpression, kinds.SatisfiesExpression];
  return isWrapper.includes(node.kind) ? bare((node as ts.ParenthesizedExpression).expression, kinds) : node;
}

export function findSites(file: ts.Node, kinds: Typing['kinds']): Site[] {
  const sites: Site[] = [];
  const operatorOf = (node: ts.Node): ts.SyntaxKind | undefined =>
    node.kind === kinds.BinaryExpression ? (node as ts.BinaryExpression).operatorToken.kind : undefined;
  const logical = new Map<ts.SyntaxKind | undefined, Construct>([
    [kinds.AmpersandAmpersandToken, '&&'],
    [kinds.AmpersandAmpersandEqualsToken, '&&'],
    [kinds.BarBarToken, '||'],
    [kinds.BarBarEqualsToken, '||'],
  ]);
  const equalities: (ts.SyntaxKind | undefined)[] = [
    kinds.EqualsEqualsEqualsToken,
    kinds.ExclamationEqualsEqualsToken,
    kinds.EqualsEqualsToken,
    kinds.ExclamationEqualsToken,
  ];

  // What `a && b` gives is `b`, and `a` is a site of its own.
  function tested(node: ts.Node, construct: Construct, owner: ts.Node): void {
    const subject = bare(node, kinds);
    if (logical.has(operatorOf(subject))) return tested((subject as ts.BinaryExpression).right, construct, owner);
    if (subject.kind !== kinds.ConditionalExpression)
      return void sites.push({ kind: 'truth', construct, subject, owner });
    tested((subject as ts.ConditionalExpression).whenTrue, construct, owner);
    tested((subject as ts.ConditionalExpression).whenFalse, construct, owner);
  }

  function called(call: ts.CallExpression): void {
    const [argument] = call.arguments;
    if (!argument) return;
    if (call.expression.kind === kinds.Identifier) {
      if ((call.expression as ts.Identifier).text === 'Boolean') tested(argument, 'Boolean()', call);
    } else if (call.expression.kind === kinds.PropertyAccessExpression) {
      const { expression: list, name } = call.expression as ts.PropertyAccessExpression;
      const method = name.text;
      if (PREDICATE_METHODS.includes(method)) sites.push({ kind: 'predicate', method, list, callback: argument });
      if (SEARCH_METHODS.includes(method)) sites.push({ kind: 'search', method, list, subject: argument });
    }
  }

  function inspect(node: ts.Node): void {
    switch (node.kind) {
      case kinds.IfStatement:
        return tested((node as ts.IfStatement).expression, 'if', node);
      case kinds.WhileStatement:
      case kinds.DoStatement:
        return tested((node as ts.WhileStatement).expression, 'loop', node);
      case kinds.ForStatement: {
        const { condition } = node as ts.ForStatement;
        return condition && tested(condition, 'loop', node);
      }
      case kinds.ConditionalExpression:
        return tested((node as ts.ConditionalExpression).condition, '?:', node);
      case kinds.PrefixUnaryExpression: {
        const { operator, operand } = node as ts.PrefixUnaryExpression;
        return operator === kinds.ExclamationToken ? tested(operand, '!', node) : undefined;
      }
      case kinds.BinaryExpression: {
        const construct = logical.get(operatorOf(node));
        if (construct) tested((node as ts.BinaryExpression).left, construct, node);
        if (equalities.includes(operatorOf(node)))
          sites.push({ kind: 'equality', comparison: node as ts.BinaryExpression });
        return;
      }
      case kinds.SwitchStatement:
        return void sites.push({ kind: 'switch', subject: (node as ts.SwitchStatement).expression });
      case kinds.ElementAccessExpression:
        return void sites.push({ kind: 'index', access: node as ts.ElementAccessExpression });
      case kinds.CallExpression:
        return called(node as ts.CallExpression);
    }
  }

  (function visit(node: ts.Node): void {
    inspect(node);
    node.forEachChild(visit);
  })(file);
  return sites;
}
