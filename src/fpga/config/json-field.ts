import { getNodeValue, parseTree, printParseErrorCode, type Node, type ParseError } from 'jsonc-parser';
import { InputError } from '../../support/errors.js';
import { matchName } from '../../support/loose-key.js';
import { suggest } from '../../support/nearest.js';

const SYNTAX_ERRORS: Readonly<Record<string, string>> = {
  InvalidSymbol: 'Names and text need straight double quotes.',
  InvalidNumberFormat: 'This is not a number.',
  PropertyNameExpected: 'Expected a name in double quotes.',
  ValueExpected: 'Expected a value.',
  ColonExpected: 'Expected a colon.',
  CommaExpected: 'Expected a comma.',
  CloseBraceExpected: 'Expected a closing }.',
  CloseBracketExpected: 'Expected a closing ].',
  EndOfFileExpected: 'Expected the end of the file.',
  UnexpectedEndOfComment: 'This comment is not closed.',
  UnexpectedEndOfString: 'This text has no closing quote.',
  InvalidEscapeCharacter: 'Write a backslash as \\\\.',
};

interface Source {
  readonly name: string;
  readonly text: string;
}

function placeOf({ name, text }: Source, offset: number): string {
  const lines = text.slice(0, offset).split('\n');
  return `${name}, line ${lines.length}, column ${lines.at(-1)!.length + 1}`;
}

/** A value in a JSON file that knows its line and column. Each reader refuses a value of another type. */
export class JsonField {
  private constructor(
    private readonly source: Source,
    private readonly node: Node,
    readonly label: string,
  ) {}

  /** Comments and trailing commas are allowed. */
  static parse(text: string, name: string): JsonField {
    const source = { name, text };
    if (text.trim() === '') throw new InputError(`${name} is empty. The shortest config file is {}.`);
    const errors: ParseError[] = [];
    let root: Node | undefined;
    try {
      root = parseTree(text, errors, { allowTrailingComma: true });
    } catch {
      throw new InputError(`${name} is nested too deeply.`);
    }
    if (errors.length === 0) return new JsonField(source, root!, 'The file');
    const [{ error, offset }] = errors;
    const isDecimalComma = /\d,\d$/.test(text.slice(Math.max(0, offset - 2), offset + 1));
    const hint = isDecimalComma ? 'Write a decimal point, not a comma.' : SYNTAX_ERRORS[printParseErrorCode(error)];
    throw new InputError(`${placeOf(source, offset)}: not valid JSON. ${hint ?? 'This character cannot stand here.'}`);
  }

  get type(): Node['type'] {
    return this.node.type;
  }

  get place(): string {
    return placeOf(this.source, this.node.parent?.type === 'property' ? this.node.parent.offset : this.node.offset);
  }

  refuse(problem: string): never {
    throw new InputError(`${this.place}: ${problem}`);
  }

  /** Puts this field's place before the message of an `InputError` from `check`. */
  checked<Result>(check: () => Result): Result {
    try {
      return check();
    } catch (error) {
      if (error instanceof InputError && !error.message.startsWith(`${this.source.name}, line`))
        this.refuse(error.message);
      throw error;
    }
  }

  private expect(description: string, ...types: readonly Node['type'][]): void {
    if (!types.includes(this.type)) this.refuse(`${this.label} has to be ${description}.`);
  }

  scalar(): string | number | boolean {
    this.expect('text, a number, true or false', 'string', 'number', 'boolean');
    return getNodeValue(this.node);
  }

  /** A number counts as its digits, since most pins are named by one. */
  text(): string {
    this.expect('text', 'string', 'number');
    return String(this.node.value);
  }

  number(): number {
    this.expect('a number', 'number');
    return this.node.value;
  }

  choice<const Choice extends string>(choices: readonly Choice[]): Choice {
    const choice = matchName(this.text(), choices) as Choice | undefined;
    return choice ?? this.refuse(`${this.label} cannot be "${this.text()}". ${suggest(this.text(), choices)}`);
  }

  items(): JsonField[] {
    this.expect('a list in [ ]', 'array');
    return this.node.children!.map((child) => new JsonField(this.source, child, `Each item of ${this.label}`));
  }

  /** With `known`, other names are refused, and the names come back in their own spelling. */
  members(known?: readonly string[]): Map<string, JsonField> {
    this.expect('an object in { }', 'object');
    const members = new Map<string, JsonField>();
    for (const [key, value] of this.node.children!.map((property) => property.children!)) {
      const field: JsonField = new JsonField(this.source, value, `"${key.value}"`);
      const name = known ? matchName(key.value, known) : key.value;
      if (name === undefined) field.refuse(`Unknown key ${field.label}. ${suggest(key.value, known!)}`);
      if (members.has(name)) field.refuse(`${field.label} is given twice.`);
      members.set(name, field);
    }
    return members;
  }

  record<Value>(read: (field: JsonField) => Value): Record<string, Value> {
    return Object.fromEntries([...this.members()].map(([name, field]) => [name, read(field)]));
  }
}
