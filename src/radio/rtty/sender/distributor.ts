import { bit, concat, constant, input, module, outputRegister, passes, sink, unsigned } from 'markspace';
import { dividers } from '../../bas2/dividers.js';
import { CODE } from './encoder.js';

const START_BIT = constant(0, bit);
/** The stop bit, and a mark that shows that the stop bit is over. Zeros follow them in, so no counter is needed. */
const ENDING = constant(0b11, unsigned(2));

export const distributor = module(
  'distributor',
  "Keys the line with each code. BAS-2's dividers give their first clock half a bit after they are let go, " +
    'and that half bit before each start bit makes the stop before it 1.5 bits long.',
  {
    tick: input(bit),
    codes: sink(CODE, 'Ready again one bit into the stop.'),
    abort: input(bit).describe('Puts the line on mark at once.'),
    long_stop: input(bit, { idle: 0 }).describe('Waits for a second half bit, which makes two stop bits.'),
    line: outputRegister(bit, 1).describe('1 is mark.'),
  },
  (m, io) => {
    const unsent = m.register('unsent', unsigned(START_BIT.width + CODE.width + ENDING.width));
    const running = m.register('running', bit);
    const padding = m.register('padding', bit);
    const bitOver = m.register('bit_over', bit);
    const held = m.wire('held', running.not().or(padding.and(bitOver)));
    m.next(bitOver, m.instance('dividers', dividers, { tick: io.tick, halt: held, hold: held }).bit_clock);
    m.when(running.not().or(bitOver), () => m.next(padding, io.long_stop.and(running.not())));

    m.drive(io.codes.ready, running.not());
    m.when(passes(io.codes), () => {
      m.next(running, 1);
      m.next(unsent, concat(ENDING, io.codes.data, START_BIT));
    }).elseWhen(bitOver.and(held.not()), () => {
      m.next(io.line, unsent.bit(0));
      m.next(unsent, unsent.shiftRight(1));
      m.next(running, unsent.shiftRight(1).any());
    });
    m.when(io.abort, () => {
      m.next(running, 0);
      m.next(io.line, 1);
    });
  },
);
