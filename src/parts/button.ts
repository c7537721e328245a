import { bit, concat, input, module, ms, output, outputRegister, unsigned } from '../hdl/index.js';

/** Longer than a contact bounces. */
export const BUTTON_PERIOD = ms(10);
const OPEN_THEN_TWICE_CLOSED = 0b100;

/** A button that keys the transmitter. A glitch is no press, and nor is a contact that is closed at power-up. */
export const button = module(
  'keying_button',
  {
    /** The pin itself: it is synchronised here. */
    contact_n: input(bit),
    /** Once in `BUTTON_PERIOD`. */
    tick: input(bit),
    /** High for one cycle, when the contact has been closed at two ticks on end. */
    pressed: output(bit),
    /** From a press until the contact is open at a tick. */
    held: outputRegister(bit),
  },
  (m, io) => {
    const open = m.synchronise('open', io.contact_n);
    const earlier = m.register('earlier', unsigned(2));
    const history = m.wire('history', concat(earlier, open));
    m.drive(io.pressed, io.tick.and(history.eq(OPEN_THEN_TWICE_CLOSED)));
    m.when(io.tick, () => {
      m.next(earlier, history.low(earlier.width));
      m.next(io.held, io.pressed.or(io.held.and(open.not())));
    });
  },
);
