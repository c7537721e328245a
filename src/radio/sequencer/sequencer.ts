import { allOf, anyOf, bit, input, module, output, outputRegister, select, unsigned } from 'markspace';
import { BYTE } from 'markspace/parts';
import { ADDRESS, FLAG_BIT, MEMORY_WORDS, OPERAND, OPERATION, STORE_BYTES, WORD, type Image } from './instructions.js';

const PORT_NUMBER = unsigned(4);

export const sequencer = (image: Image) =>
  module(
    'sequencer',
    'A one-accumulator machine that takes three cycles for an instruction. Parsing, arithmetic and wording ' +
      'cost block RAM this way, where they would cost more cells than the chip has to spare.',
    {
      port: outputRegister(PORT_NUMBER).describe('The port that is being read or written.'),
      reading: output(bit).describe('High in the one cycle in which read_data is taken.'),
      read_data: input(WORD),
      writing: output(bit).describe(
        'High until a cycle in which write_ready is. Nothing changes meanwhile, so a wait is idle.',
      ),
      write_ready: input(bit),
      write_data: output(WORD),
    },
    (m, io) => {
      const words = m.ram('words', WORD, MEMORY_WORDS, {
        contents: image.words,
        readDuringWrite: 'unspecified',
        swappable: true,
      });
      const bytes = m.ram('bytes', BYTE, STORE_BYTES, {
        contents: image.bytes,
        readDuringWrite: 'unspecified',
        swappable: true,
      });
      const phase = m.machine('phase', ['fetch', 'decode', 'execute']);
      const counter = m.register('counter', ADDRESS);
      const accumulator = m.register('accumulator', WORD);
      const operation = m.register('operation', OPERATION);
      const [fetching, decoding, executing] = [phase.is('fetch'), phase.is('decode'), phase.is('execute')];

      const wordAddress = m
        .wire('word_address', ADDRESS)
        .describe(
          'word is the instruction while decoding, and the word at its address while executing. A literal leaves it be.',
        );
      const storing = m.wire('storing', bit);
      const flagged = m.wire('flagged', bit);
      const word = words.read('word', wordAddress, { enable: anyOf(executing, storing, flagged).not() });
      const operand = m.wire('operand', word.low(ADDRESS.width));
      const decoded = m.wire('decoded', word.high(OPERATION.width).reinterpret(OPERATION));
      m.drive(flagged, decoding.and(word.bit(FLAG_BIT)));
      m.drive(wordAddress, select(fetching, counter, operand));
      m.drive(storing, decoding.and(decoded.is('store', 'call')));
      m.when(storing, () => words.write(operand, select(decoded.is('call'), counter, accumulator)));

      const pointer = m
        .wire('pointer', word.low(bytes.address.width))
        .describe('A byte arrives a cycle late, while the next instruction is fetched.');
      const byte = bytes.read('byte_read', pointer, { enable: executing.and(operation.is('load_byte')) });
      m.when(fetching.and(operation.is('load_byte')), () => m.next(accumulator, byte));
      m.when(executing.and(operation.is('store_byte')), () => bytes.write(pointer, accumulator.low(BYTE.width)));

      const jumps = anyOf(
        decoded.is('jump', 'call'),
        decoded.is('jump_if_zero').and(accumulator.eq(0).xor(flagged)),
        decoded.is('jump_if_negative').and(accumulator.high(1).xor(flagged)),
      );
      const jumping = m.wire('jumping', decoding.and(jumps).or(executing.and(operation.is('return'))));
      const stepping = m.wire('stepping', fetching.or(executing.and(operation.is('call'))));
      m.when(jumping, () => m.next(counter, operand)).elseWhen(stepping, () => m.next(counter, counter.increment()));

      const argument = m.wire('argument', select(m.delay('is_literal', flagged), word.low(OPERAND.width), word));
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
            ['halve', () => m.next(accumulator, accumulator.shiftRight(1))],
            ['read', () => m.next(accumulator, io.read_data)],
          ],
          () => {},
        );

      m.drive(io.reading, executing.and(operation.is('read')));
      m.drive(io.writing, executing.and(operation.is('write')));
      m.drive(io.write_data, accumulator);
      m.match(phase, {
        fetch: () => m.next(phase, 'decode'),
        decode: () => {
          m.next(operation, decoded);
          m.next(io.port, word.low(PORT_NUMBER.width));
          m.next(phase, 'execute');
        },
        execute: () => {
          execute();
          m.when(allOf(io.writing, io.write_ready.not()).not(), () => m.next(phase, 'fetch'));
        },
      });
    },
  );
