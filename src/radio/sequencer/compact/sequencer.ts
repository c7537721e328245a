import { allOf, anyOf, bit, concat, constant, input, module, output, select, unsigned } from 'markspace';
import type { Builder, Value } from 'markspace';
import { BYTE } from 'markspace/parts';
import { WORD } from '../instructions.js';
import { ENTRY, OPERATION, PORT_NUMBER, ROM_ADDRESS, ROM_BLOCK_BYTES, SHORT_OPERAND_BITS } from './format.js';
import { DICTIONARY_ENTRIES, STACK_WORDS, type CompactImage } from './format.js';

const PORTS = {
  port: output(PORT_NUMBER).describe('The port that is being read or written.'),
  reading: output(bit).describe('High in the one cycle in which read_data is taken.'),
  read_data: input(WORD),
  writing: output(bit).describe(
    'High until a cycle in which write_ready is. Nothing changes meanwhile, so a wait is idle.',
  ),
  write_ready: input(bit),
  write_data: output(WORD),
};

const padded = (words: readonly number[], block: number): number[] =>
  Array.from({ length: Math.ceil(words.length / block) * block }, (_, at) => words[at] ?? 0);

/** The ROM is in banks of a power of two, since such a bank needs next to no logic to join its block RAMs. */
function readRom(m: Builder, contents: readonly number[], address: Value, enable: Value): Value {
  const bytes = padded(contents, ROM_BLOCK_BYTES);
  const bankFrom = (start: number): Value => {
    const bits = Math.floor(Math.log2(bytes.length - start));
    const [name, end] = [`rom_from_${start}`, start + 2 ** bits];
    const bank = m.rom(name, BYTE, bytes.slice(start, end), { swappable: true });
    const byte = bank.read(`${name}_byte`, address.low(bits), { enable });
    return end === bytes.length
      ? byte
      : select(m.delay(`is_past_${end}`, address.bit(bits), { enable }), bankFrom(end), byte);
  };
  return m.wire('byte_read', bankFrom(0));
}

export const compactSequencer = (image: CompactImage) =>
  module(
    'compact_sequencer',
    'A one-accumulator machine that takes four cycles for an instruction, and most often one byte. Parsing and ' +
      'wording cost block RAM this way, where they would cost more cells than the chip has to spare.',
    PORTS,
    (m, io) => {
      const phase = m.machine('phase', ['fetch', 'look_up', 'access', 'execute']);
      const counter = m.register('counter', ROM_ADDRESS);
      const accumulator = m.register('accumulator', WORD);
      const depth = m.register('depth', unsigned(Math.log2(STACK_WORDS))).describe('Of the stack.');
      const operation = m.register('operation', OPERATION);
      const [fetching, lookingUp, accessing, executing] = (['fetch', 'look_up', 'access', 'execute'] as const).map(
        (name) => phase.is(name),
      );

      const word = m.wire('word', WORD).describe('From the RAM. While executing, it is the word that was named.');
      const follows = m.wire('follows', executing.and(operation.is('load_byte', 'load_word')));
      const isRam = m.wire('is_ram', word.bit(ROM_ADDRESS.width));
      const readsRom = m.wire('reads_rom', anyOf(fetching, lookingUp, follows.and(isRam.not())));
      const byte = readRom(
        m,
        image.rom,
        m.wire('rom_address', select(executing, word.low(counter.width), counter)),
        readsRom,
      );
      const dictionary = m.rom('dictionary', WORD, padded(image.dictionary, DICTIONARY_ENTRIES), { swappable: true });
      const entry = dictionary.read('entry', byte, { enable: lookingUp });

      const isDirect = m.wire('is_direct', entry.bit(ENTRY.direct));
      const isLong = m.wire('is_long', entry.bit(ENTRY.long).and(isDirect.not()));
      const isFlagged = m.wire('is_flagged', entry.bit(ENTRY.flag));
      const short = m.wire('short', entry.low(SHORT_OPERAND_BITS).asSigned().wrap(WORD));
      const operand = m.wire('operand', select(isLong, concat(entry.low(BYTE.width), byte), short));
      const heldOperand = m.delay('held_operand', operand, { enable: accessing });
      m.drive(io.port, heldOperand.low(PORT_NUMBER.width));
      const named = entry.shiftRight(ENTRY.operation).low(OPERATION.width).reinterpret(OPERATION);
      const decoded = m.wire('decoded', OPERATION);
      m.when(isDirect, () => m.drive(decoded, 'jump')).otherwise(() => m.drive(decoded, named));
      const isCall = m.wire(
        'is_call',
        operation.is('jump').and(select(isDirect, entry.bit(ENTRY.directCall), isFlagged)),
      );

      const ram = m.ram('ram', WORD, image.ramWords, { contents: 'unspecified', readDuringWrite: 'unspecified' });
      const [pushes, pops] = [
        m.wire('pushes', executing.and(isCall)),
        m.wire('pops', accessing.and(decoded.is('return'))),
      ];
      const pointed = word.shiftRight(1).low(ram.address.width);
      const usesStack = m.wire('uses_stack', select(executing, operation.is('jump'), decoded.is('return')));
      const address = m.wire(
        'address',
        select(usesStack, depth, select(executing, pointed, operand.low(ram.address.width))),
      );
      const addsWord = m.wire('adds_word', operation.is('store').and(isFlagged));
      const storesSum = m.delay('stores_sum', executing.and(addsWord));
      const storesByte = m.wire('stores_byte', executing.and(operation.is('store_byte')));
      const stored = select(storesByte, accumulator.low(BYTE.width).repeat(2), select(pushes, counter, accumulator));
      const stores = m.wire(
        'stores',
        anyOf(
          accessing.and(decoded.is('store')).and(isFlagged.not()),
          storesSum,
          executing.and(operation.is('store_word')),
          storesByte,
          pushes,
        ),
      );
      const lanes = select(storesByte, concat(word.bit(0), word.bit(0).not()), constant(0b11));
      ram.write(address, stored, { enable: stores, lanes });
      const namesWord = anyOf(
        decoded.is('load', 'and', 'add', 'subtract').and(isFlagged.not()),
        decoded.is('store').and(isFlagged),
        decoded.is('load_byte', 'load_word', 'store_byte', 'store_word', 'return'),
      );
      const reads = m.wire('reads', accessing.and(namesWord).or(follows.and(isRam)));
      m.drive(word, ram.read('word_read', address, { enable: reads.and(stores.not()) }));
      m.when(accessing.and(decoded.is('jump')).and(select(isDirect, entry.bit(ENTRY.directCall), isFlagged)), () =>
        m.next(depth, depth.increment()),
      ).elseWhen(pops, () => m.next(depth, depth.decrement()));

      const wasRam = m.delay('was_ram', isRam, { enable: follows });
      const wasOdd = m.delay('was_odd', word.bit(0), { enable: follows });
      const ramByte = select(wasOdd, word.high(BYTE.width), word.low(BYTE.width));
      m.when(m.delay('arrives', follows), () =>
        m.next(accumulator, select(operation.is('load_word'), word, select(wasRam, ramByte, byte))),
      );

      const jumps = m.delay(
        'jumps',
        anyOf(
          decoded.is('jump_if_zero').and(accumulator.eq(0).xor(isFlagged)),
          decoded.is('jump_if_negative').and(accumulator.high(1).xor(isFlagged)),
          decoded.is('jump'),
        ),
        { enable: accessing },
      );
      const moved = m.wire(
        'moved',
        counter.add(select(executing, heldOperand.low(ROM_ADDRESS.width), 1)).wrap(ROM_ADDRESS),
      );
      m.when(executing.and(operation.is('return')), () => m.next(counter, word.low(ROM_ADDRESS.width)))
        .elseWhen(executing.and(isDirect), () => m.next(counter, entry.low(ROM_ADDRESS.width)))
        .elseWhen(anyOf(fetching, accessing.and(isLong), executing.and(jumps)), () => m.next(counter, moved));

      const argument = m.wire('argument', select(isFlagged.and(addsWord.not()), heldOperand, word));
      const subtracting = m.wire('subtracting', operation.is('subtract'));
      const sum = m.wire(
        'sum',
        accumulator
          .add(argument.xor(subtracting.repeat(WORD.width)))
          .add(subtracting)
          .wrap(WORD),
      );
      const execute = (): void =>
        m.match(
          operation,
          [
            ['load', () => m.next(accumulator, argument)],
            ['and', () => m.next(accumulator, accumulator.and(argument))],
            [['add', 'subtract'], () => m.next(accumulator, sum)],
            ['store', () => m.when(isFlagged, () => m.next(accumulator, sum))],
            ['halve', () => m.next(accumulator, accumulator.shiftRight(1))],
            ['read', () => m.next(accumulator, io.read_data)],
          ],
          () => {},
        );

      m.drive(io.reading, executing.and(operation.is('read')));
      m.drive(io.writing, executing.and(operation.is('write')));
      m.drive(io.write_data, accumulator);
      m.match(phase, {
        fetch: () => m.next(phase, 'look_up'),
        look_up: () => m.next(phase, 'access'),
        access: () => {
          m.next(operation, decoded);
          m.next(phase, 'execute');
        },
        execute: () => {
          execute();
          m.when(allOf(io.writing, io.write_ready.not()).not(), () => m.next(phase, 'fetch'));
        },
      });
    },
  );
