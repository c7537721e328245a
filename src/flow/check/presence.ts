// Tells `if (on)`, which asks whether an optional signal was given, from a test of the signal's level.
import type * as ts from 'typescript/ast';
import { bare } from './sites.js';
import type { Member, Typing } from './typing.js';

const LITERAL_OR_CONSTANT = /^(?:-?\d|['"`]|(?:undefined|null|false)$|constant\()/;

const squeezed = (node: ts.Node): string => node.getText().replace(/\s+/g, '').replaceAll('?.', '.');

/** `Value | undefined`, or the `Value | false` of `hasLamp && m.wire(…)`. */
export function isOptional(members: readonly Member[]): boolean {
  return members.includes('absent') || (members.includes('false') && !members.includes('true'));
}

/** Whether an expression whose type promises a signal can be `undefined` all the same. */
export function mayBeMissing(node: ts.Node, typing: Typing): boolean {
  const { kinds } = typing;
  const subject = bare(node, kinds);
  if (subject.kind === kinds.ElementAccessExpression) return true;
  if (subject.kind === kinds.BinaryExpression) return mayBeMissing((subject as ts.BinaryExpression).right, typing);
  if (subject.kind === kinds.ConditionalExpression) {
    const { whenTrue, whenFalse } = subject as ts.ConditionalExpression;
    return mayBeMissing(whenTrue, typing) || mayBeMissing(whenFalse, typing);
  }
  if (subject.kind !== kinds.Identifier && subject.kind !== kinds.PropertyAccessExpression) return false;
  const declared = typing.declared(subject);
  if (!declared || isOptional(declared.members) || declared.members.includes('untyped')) return true;
  const { declaration } = declared;
  if (declaration?.kind === kinds.BindingElement) {
    const pattern = declaration.parent;
    return pattern.kind === kinds.ArrayBindingPattern || typing.declared(declaration) === undefined;
  }
  if (declaration?.kind !== kinds.VariableDeclaration) return false;
  const { initializer } = declaration as ts.VariableDeclaration;
  return initializer !== undefined && initializer.end <= subject.pos && mayBeMissing(initializer, typing);
}

/** `let sum: Value`, to be filled in a loop. */
export function startsEmpty(subject: ts.Node, typing: Typing): boolean {
  const declaration = subject.kind === typing.kinds.Identifier ? typing.declared(subject)?.declaration : undefined;
  if (declaration?.kind !== typing.kinds.VariableDeclaration) return false;
  const { initializer, parent } = declaration as ts.VariableDeclaration;
  const isLoopVariable = parent.parent.kind !== typing.kinds.VariableStatement;
  return initializer ? /^(?:undefined|null)\b/.test(initializer.getText()) : !isLoopVariable;
}

/** The statement or expression that the test decides, past any `!`, `&&` and `||` around it. */
function deciderOf(owner: ts.Node, typing: Typing): ts.Node {
  const { kinds } = typing;
  const { parent } = owner;
  const logical = [kinds.AmpersandAmpersandToken, kinds.BarBarToken];
  const isLogical = (node: ts.Node): boolean =>
    node.kind === kinds.ParenthesizedExpression ||
    (node.kind === kinds.PrefixUnaryExpression &&
      (node as ts.PrefixUnaryExpression).operator === kinds.ExclamationToken) ||
    (node.kind === kinds.BinaryExpression && logical.includes((node as ts.BinaryExpression).operatorToken.kind));
  if (!isLogical(owner)) return owner;
  if (isLogical(parent)) return deciderOf(parent, typing);
  const { condition, expression } = parent as { condition?: ts.Node; expression?: ts.Node };
  const tests = [kinds.ConditionalExpression, kinds.IfStatement, kinds.WhileStatement, kinds.ForStatement];
  return tests.includes(parent.kind) && (condition ?? expression)?.pos === owner.pos ? parent : owner;
}

function lastStatementOf(statement: ts.Node, { kinds }: Typing): ts.Node | undefined {
  return statement.kind === kinds.Block ? [...(statement as ts.Block).statements].at(-1) : statement;
}

/** `if (!x) throw …` checks an argument, whatever its type says. */
export function checksArgument(owner: ts.Node, typing: Typing): boolean {
  const decider = deciderOf(owner, typing);
  if (owner.kind !== typing.kinds.PrefixUnaryExpression || decider.kind !== typing.kinds.IfStatement) return false;
  return lastStatementOf((decider as ts.IfStatement).thenStatement, typing)?.kind === typing.kinds.ThrowStatement;
}

/** Code that asks whether something is there goes on to use it, or gives a constant in its place. */
export function looksLikePresenceTest(subject: ts.Node, owner: ts.Node, typing: Typing): boolean {
  const { kinds } = typing;
  if (owner.kind === kinds.BinaryExpression) {
    const { operatorToken, right } = owner as ts.BinaryExpression;
    if (operatorToken.kind === kinds.BarBarEqualsToken) return true;
    if (operatorToken.kind === kinds.BarBarToken && LITERAL_OR_CONSTANT.test(right.getText())) return true;
  }
  const decider = deciderOf(owner, typing);
  const exits = [kinds.ReturnStatement, kinds.ContinueStatement, kinds.BreakStatement];
  const last = decider.kind === kinds.IfStatement && lastStatementOf((decider as ts.IfStatement).thenStatement, typing);
  const scope = last && exits.includes(last.kind) ? decider.parent : decider;
  const text = squeezed(subject);
  const isUse = (node: ts.Node): boolean =>
    node.pos >= subject.end &&
    node.kind === subject.kind &&
    squeezed(node) === text &&
    !(node.parent.kind === kinds.PropertyAccessExpression && node.pos > node.parent.pos) &&
    !isTested(node, typing);
  const uses = (node: ts.Node): boolean => node.end > subject.end && (isUse(node) || Boolean(node.forEachChild(uses)));
  return uses(scope);
}

/** The second `a` of `(a && b) || (!a && c)` is no use of it. */
function isTested(node: ts.Node, { kinds }: Typing): boolean {
  const { parent } = node;
  if (parent.kind === kinds.PrefixUnaryExpression || parent.kind === kinds.IfStatement) return true;
  if (parent.kind === kinds.ConditionalExpression) return node.pos === parent.pos;
  const logical = [kinds.AmpersandAmpersandToken, kinds.BarBarToken];
  return parent.kind === kinds.BinaryExpression && logical.includes((parent as ts.BinaryExpression).operatorToken.kind);
}
