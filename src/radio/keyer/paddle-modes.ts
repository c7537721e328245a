import { allOf, bit, input, module, output, select } from 'markspace';

export const PADDLE_MODES = ['a', 'b', 'ultimatic', 'bug'] as const;

export const paddleModes = module(
  'paddle_modes',
  'What the contacts mean, before the Accu-Keyer gets them.',
  {
    down: { dit: input(bit), dah: input(bit), straight: input(bit) },
    swap: input(bit),
    ultimatic: input(bit).describe('In a squeeze, the paddle that closed last repeats.'),
    bug: input(bit).describe('The dash paddle is a straight key.'),
    enable: input(bit).describe("A bug's dash starts only while this is high."),
    dit: output(bit),
    dah: output(bit),
    straight: output(bit),
  },
  (m, io) => {
    const dit = m.wire('dit_side', select(io.swap, io.down.dah, io.down.dit));
    const dah = m.wire('dah_side', select(io.swap, io.down.dit, io.down.dah));
    const ditWasFirst = m.delay('dit_was_first', dit, { enable: dit.and(dah).not() });
    const squeezed = m.wire('squeezed', allOf(io.ultimatic, dit, dah));
    m.drive(io.dit, dit.and(squeezed.and(ditWasFirst).not()));
    m.drive(io.dah, allOf(dah, io.bug.not(), squeezed.and(ditWasFirst.not()).not()));
    const holdsDash = m.register('holds_dash', bit);
    m.next(holdsDash, allOf(dah, io.bug, io.enable.or(holdsDash)));
    m.drive(io.straight, io.down.straight.or(holdsDash));
  },
);
