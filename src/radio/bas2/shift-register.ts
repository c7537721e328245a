import { bit, concat, input, module, output, unsigned } from 'markspace';
import { BAUDOT_BITS } from './baudot.js';

/** The start bit, the code and the stop bit. */
const STAGES = BAUDOT_BITS + 2;
/** Only the last stage is set, so after reset too a mark has to come before a start bit. */
const WAITING_FOR_MARK = 1;

export const shiftRegister = module(
  'shift_register',
  'Samples the line. A stage holds 1 for a space, so the start bit shows how far a character has come.',
  {
    line: input(bit).describe('1 is mark.'),
    bit_clock: input(bit),
    idle: output(bit).describe(
      'The line is at mark and no character is under way. A space that ends before bit_clock leaves no trace.',
    ),
    complete: output(bit).describe('From the sixth bit_clock to the seventh. baudot is valid for that long.'),
    baudot: output(unsigned(BAUDOT_BITS)),
    waiting_for_mark: output(bit).describe('From the seventh bit_clock until the line is at mark.'),
  },
  (m, io) => {
    const stages = m.register('stages', unsigned(STAGES), WAITING_FOR_MARK);

    m.drive(io.baudot, stages.high(BAUDOT_BITS).not());
    m.drive(io.complete, stages.bit(1));
    m.drive(io.waiting_for_mark, stages.bit(0));
    m.drive(io.idle, io.line.and(stages.eq(0).or(io.waiting_for_mark)));

    m.when(io.idle, () => m.next(stages, 0)).elseWhen(io.bit_clock, () => {
      m.next(stages, concat(io.line.not(), stages.high(STAGES - 1)));
    });
  },
);
