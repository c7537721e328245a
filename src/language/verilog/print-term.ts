import type { BitShape, Enumeration } from '../netlist/expression.js';
import type { Net } from '../netlist/netlist.js';
import type { Choice, Infix, InfixOperator, Literal, Named, Select, Term } from './term.js';

export const LINE_WIDTH = 120;
export const INDENT = '  ';
/** Larger numbers read better in hexadecimal. */
const LARGEST_DECIMAL = 99_999_999n;

export interface Namer {
  net(net: Net): string;
  state(enumeration: Enumeration, code: number): string;
  /** The `localparam` that these bits are of. */
  constant(use: Named): { readonly name: string; readonly width: number };
}

const COMPARISONS: readonly InfixOperator[] = ['<', '<=', '>', '>=', '==', '!='];
const ARITHMETIC: readonly InfixOperator[] = ['*', '+', '-'];
const BITWISE: readonly InfixOperator[] = ['&', '^', '|'];
const LOGICAL: readonly InfixOperator[] = ['&&', '||'];

/** Parentheses are left out only where every reader knows the precedence. */
function bindsTighter(inner: InfixOperator, outer: InfixOperator): boolean {
  if (LOGICAL.includes(outer)) return COMPARISONS.includes(inner);
  if (COMPARISONS.includes(outer)) return ARITHMETIC.includes(inner);
  return inner === '*' && (outer === '+' || outer === '-');
}

function continuesChain(inner: InfixOperator, outer: InfixOperator): boolean {
  if (outer === '+' || outer === '-') return inner === '+' || inner === '-';
  return inner === outer && [...ARITHMETIC, ...BITWISE, ...LOGICAL].includes(outer);
}

export function hexadecimal(value: bigint, width: number): string {
  const digits = BigInt.asUintN(width, value).toString(16);
  return `${width}'h${digits.padStart(Math.ceil(width / 4), '0')}`;
}

export function printLiteral({ bits, width, signed, radix }: Literal, asMask = false): string {
  const sign = signed ? 's' : '';
  if (width === 1 || radix === 2) return `${width}'${sign}b${bits.toString(2).padStart(width, '0')}`;
  const value = signed ? BigInt.asIntN(width, bits) : bits;
  const size = value < 0n ? -value : value;
  if (asMask || radix === 16 || size > LARGEST_DECIMAL) return hexadecimal(bits, width).replace("'", `'${sign}`);
  return `${value < 0n ? '-' : ''}${width}'${sign}d${size}`;
}

/** Text that is either on one line, or broken between its items. */
type Layout = string | Group;

interface Group {
  readonly open: string;
  readonly items: readonly (readonly Layout[])[];
  readonly close: string;
  /** Short items fill their lines. Otherwise each starts a line. */
  readonly fill: boolean;
  readonly flat: string;
}

function flatten(layout: Layout): string {
  return typeof layout === 'string' ? layout : layout.flat;
}

function group(open: string, items: Layout[][], close: string, fill = false): Group {
  return { open, items, close, fill, flat: open + items.map((item) => item.map(flatten).join('')).join(' ') + close };
}

function enclose(open: string, layout: Layout, close: string): Group {
  return group(open, [[layout]], close);
}

function bitsOf({ name, width: whole }: { name: string; width: number }, { low, width }: Select | Named): string {
  if (width === whole) return name;
  return width === 1 ? `${name}[${low}]` : `${name}[${low + width - 1}:${low}]`;
}

class TermLayout {
  constructor(private readonly names: Namer) {}

  of(term: Term): Layout {
    switch (term.kind) {
      case 'literal':
        return printLiteral(term);
      case 'state':
        return this.names.state(term.enumeration, term.code);
      case 'select':
        return bitsOf({ name: this.names.net(term.net), width: term.net.width }, term);
      case 'named':
        return bitsOf(this.names.constant(term), term);
      case 'index':
        return enclose(`${this.names.net(term.net)}[`, this.of(term.index), ']');
      case 'cast':
        return enclose(term.signed ? '$signed(' : '$unsigned(', this.of(term.operand), ')');
      case 'repeat':
        return enclose(`{${term.count}{`, this.of(term.operand), '}}');
      case 'join': {
        const items = term.parts.map((part, index) => [this.of(part), index < term.parts.length - 1 ? ',' : '']);
        return group('{', items, '}', true);
      }
      case 'prefix': {
        const { operator, operand } = term;
        const bare = !['prefix', 'infix', 'choice', 'literal'].includes(operand.kind);
        return bare ? enclose(operator, this.of(operand), '') : enclose(`${operator}(`, this.of(operand), ')');
      }
      case 'infix':
        return this.chain(term);
      case 'choice':
        return this.choices(term);
    }
  }

  private operand(term: Term, outer: InfixOperator): Layout {
    if (term.kind === 'literal') return printLiteral(term, BITWISE.includes(outer));
    const needsParentheses =
      term.kind === 'choice' ||
      (term.kind === 'prefix' && '^-'.includes(term.operator)) ||
      (term.kind === 'infix' && !bindsTighter(term.operator, outer));
    return needsParentheses ? enclose('(', this.of(term), ')') : this.of(term);
  }

  private chain(term: Infix): Layout {
    const items: Layout[][] = [];
    let rest: Term = term;
    do {
      items.push([`${rest.operator} `, this.operand(rest.right, rest.operator)]);
      rest = rest.left;
    } while (rest.kind === 'infix' && continuesChain(rest.operator, term.operator));
    items.push([this.operand(rest, term.operator)]);
    return group('', items.reverse(), '', true);
  }

  private choices(term: Choice): Layout {
    const inner = (part: Term): Layout => (part.kind === 'choice' ? enclose('(', this.of(part), ')') : this.of(part));
    const items: Layout[][] = [];
    let rest: Term = term;
    for (; rest.kind === 'choice'; rest = rest.whenFalse) {
      const arm = group('', [[inner(rest.condition)], ['? ', inner(rest.whenTrue)]], '');
      items.push([items.length > 0 ? ': ' : '', arm]);
    }
    return group('', [...items, [': ', this.of(rest)]], '');
  }
}

/** Room for the brackets and the semicolon that may follow a group. */
const CLOSING_ROOM = 4;

/** Adds the layout to the last of the lines, and starts new ones at `indent` where it is too long. */
function write(layout: Layout, lines: string[], indent: string): void {
  const append = (text: string): void => void (lines[lines.length - 1] += text);
  const fits = (text: string): boolean => lines[lines.length - 1].length + text.length <= LINE_WIDTH - CLOSING_ROOM;
  if (typeof layout === 'string' || fits(layout.flat)) return append(flatten(layout));

  append(layout.open);
  const deeper = layout.items.length > 1 && indent.length < LINE_WIDTH / 2 ? indent + INDENT : indent;
  for (const [index, item] of layout.items.entries()) {
    if (index > 0 && layout.fill && fits(` ${item.map(flatten).join('')}`)) append(' ');
    else if (index > 0) lines.push(indent);
    for (const piece of item) write(piece, lines, deeper);
  }
  append(layout.close);
}

/** The lines of `before`, the term and `after`, indented by `indent`. */
export function printTerm(indent: string, before: string, term: Term, after: string, names: Namer): string[] {
  const lines = [indent + before];
  write(enclose('', new TermLayout(names).of(term), after), lines, indent + INDENT + INDENT);
  return lines;
}

/** What stands before a name in a declaration. */
export function rangeOf({ width, signed }: BitShape): string {
  return `${signed ? 'signed ' : ''}${width > 1 ? `[${width - 1}:0] ` : ''}`;
}
