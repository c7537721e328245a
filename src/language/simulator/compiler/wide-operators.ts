import type { BitShape } from '../../netlist/expression.js';
import type { FunctionBody } from '../wasm/assemble.js';
import * as wasm from '../wasm/instructions.js';
import { and, int, or, select, shl, shrSigned, shrUnsigned, type Code } from '../wasm/instructions.js';
import { wrapWord, type Operation } from './narrow-operators.js';
import { isNarrow, LIMB_BITS, sequence, wordsIn, type Words } from './words.js';

/** A value's limb at any index: zero below the lowest, and the sign above the highest. */
type Limbs = (index: number) => Code;

const ZERO = int(0);
const LIMB_MASK = int(2 ** LIMB_BITS - 1);
const ONE_LIMB = int(LIMB_BITS);

const limb = (word: Code): Code => and(word, LIMB_MASK);
const limbsIn = ({ width }: BitShape): number => Math.max(2, Math.ceil(width / LIMB_BITS));

function listed(limbs: readonly Code[], above: Code = ZERO): Limbs {
  return (index) => (index < 0 ? ZERO : (limbs[index] ?? above));
}

function limbsOf(body: FunctionBody, { shape, words }: Words): Limbs {
  const kept = words.map((word) => body.keep(word));
  const limbs = isNarrow(shape) ? [limb(kept[0]), shrUnsigned(kept[0], ONE_LIMB)] : kept;
  return listed(limbs, shape.signed ? limb(shrSigned(shl(limbs.at(-1)!, ONE_LIMB), int(63))) : ZERO);
}

/** The low bits of the limbs as a value of the shape. */
function wordsOf(shape: BitShape, limbs: Limbs): Code[] {
  if (isNarrow(shape)) return [wrapWord(shape, or(limbs(0), shl(limbs(1), ONE_LIMB)))];
  const top = wordsIn(shape) - 1;
  return [...sequence(top, limbs), limb(wrapWord({ ...shape, width: shape.width - top * LIMB_BITS }, limbs(top)))];
}

/** Shifts left for a negative number of places. */
function shiftedRight(limbs: Limbs, places: number): Limbs {
  const whole = Math.floor(places / LIMB_BITS);
  const rest = places - whole * LIMB_BITS;
  if (rest === 0) return (index) => limbs(index + whole);
  return (index) => limb(shrUnsigned(or(limbs(index + whole), shl(limbs(index + whole + 1), ONE_LIMB)), int(rest)));
}

function carried(body: FunctionBody, op: 'add' | 'sub', count: number, a: Limbs, b: Limbs): Limbs {
  let carry = ZERO;
  return listed(
    sequence(count, (index) => {
      const sum = body.keep(wasm.add(wasm[op](a(index), b(index)), carry));
      carry = shrSigned(sum, ONE_LIMB);
      return limb(sum);
    }),
  );
}

function product(body: FunctionBody, count: number, a: Limbs, b: Limbs): Limbs {
  const limbs = sequence(count, () => ZERO);
  for (let row = 0; row < count; row++) {
    let carry = ZERO;
    for (let at = row; at < count && a(row) !== ZERO; at++) {
      const sum = body.keep(wasm.add(wasm.add(wasm.mul(a(row), b(at - row)), limbs[at]), carry));
      limbs[at] = limb(sum);
      carry = shrUnsigned(sum, ONE_LIMB);
    }
  }
  return listed(limbs);
}

function barrelShift(body: FunctionBody, node: Operation & { op: 'shl' | 'shr' }, value: Limbs, places: Limbs): Limbs {
  const count = limbsIn(node);
  const sign = node.op === 'shr' ? value(count) : ZERO;
  const stages = Math.min(node.right.width, Math.ceil(Math.log2(node.width + 1)));
  let result = value;
  for (let stage = 0; stage < stages; stage++) {
    const [before, applies] = [result, wasm.isSet(and(places(0), int(2 ** stage)))];
    const shifted = shiftedRight(before, node.op === 'shr' ? 2 ** stage : -(2 ** stage));
    const limbs = sequence(count, (index) => body.keep(select(applies, shifted(index), before(index))));
    result = listed(limbs, sign);
  }
  const pastTheEnd = body.keep(wasm.anyBits(sequence(limbsIn(node.right), shiftedRight(places, stages))));
  return (index) => select(wasm.isSet(pastTheEnd), sign, result(index));
}

function limbsOfOperation(body: FunctionBody, node: Operation, operands: readonly Words[]): Limbs {
  const [a, b, c] = operands.map((operand) => limbsOf(body, operand));
  const plainBits = ({ width }: BitShape, limbs: Limbs): Limbs => {
    const shape = { width, signed: false };
    return limbsOf(body, { shape, words: wordsOf(shape, limbs) });
  };
  switch (node.op) {
    case 'add':
    case 'sub':
      return carried(body, node.op, limbsIn(node), a, b);
    case 'mul':
      return product(body, limbsIn(node), a, b);
    case 'and':
    case 'or':
    case 'xor':
      return (index) => wasm[node.op](a(index), b(index));
    case 'not':
      return (index) => wasm.xor(a(index), LIMB_MASK);
    case 'parity':
      return listed([wasm.countOnes(sequence(limbsIn(node.operand), plainBits(node.operand, a)).reduce(wasm.xor))]);
    case 'shl':
    case 'shr':
      return barrelShift(body, node, a, b);
    case 'bits':
      return shiftedRight(a, node.low);
    case 'mux':
      return (index) => select(wasm.toCondition(a(0)), b(index), c(index));
    case 'concat': {
      const pieces = sequence(limbsIn(node), () => [ZERO]);
      let low = node.width;
      for (const operand of operands) {
        const { width } = operand.shape;
        low -= width;
        const placed = shiftedRight(plainBits(operand.shape, limbsOf(body, operand)), -low);
        for (let at = Math.floor(low / LIMB_BITS); at * LIMB_BITS < low + width; at++) pieces[at].push(placed(at));
      }
      return listed(pieces.map(wasm.anyBits));
    }
    default: {
      // With one limb more than either operand, the difference cannot overflow.
      const count = Math.max(limbsIn(node.left), limbsIn(node.right)) + 1;
      const difference = carried(body, 'sub', count, a, b);
      const isNegative = wasm.isSet(shrUnsigned(difference(count - 1), int(LIMB_BITS - 1)));
      const order = select(isNegative, int(-1), wasm.anyBits(sequence(count, difference)));
      return listed([wasm.toBit(wasm[node.op](order, ZERO))]);
    }
  }
}

/** An operator with a wide operand or a wide result. */
export function wideOperation(body: FunctionBody, node: Operation, operands: readonly Words[]): Code[] {
  return wordsOf(node, limbsOfOperation(body, node, operands));
}

/** The same integer in a shape that holds it. */
export function widened(body: FunctionBody, value: Words, shape: BitShape): readonly Code[] {
  return isNarrow(shape) && isNarrow(value.shape) ? value.words : wordsOf(shape, limbsOf(body, value));
}
