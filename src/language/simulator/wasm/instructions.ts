// The few WebAssembly instructions that the compiler needs. Values are i64; conditions and addresses are i32.

/** Bytes, nested as they were built. */
export type Code = number | readonly Code[];

export const I64 = 0x7e;
export const F64 = 0x7c;
const NO_RESULT = 0x40;
const END = 0x0b;
const EIGHT_BYTE_ALIGNMENT = 3;
const EXTEND_CONDITION = 0xad;

export function unsignedLeb(value: number): Code {
  return value < 0x80 ? value : [(value & 0x7f) | 0x80, unsignedLeb(value >>> 7)];
}

function signedLeb(value: bigint): Code {
  const low = Number(value & 0x7fn);
  return value >= -64n && value < 64n ? low : [low | 0x80, signedLeb(value >> 7n)];
}

const unary =
  (opcode: number) =>
  (operand: Code): Code => [operand, opcode];
const binary =
  (opcode: number) =>
  (left: Code, right: Code): Code => [left, right, opcode];

export function int(value: bigint | number): Code {
  return [0x42, value >= 0 && value < 64 ? Number(value) : signedLeb(BigInt.asIntN(64, BigInt(value)))];
}
export const add = binary(0x7c);
export const sub = binary(0x7d);
export const mul = binary(0x7e);
export const and = binary(0x83);
export const or = binary(0x84);
export const xor = binary(0x85);
export const shl = binary(0x86);
export const shrSigned = binary(0x87);
export const shrUnsigned = binary(0x88);
export const countOnes = unary(0x7b);
export const countLowZeros = unary(0x7a);
export const fromFloat = unary(0xb0);
export const toFloat = unary(0xb9);
export const toI32 = unary(0xa7);

// These give a condition.
export const isZero = unary(0x50);
export const eq = binary(0x51);
export const ne = binary(0x52);
export const lt = binary(0x53);
export const gt = binary(0x55);
export const le = binary(0x57);
export const ge = binary(0x59);
export const isSet = (value: Code): Code => ne(value, int(0));

/** A condition as 0 or 1. */
export const toBit = (condition: Code): Code => [condition, EXTEND_CONDITION];
export function toCondition(bit: Code): Code {
  const wasCondition = typeof bit !== 'number' && bit.length === 2 && bit[1] === EXTEND_CONDITION;
  return wasCondition && typeof bit[0] !== 'number' ? bit[0] : isSet(bit);
}

export const select = (condition: Code, whenTrue: Code, whenFalse: Code): Code => [
  whenTrue,
  whenFalse,
  condition,
  0x1b,
];
export const anyBits = (values: readonly Code[]): Code => values.reduce((all, value) => or(all, value));

export const getLocal = (index: number): Code => [0x20, unsignedLeb(index)];
export const setLocal = (index: number, value: Code): Code => [value, 0x21, unsignedLeb(index)];

const NO_OFFSET: Code = [0x41, 0];
export function load(address: number, offset: Code = NO_OFFSET): Code {
  return [offset, 0x29, EIGHT_BYTE_ALIGNMENT, unsignedLeb(address)];
}
export function store(address: number, value: Code, offset: Code = NO_OFFSET): Code {
  return [offset, value, 0x37, EIGHT_BYTE_ALIGNMENT, unsignedLeb(address)];
}

export const block = (...body: Code[]): Code => [0x02, NO_RESULT, body, END];
export const loop = (...body: Code[]): Code => [0x03, NO_RESULT, body, END];
export const when = (condition: Code, ...body: Code[]): Code => [condition, 0x04, NO_RESULT, body, END];
export function either(condition: Code, body: Code, otherwise: Code): Code {
  return [condition, 0x04, NO_RESULT, body, 0x05, otherwise, END];
}

/** Leaves the block, or repeats the loop, that lies `depth` levels out. */
export const jump = (depth: number): Code => [0x0c, unsignedLeb(depth)];
export const jumpIf = (condition: Code, depth: number): Code => [condition, 0x0d, unsignedLeb(depth)];
export const call = (index: number, ...operands: Code[]): Code => [operands, 0x10, unsignedLeb(index)];

/** Runs `bodies[choices[index]]`. The last body is for an index outside `choices`. */
export function jumpTable(index: Code, choices: readonly number[], bodies: readonly Code[]): Code {
  const last = bodies.length - 1;
  return block(
    bodies.map(() => [0x02, NO_RESULT]),
    [toI32(index), 0x0e, unsignedLeb(choices.length), choices.map(unsignedLeb), unsignedLeb(last)],
    bodies.map((body, at) => [END, body, jump(last - at)]),
  );
}

/** Only the times of several clocks are floats. */
export const float = {
  of: (value: number): Code => [0x44, [...new Uint8Array(Float64Array.of(value).buffer)]],
  add: binary(0xa0),
  mul: binary(0xa2),
  div: binary(0xa3),
  toBits: unary(0xbd),
  fromBits: unary(0xbf),
};
