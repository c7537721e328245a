import { allOf, anyOf, bit, concat, input, module, output, outputRegister, select, unsigned } from 'markspace';
import type { Builder, Value } from 'markspace';
import { FACTOR, FLAG_BIT, MEMORY_WORDS, OPERAND, OPERATION, WORD, type Image } from './instructions.js';

const PORT_NUMBER = unsigned(4);

function scaled(m: Builder, accumulator: Value, argument: Value, isScaling: Value): Value {
  const dither = m
    .register('dither', unsigned(FACTOR.fraction), 1)
    .describe('A shift-register sequence of 1023 steps.');
  m.when(isScaling, () => m.next(dither, concat(dither, dither.bit(9).xor(dither.bit(6))).low(dither.width)));
  const product = m.wire('product', accumulator.asSigned().mul(argument.low(FACTOR.width)));
  // Reversed, the newest bit counts most.
  return product.add(dither.reverse()).shiftRight(FACTOR.fraction).wrap(WORD);
}

export const sequencer = (image: Image) =>
  module(
    'sequencer',
    'A one-accumulator machine that takes three cycles for an instruction. Arithmetic ' +
      'costs block RAM this way, where it would cost more cells than the chip has to spare.',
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
      const depth = Math.ceil(image.words.length / MEMORY_WORDS.block) * MEMORY_WORDS.block;
      const options = { readDuringWrite: 'unspecified', swappable: true } as const;
      const words = m.ram('words', WORD, depth, { contents: image.words, ...options });
      const ADDRESS = unsigned(words.address.width);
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
      const [loadsWord, storesWord] = (['load_word', 'store_word'] as const).map((name) =>
        executing.and(operation.is(name)),
      );
      const fetchesWord = anyOf(executing, storing, flagged).not();
      const word = words.read('word', wordAddress, { enable: fetchesWord.or(loadsWord) });
      const operand = m.wire('operand', word.low(ADDRESS.width));
      const decoded = m.wire('decoded', word.high(OPERATION.width).reinterpret(OPERATION));
      m.drive(flagged, decoding.and(word.bit(FLAG_BIT)));
      m.drive(wordAddress, select(fetching, counter, operand));
      m.drive(storing, decoding.and(decoded.is('store', 'call')));
      words.write(operand, select(decoding.and(decoded.is('call')), counter, accumulator), {
        enable: storing.or(storesWord),
      });
      // It arrives a cycle late, while the next instruction is fetched.
      m.when(fetching.and(operation.is('load_word')), () => m.next(accumulator, word));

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

      const isScaling = executing.and(operation.is('scale'));
      const product = image.scales ? scaled(m, accumulator, argument, isScaling) : undefined;
      if (product) m.when(isScaling, () => m.next(accumulator, product));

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
