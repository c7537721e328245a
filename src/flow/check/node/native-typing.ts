import { join } from 'node:path';
import { SyntaxKind, type BindingElement, type Node } from 'typescript/ast';
import { serverFS } from 'typescript/fs';
import { API, ModuleKind, ScriptTarget, TypeFlags, type Checker, type Program, type Type } from 'typescript/sync';
import { ownManifest, PACKAGE_ROOT } from '../../../support/files/package.js';
import { memberOf, type Member, type Typing } from '../typing.js';

/** Imports of markspace mean the running copy, as they do for the bundler. */
function ownEntries(): Record<string, string[]> {
  return Object.fromEntries(
    Object.entries(ownManifest().exports).map(([subpath, { types }]) => [
      subpath.replace('.', 'markspace'),
      [join(PACKAGE_ROOT, types.at(-1)!)],
    ]),
  );
}

function typingOf(checker: Checker): Typing {
  const known = new Map<number, readonly Member[]>();
  function membersOf(type: Type | undefined): readonly Member[] {
    if (!type) return [];
    if (!known.has(type.id)) known.set(type.id, split(type));
    return known.get(type.id)!;
  }
  function split(type: Type): readonly Member[] {
    if (type.isUnionType()) return type.getTypes().flatMap(membersOf);
    const bound = type.flags & TypeFlags.Instantiable ? checker.getBaseConstraintOfType(type) : type;
    if (bound !== type) return bound ? membersOf(bound) : ['untyped'];
    return [memberOf(type, TypeFlags, () => checker.typeToString(type))];
  }
  function symbolOf(node: Node) {
    if (node.kind !== SyntaxKind.BindingElement) return checker.getSymbolAtLocation(node);
    const { propertyName, name, parent } = node as BindingElement;
    return checker.getTypeAtLocation(parent).getProperty((propertyName ?? name)!.getText());
  }
  return {
    kinds: SyntaxKind,
    membersAt: (node) => membersOf(checker.getTypeAtLocation(node)),
    declared(node) {
      const symbol = symbolOf(node);
      if (!symbol || symbol.name === '__index') return undefined;
      return { members: membersOf(checker.getTypeOfSymbol(symbol)), declaration: symbol.valueDeclaration?.resolve() };
    },
    membersReturnedBy: (node) =>
      checker
        .getTypeAtLocation(node)
        .getCallSignatures()
        .flatMap((signature) => membersOf(checker.getReturnTypeOfSignature(signature))),
    membersIn: (node) => membersOf(checker.getTypeAtLocation(node).getNumberIndexType()),
    isNumber: (node) => Boolean(checker.getTypeAtLocation(node).flags & TypeFlags.NumberLike),
  };
}

/** Starts TypeScript's compiler on `roots` for the time of `work`. `read` gives the files that are the user's. */
export function withTypes<Result>(
  roots: readonly string[],
  read: (path: string) => string | undefined,
  work: (program: Program, typing: Typing) => Result,
): Result {
  const api = new API({
    fs: {
      readFile: (path) => read(path) ?? serverFS.useOS,
      fileExists: (path) => roots.includes(path) || serverFS.useOS,
      directoryExists: serverFS.useOS,
      getAccessibleEntries: serverFS.useOS,
      realpath: serverFS.useOS,
      stat: serverFS.useOS,
      writeFile: serverFS.noop,
      removeFile: serverFS.noop,
    },
  });
  try {
    const program = api.createProgram(roots, {
      strict: true,
      allowJs: true,
      allowImportingTsExtensions: true,
      noEmit: true,
      module: ModuleKind.Preserve,
      target: ScriptTarget.ES2022,
      lib: ['lib.es2023.d.ts'],
      types: [],
      paths: ownEntries(),
    });
    return work(program, typingOf(program.getProject().checker));
  } finally {
    api.close();
  }
}
