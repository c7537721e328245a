import type { BitShape, Expression } from '../netlist/expression.js';
import type { Match, Statement, When } from '../netlist/netlist.js';
import type { HelperWires } from './helper-wires.js';
import { lowerAssigned, lowerExpression } from './lower-expression.js';
import { INDENT, LINE_WIDTH, printTerm, type Namer } from './print-term.js';
import { asIndex, readAs } from './term.js';
import { caseValue } from './tidy-statements.js';

/** Prints the logic of one module as lines, each with its indent. */
export class StatementPrinter {
  constructor(
    private readonly names: Namer,
    private readonly helpers: HelperWires,
  ) {}

  /** The value in exactly `width` bits, between two pieces of text. */
  value(indent: string, before: string, value: Expression, width: number, after: string): string[] {
    return printTerm(indent, before, lowerExpression(value, width, this.helpers), after, this.names);
  }

  /** The same for the address of a memory. */
  address(indent: string, before: string, address: Expression, width: number, after: string): string[] {
    return printTerm(indent, before, asIndex(lowerExpression(address, width, this.helpers)), after, this.names);
  }

  assignment(indent: string, before: string, target: BitShape, value: Expression, after: string): string[] {
    const term = lowerAssigned(value, target.width, this.helpers);
    return printTerm(indent, before, term.kind === 'literal' ? readAs(target.signed, term) : term, after, this.names);
  }

  /** Tidy statements under the head of an `always` block or a function. */
  block(title: string, statements: readonly Statement[], operator: '=' | '<='): string[] {
    const head = INDENT + title;
    const body = statements.flatMap((statement) => this.statement(INDENT + INDENT, statement, operator));
    return statements.length === 1 ? [head, ...body] : [`${head} begin`, ...body, `${INDENT}end`];
  }

  private statement(indent: string, statement: Statement, operator: string): string[] {
    if (statement.kind === 'when') return this.when(indent, statement, operator);
    if (statement.kind === 'match') return this.match(indent, statement, operator);
    const { target, value } = statement;
    return this.assignment(indent, `${this.names.net(target)} ${operator} `, target, value, ';');
  }

  /** Puts a body after its `if (...)`, `else` or case label. An inner `if` needs `begin` where an `else` may follow. */
  private arm(indent: string, head: string[], body: readonly Statement[], operator: string): string[] {
    const [last, earlier] = [head[head.length - 1], head.slice(0, -1)];
    if (body.length === 0) return [...earlier, `${last} ;`];
    const lines = body.flatMap((statement) => this.statement(indent + INDENT, statement, operator));
    const isOpen = body[0].kind === 'when' && !(last.endsWith(':') && lines.length === 1);
    if (body.length > 1 || isOpen) return [...earlier, `${last} begin`, ...lines, `${indent}end`];
    const joined = `${last} ${lines[0].trimStart()}`;
    return head.length + lines.length === 2 && joined.length <= LINE_WIDTH ? [joined] : [...head, ...lines];
  }

  private when(indent: string, { branches, otherwise }: When, operator: string): string[] {
    const lines: string[] = [];
    const elseWord = (): string => (lines.at(-1) === `${indent}end` ? `${lines.pop()!.trimStart()} else` : 'else');
    for (const [index, { condition, body }] of branches.entries()) {
      const head = this.value(indent, index === 0 ? 'if (' : `${elseWord()} if (`, condition, 1, ')');
      for (const line of this.arm(indent, head, body, operator)) lines.push(line);
    }
    if (otherwise.length === 0) return lines;
    const last = this.arm(indent, [indent + elseWord()], otherwise, operator);
    return [...lines, ...last];
  }

  private labels(indent: string, match: Match, values: readonly bigint[]): string[] {
    const lines: string[] = [];
    for (const [index, value] of values.entries()) {
      const after = index < values.length - 1 ? ',' : ':';
      const [label] = this.value('', '', caseValue(match, value), match.subject.width, after);
      if (index > 0 && lines[lines.length - 1].length + label.length < LINE_WIDTH)
        lines.push(`${lines.pop()} ${label}`);
      else lines.push(indent + label);
    }
    return lines;
  }

  private match(indent: string, match: Match, operator: string): string[] {
    const { subject, cases, otherwise, enumeration } = match;
    const inner = indent + INDENT;
    const fallback = this.arm(inner, [`${inner}default:`], otherwise, operator);
    if (enumeration && otherwise.length > 0) {
      const listed = new Set(cases.flatMap(({ values }) => values.map(Number)));
      const rest = [...enumeration.members.keys()].filter((code) => !listed.has(code));
      if (rest.length === 1) fallback[0] += `  // in ${this.names.state(enumeration, rest[0])}`;
    }
    return [
      ...this.value(indent, 'case (', subject, subject.width, ')'),
      ...cases.flatMap(({ values, body }) => this.arm(inner, this.labels(inner, match, values), body, operator)),
      ...fallback,
      `${indent}endcase`,
    ];
  }
}
