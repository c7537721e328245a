import {
  holds,
  referenceTo,
  type Binary,
  type Bits,
  type Comparison,
  type Concatenation,
  type Constant,
  type Expression,
  type Selection,
  type Shift,
} from '../netlist/expression.js';
import { isComparison, negated } from './conditions.js';
import type { HelperWires } from './helper-wires.js';
import { asIndex, infix, join, literal, readAs, repeat, widthOfCodes, type Term } from './term.js';

const ARITHMETIC = { add: '+', sub: '-', mul: '*' } as const;
const BITWISE = { and: '&', or: '|', xor: '^' } as const;
const LOGICAL = { and: '&&', or: '||', xor: '^' } as const;
const COMPARISONS = { eq: '==', ne: '!=', lt: '<', le: '<=', gt: '>', ge: '>=' } as const;

/** The width that holds the expression when it is read with this signedness. */
function widthAs(signed: boolean, expression: Expression): number {
  return expression.width + Number(signed && !expression.signed);
}

function constantBits({ value, member, signed, spelling = {} }: Constant, low: number, width: number): Term {
  if (member && low === 0 && width === widthOfCodes(member.of)) {
    return { kind: 'state', enumeration: member.of, code: Number(value) };
  }
  const { name, radix } = spelling;
  if (name !== undefined) return { kind: 'named', constant: { name, value, radix }, low, width };
  return { ...literal(value >> BigInt(low), width, signed), radix };
}

/** Whether working on extended operands gives the extended result, and reads no worse. */
function extendsThroughOperands(expression: Expression): boolean {
  switch (expression.op) {
    case 'add':
    case 'sub':
    case 'mul':
    case 'shl':
    case 'shr':
    case 'mux':
      return true;
    case 'not':
    case 'and':
    case 'or':
    case 'xor':
      return expression.signed;
    case 'concat':
      return expression.parts[0].signed === expression.signed;
    case 'bits': {
      const { operand, low } = expression;
      return holds(expression, { width: Math.max(operand.width - low, 1), signed: operand.signed });
    }
    default:
      return false;
  }
}

/** Synthesis builds a smaller multiplier from signed operands than from their extended bits. */
function isSignedProduct(expression: Expression, width: number): expression is Binary & { op: 'mul' } {
  if (expression.op !== 'mul') return false;
  const { left, right } = expression;
  return [left, right].some((factor) => factor.signed && factor.op !== 'constant' && factor.width < width);
}

function isNegation({ op, left }: Binary): boolean {
  return op === 'sub' && left.op === 'constant' && left.value === 0n;
}

/** The level of a constant of one bit. */
function levelOf(term: Term): bigint | undefined {
  return term.kind === 'literal' && term.width === 1 ? term.bits : undefined;
}

/** Lowers one expression, and leaves to helper wires the parts that Verilog cannot say in place. */
class Lowering {
  private readonly isRepeated: (part: Expression) => boolean;

  constructor(
    root: Expression,
    private readonly helpers: HelperWires,
  ) {
    this.isRepeated = helpers.repeatsIn(root);
  }

  /** A term of exactly `width` bits: those of the expression's integer from bit `low` upward. */
  bits(expression: Expression, low: number, width: number): Term {
    if (expression.op === 'constant') return constantBits(expression, low, width);
    if (this.isRepeated(expression)) return this.throughWire(expression, low, width);
    if (low + width > expression.width && !extendsThroughOperands(expression)) {
      return this.extended(expression, low, width);
    }
    const part = (operand: Expression): Term => this.bits(operand, low, width);
    switch (expression.op) {
      case 'net':
        return { kind: 'select', net: expression.net, low, width };
      case 'bits':
        return this.indexed(expression) ?? this.bits(expression.operand, expression.low + low, width);
      case 'concat':
        return this.joined(expression, low, width);
      case 'not':
        if (width === 1 && low === 0 && isComparison(expression.operand)) return part(negated(expression.operand));
        return { kind: 'prefix', operator: width === 1 ? '!' : '~', operand: part(expression.operand) };
      case 'parity':
        return { kind: 'prefix', operator: '^', operand: this.whole(expression.operand) };
      case 'and':
      case 'or':
      case 'xor':
        return infix(part(expression.left), (width === 1 ? LOGICAL : BITWISE)[expression.op], part(expression.right));
      case 'mux':
        return this.chosen(expression, part(expression.whenTrue), part(expression.whenFalse));
      case 'add':
      case 'sub':
      case 'mul':
        if (low > 0 || isSignedProduct(expression, width)) return this.throughWire(expression, low, width);
        if (isNegation(expression)) return { kind: 'prefix', operator: '-', operand: part(expression.right) };
        return infix(part(expression.left), ARITHMETIC[expression.op], part(expression.right));
      case 'shl':
      case 'shr':
        return this.shifted(expression, low, width);
      case 'load':
        throw new Error('Only a foreign module reads a memory within the cycle, and it keeps its own Verilog.');
      default:
        return this.compared(expression);
    }
  }

  /** Only for the whole right side of an assignment, which then extends both factors by their signs. */
  signedProduct({ left, right }: Binary, width: number): Term {
    const factor = (operand: Expression): Term => {
      if (operand.op === 'constant') return readAs(true, constantBits(operand, 0, width));
      const term = this.bits(operand, 0, Math.min(widthAs(true, operand), width));
      // The cast also keeps the width of the assignment out of the factor.
      return term.kind === 'select' || term.kind === 'cast'
        ? readAs(true, term)
        : { kind: 'cast', signed: true, operand: term };
    };
    return infix(factor(left), '*', factor(right));
  }

  private whole(expression: Expression): Term {
    return this.bits(expression, 0, expression.width);
  }

  private throughWire(expression: Expression, low: number, width: number): Term {
    return this.bits(referenceTo(this.helpers.wireFor(expression)), low, width);
  }

  /** A choice between single bits, of which one is constant, reads better as logic. */
  private chosen({ condition }: Selection, whenTrue: Term, whenFalse: Term): Term {
    const [ifSo, ifNot] = [levelOf(whenTrue), levelOf(whenFalse)];
    const test = this.whole(ifSo === 0n ? negated(condition) : condition);
    if (ifSo !== undefined && ifNot === 1n - ifSo) return test;
    if (ifSo !== undefined) return infix(test, ifSo === 1n ? '||' : '&&', whenFalse);
    if (ifNot === 0n) return infix(test, '&&', whenTrue);
    return { kind: 'choice', condition: test, whenTrue, whenFalse };
  }

  private extended(expression: Expression, low: number, width: number): Term {
    const fill = expression.signed ? this.bits(expression, expression.width - 1, 1) : literal(0n, 1);
    if (fill.kind !== 'select' && fill.kind !== 'literal') return this.throughWire(expression, low, width);
    const own = expression.width - low;
    return own > 0 ? join([repeat(width - own, fill), this.bits(expression, low, own)]) : repeat(width, fill);
  }

  private joined({ parts, width: total }: Concatenation, low: number, width: number): Term {
    const pieces: Term[] = [];
    let bottom = total;
    for (const [position, part] of parts.entries()) {
      const top = position === 0 ? low + width : Math.min(bottom, low + width);
      bottom -= part.width;
      const from = Math.max(bottom, low);
      if (top > from) pieces.push(this.bits(part, from - bottom, top - from));
    }
    return join(pieces);
  }

  /** `word[index]`, where no index can miss the word. */
  private indexed({ operand, low, width }: Bits): Term | undefined {
    if (operand.op !== 'shr' || low !== 0 || width !== 1) return undefined;
    const { left, right } = operand;
    if (left.op !== 'net' || right.op === 'constant' || 2 ** right.width > left.width) return undefined;
    const index = this.bits(right, 0, Math.ceil(Math.log2(left.width)));
    return { kind: 'index', net: left.net, index: asIndex(index) };
  }

  private shifted(expression: Shift, low: number, width: number): Term {
    const { op, left, right } = expression;
    if (low > 0 || (op === 'shr' && width < left.width)) return this.throughWire(expression, low, width);
    const [value, distance] = [this.bits(left, 0, width), readAs(false, this.whole(right))];
    if (op === 'shl' || !left.signed) return infix(value, op === 'shl' ? '<<' : '>>', distance);
    // Without the outer cast, an unsigned neighbour would turn the shift into a logical one.
    return { kind: 'cast', signed: true, operand: infix(readAs(true, value), '>>>', distance) };
  }

  private compared({ op, left, right }: Comparison): Term {
    const signed = left.signed || right.signed;
    const width = Math.max(widthAs(signed, left), widthAs(signed, right));
    const side = (operand: Expression): Term => {
      const term = this.bits(operand, 0, width);
      return (op === 'eq' || op === 'ne') && term.kind !== 'literal' ? term : readAs(signed, term);
    };
    return infix(side(left), COMPARISONS[op], side(right));
  }
}

/** The expression in exactly `width` bits, extended by its own sign or cut. */
export function lowerExpression(expression: Expression, width: number, helpers: HelperWires): Term {
  return new Lowering(expression, helpers).bits(expression, 0, width);
}

/** The same, as the whole right side of an assignment to `width` bits, where fewer casts are needed. */
export function lowerAssigned(expression: Expression, width: number, helpers: HelperWires): Term {
  const lowering = new Lowering(expression, helpers);
  if (isSignedProduct(expression, width)) return lowering.signedProduct(expression, width);
  const term = lowering.bits(expression, 0, width);
  return term.kind === 'cast' ? term.operand : term;
}
