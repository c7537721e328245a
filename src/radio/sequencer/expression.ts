import { Label, type Assembler, type Operation } from './assembler.js';
import { FACTOR } from './instructions.js';

/** What an instruction can name: a constant, a character's code, a variable, or the address of an array. */
export type Operand = number | string | Variable | Label;
export type Source = Operand | Expression;

/** Emits a jump to `target` that is taken if the condition's truth is `truth`. */
export type Condition = (code: Assembler, truth: boolean, target: Label) => void;

const numberOf = (constant: number | string): number =>
  typeof constant === 'string' ? constant.charCodeAt(0) : constant;

function emitWith(code: Assembler, operation: Operation, operand: Operand): void {
  if (operand instanceof Variable) code.emit(operation, operand.label);
  else if (operand instanceof Label) code.emit(operation, operand, true);
  else code.emitWithConstant(operation, numberOf(operand));
}

/** Emits what brings `source` into the accumulator. */
export function load(code: Assembler, source: Source): void {
  if (source instanceof Expression) source.emit(code);
  else emitWith(code, 'load', source);
}

function testedBy(jump: Operation, value: Expression): Condition {
  return (code, truth, target) => {
    value.emit(code);
    code.emit(jump, target, !truth);
  };
}

/** A 16-bit value that is worked out from left to right, in the accumulator. */
export class Expression {
  constructor(readonly emit: (code: Assembler) => void) {}

  add(other: Operand): Expression {
    return other === 0 ? this : this.followedBy('add', other);
  }
  sub(other: Operand): Expression {
    return other === 0 ? this : this.followedBy('subtract', other);
  }
  and(other: Operand): Expression {
    return this.followedBy('and', other);
  }
  halved(): Expression {
    return this.followedBy('halve');
  }

  /** A constant is the factor itself, from 0.001 to under 8. A variable holds it in 1024ths. */
  times(factor: number | Variable): Expression {
    return this.followedBy('scale', factor instanceof Variable ? factor : Math.round(factor * 2 ** FACTOR.fraction));
  }

  eq(other: Operand): Condition {
    return testedBy('jump_if_zero', this.sub(other));
  }
  ne(other: Operand): Condition {
    return not(this.eq(other));
  }
  /** For values that are less than 2^15 apart. */
  lt(other: Operand): Condition {
    return testedBy('jump_if_negative', this.sub(other));
  }
  ge(other: Operand): Condition {
    return not(this.lt(other));
  }
  /** Whether any bit of `mask` is set. */
  has(mask: number): Condition {
    return this.and(mask).ne(0);
  }

  private followedBy(operation: Operation, operand?: Operand): Expression {
    return new Expression((code) => {
      this.emit(code);
      if (operand === undefined) code.emit(operation);
      else emitWith(code, operation, operand);
    });
  }
}

export class Variable extends Expression {
  constructor(readonly label: Label) {
    super((code) => code.emitLoad(label, 0));
  }

  override sub(other: Operand): Expression {
    if (typeof other === 'object') return super.sub(other);
    return new Expression((code) => code.emitLoad(this.label, -numberOf(other)));
  }

  /** The word at the address that it holds. */
  word(): Expression {
    return new Expression((code) => code.emit('load_word', this.label));
  }

  /** The byte at the address that it holds. */
  byte(): Expression {
    return new Expression((code) => code.emit('load_byte', this.label));
  }
}

/** The value of an input port. */
export function read(port: number): Expression {
  return new Expression((code) => code.emit('read', port));
}

export function not(condition: Condition): Condition {
  return (code, truth, target) => condition(code, !truth, target);
}

/** The conditions are tried in order, and no further than needed. */
export function all(...conditions: Condition[]): Condition {
  return (code, truth, target) => {
    const failed = truth ? new Label() : target;
    for (const condition of conditions.slice(0, -1)) condition(code, false, failed);
    conditions.at(-1)!(code, truth, target);
    if (truth) code.place(failed);
  };
}

export function any(...conditions: Condition[]): Condition {
  return not(all(...conditions.map(not)));
}
