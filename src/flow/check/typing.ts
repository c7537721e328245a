import type { Node, SyntaxKind } from 'typescript/ast';

/** One member of a union type, as far as truth tests go. */
export type Member =
  /** A value in the circuit. */
  | 'signal'
  /** A port or net as a testbench sees it. */
  | 'probe'
  /** `undefined` or `null`. */
  | 'absent'
  | 'true'
  | 'false'
  /** `any` or `unknown`. */
  | 'untyped'
  | 'other';

/** What the check needs of a type checker. Node has TypeScript's native compiler, and a browser its JavaScript one. */
export interface Typing {
  readonly kinds: typeof SyntaxKind;
  /** The type at this place, after narrowing. */
  membersAt(expression: Node): readonly Member[];
  /** The type that a name, a property or a destructured property was declared with. Nothing for what an index signature gives. */
  declared(expression: Node): { readonly members: readonly Member[]; readonly declaration?: Node } | undefined;
  membersReturnedBy(callback: Node): readonly Member[];
  /** The elements of an array. Nothing for any other type. */
  membersIn(list: Node): readonly Member[];
  isNumber(expression: Node): boolean;
}

/** The parts of a type that both compilers have. */
export interface PlainType {
  readonly flags: number;
  getProperty(name: string): unknown;
}

type Flags = Readonly<Record<'Any' | 'Unknown' | 'Undefined' | 'Null' | 'Void' | 'BooleanLiteral', number>>;

/** Signals are known by a method of theirs, so a second copy of the package's types counts too. */
export function memberOf(type: PlainType, flags: Flags, text: () => string): Member {
  if (type.flags & (flags.Any | flags.Unknown)) return 'untyped';
  if (type.flags & (flags.Undefined | flags.Null | flags.Void)) return 'absent';
  if (type.flags & flags.BooleanLiteral) return text() === 'true' ? 'true' : 'false';
  if (type.getProperty('reinterpret')) return 'signal';
  return type.getProperty('onChangeBig') ? 'probe' : 'other';
}
