import { allOf, anyOf, bit, input, module, output, outputRegister, sink } from 'markspace';
import { CODE } from './character-rom.js';

export const control = module(
  'control',
  'Starts a character, or the call sign, on a column boundary, and holds the code until the character is out.',
  {
    next: sink(CODE, 'A code passes in the cycle before its character starts.'),
    repeat: input(bit).describe('Sends the last character again whenever no other waits.'),
    abort: input(bit),
    column_end: input(bit),
    last_column: input(bit),
    call_sign_due: input(bit, { idle: 0 }),
    identifying: input(bit, { idle: 0 }),
    identify: outputRegister(bit).describe('High for one cycle, to start the call sign.'),
    code: outputRegister(CODE),
    started: outputRegister(bit).describe('High in the first cycle of each character.'),
    sending: outputRegister(bit),
    wanted: output(bit).describe('Something is going out, or waits to.'),
  },
  (m, io) => {
    const repeatable = m.register('repeatable', bit);
    const waiting = m.wire('waiting', io.next.valid.or(io.repeat.and(repeatable)));
    m.drive(io.wanted, anyOf(waiting, io.sending, io.identify, io.identifying));

    const nothingFollows = m.wire('nothing_follows', io.sending.not().or(io.last_column));
    const between = m.wire('between', io.column_end.and(nothingFollows));
    const free = m.wire('free', allOf(between, io.identifying.not(), io.abort.not()));
    m.next(io.identify, allOf(free, io.call_sign_due, waiting.or(io.sending)));
    m.drive(io.next.ready, free.and(io.call_sign_due.not()));
    const start = m.wire('start', io.next.ready.and(waiting));
    m.next(io.started, start);
    m.when(between, () => m.next(io.sending, start));
    m.when(io.next.ready.and(io.next.valid), () => {
      m.next(io.code, io.next.data);
      m.next(repeatable, 1);
    });
    m.when(io.abort, () => {
      m.next(io.sending, 0);
      m.next(repeatable, 0);
    });
  },
);
