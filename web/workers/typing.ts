import { ts } from '@ts-morph/common';
import { memberOf, type Member, type Typing } from '../../src/flow/check/typing.js';

/** What the check for JavaScript's truth tests asks of a type checker, from TypeScript's JavaScript one. */
export function typingOf(checker: ts.TypeChecker): Typing {
  function membersOf(type: ts.Type | undefined): readonly Member[] {
    if (!type) return [];
    if (type.isUnion()) return type.types.flatMap(membersOf);
    const bound = type.flags & ts.TypeFlags.Instantiable ? checker.getBaseConstraintOfType(type) : type;
    if (bound !== type) return bound ? membersOf(bound) : ['untyped'];
    return [memberOf(type, ts.TypeFlags, () => checker.typeToString(type))];
  }
  const typeAt = (node: ts.Node): ts.Type => checker.getTypeAtLocation(node);
  const symbolOf = (node: ts.Node): ts.Symbol | undefined =>
    ts.isBindingElement(node)
      ? typeAt(node.parent).getProperty((node.propertyName ?? node.name).getText())
      : checker.getSymbolAtLocation(node);
  const typing = {
    kinds: ts.SyntaxKind,
    membersAt: (node: ts.Node) => membersOf(typeAt(node)),
    declared(node: ts.Node) {
      const symbol = symbolOf(node);
      if (!symbol || symbol.name === '__index') return undefined;
      return { members: membersOf(checker.getTypeOfSymbol(symbol)), declaration: symbol.valueDeclaration };
    },
    membersReturnedBy: (node: ts.Node) =>
      typeAt(node)
        .getCallSignatures()
        .flatMap((signature) => membersOf(signature.getReturnType())),
    membersIn: (node: ts.Node) => membersOf(typeAt(node).getNumberIndexType()),
    isNumber: (node: ts.Node) => Boolean(typeAt(node).flags & ts.TypeFlags.NumberLike),
  };
  // The two compilers' syntax trees have the same members under other types.
  return typing as unknown as Typing;
}
