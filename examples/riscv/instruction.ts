// What an RV32I instruction means, for both processors.
import { binary, concat, constant, select, signed, unsigned, type Builder, type Value } from 'markspace';

export const WORD = unsigned(32);

export const OPCODES = {
  lui: 0b0110111,
  auipc: 0b0010111,
  jal: 0b1101111,
  jalr: 0b1100111,
  branch: 0b1100011,
  load: 0b0000011,
  store: 0b0100011,
  immediate: 0b0010011,
  register: 0b0110011,
};

export const opcode = (name: keyof typeof OPCODES): Value => binary(OPCODES[name], unsigned(7)).named(`op_${name}`);

const zeros = (width: number): Value => constant(0, unsigned(width));
const extended = (...parts: Value[]): Value =>
  concat(...parts)
    .asSigned()
    .wrap(WORD);
export const sum = (one: Value, other: Value | number): Value => one.add(other).wrap(WORD);

export function fieldsOf(word: Value) {
  return {
    op: word.low(7),
    rd: word.bits(11, 7),
    rs1: word.bits(19, 15),
    rs2: word.bits(24, 20),
    funct3: word.bits(14, 12),
    isAlternative: word.bit(30),
    i: extended(word.high(12)),
    s: extended(word.high(7), word.bits(11, 7)),
    b: extended(word.bit(31), word.bit(7), word.bits(30, 25), word.bits(11, 8), zeros(1)),
    u: concat(word.high(20), zeros(12)),
    j: extended(word.bit(31), word.bits(19, 12), word.bit(20), word.bits(30, 21), zeros(1)),
  };
}

export type Fields = ReturnType<typeof fieldsOf>;

function arithmetic(m: Builder, { op, funct3, isAlternative, i }: Fields, a: Value, rs2: Value): Value {
  const isRegister = op.eq(opcode('register'));
  const b = m.wire('operand', select(isRegister, rs2, i));
  const places = b.low(5);
  return m.table('arithmetic', WORD, funct3, [
    select(isRegister.and(isAlternative), a.sub(b), a.add(b)).wrap(WORD),
    a.shiftLeft(places).wrap(WORD),
    a.asSigned().lt(b.asSigned()),
    a.lt(b),
    a.xor(b),
    select(isAlternative, a.asSigned().shiftRight(places).asUnsigned(), a.shiftRight(places)),
    a.or(b),
    a.and(b),
  ]);
}

/** What an instruction does with its registers' values. A load's result is not among it. */
export function execute(m: Builder, fields: Fields, pc: Value, a: Value, b: Value) {
  const { op, funct3 } = fields;
  const is = (name: keyof typeof OPCODES): Value => op.eq(opcode(name));
  const holds = select(funct3.bit(2), select(funct3.bit(1), a.lt(b), a.asSigned().lt(b.asSigned())), a.eq(b));
  const result = m.wire('computed', WORD);
  m.match(
    op,
    [
      [opcode('lui'), () => m.drive(result, fields.u)],
      [opcode('auipc'), () => m.drive(result, sum(pc, fields.u))],
      [[opcode('jal'), opcode('jalr')], () => m.drive(result, sum(pc, 4))],
    ],
    () => m.drive(result, arithmetic(m, fields, a, b)),
  );
  const address = m.wire('address', sum(a, select(is('store'), fields.s, fields.i)));
  const offset = address.low(2);
  return {
    result,
    address,
    loads: m.wire('loads', is('load')),
    stores: m.wire('stores', is('store')),
    writes: m.wire('writes', is('branch').or(is('store')).not().and(fields.rd.any())),
    jumps: m.wire(
      'jumps',
      is('jal')
        .or(is('jalr'))
        .or(is('branch').and(holds.xor(funct3.bit(0)))),
    ),
    target: m.wire(
      'target',
      select(is('jalr'), concat(address.high(31), zeros(1)), sum(pc, select(is('jal'), fields.j, fields.b))),
    ),
    storedWord: m.wire('stored_word', b.shiftLeft(offset.shiftLeft(3)).wrap(WORD)),
    lanes: m.wire(
      'lanes',
      select(funct3.bit(1), 0b1111, select(funct3.bit(0), 0b11, 0b1))
        .shiftLeft(offset)
        .low(4),
    ),
  };
}

/** The byte, half word or word that a load wants from the word at its address. */
export function loaded(m: Builder, word: Value, funct3: Value, offset: Value): Value {
  const low = m.wire('loaded_part', word.shiftRight(offset.shiftLeft(3)));
  const withSign = (width: number): Value => low.low(width).reinterpret(signed(width)).wrap(WORD);
  return m.table('loaded', WORD, funct3, [withSign(8), withSign(16), low, low, low.low(8), low.low(16)], low);
}
