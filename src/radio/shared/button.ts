import {
  bit,
  concat,
  constant,
  input,
  module,
  ms,
  named,
  output,
  outputRegister,
  percent,
  unsigned,
  type Builder,
  type Duration,
  type Value,
} from 'markspace';

/** Longer than a contact bounces. */
const BUTTON_PERIOD = ms(10);
const OPEN_THEN_TWICE_CLOSED = 0b100;
const SYNCHRONISER_FULL = 0b011;

/** The tick for `button`. One more comes just after reset, so that an early press is told from a stuck contact. */
export function buttonTick(m: Builder, period: Duration = BUTTON_PERIOD): Value {
  const waking = m.register('buttons_waking', unsigned(3));
  m.next(waking, concat(waking.low(2), constant(1)));
  const regular = m.tick('regular_button_tick', period, { tolerance: percent(1) });
  return m.wire('button_tick', regular.or(waking.eq(named({ SYNCHRONISER_FULL }))));
}

export const button = module(
  'keying_button',
  'A button that keys the transmitter. A glitch is no press, and nor is a contact that is closed at power-up.',
  {
    contact_n: input(bit).describe('The pin itself: it is synchronised here.'),
    tick: input(bit).describe('From buttonTick.'),
    pressed: output(bit).describe('High for one cycle, when the contact has been closed at two ticks on end.'),
    held: outputRegister(bit).describe('From a press until the contact is open at a tick.'),
  },
  (m, io) => {
    const open = m.synchronise('open', io.contact_n);
    const earlier = m.register('earlier', unsigned(2));
    const history = m.wire('history', concat(earlier, open));
    m.drive(io.pressed, io.tick.and(history.eq(named({ OPEN_THEN_TWICE_CLOSED }))));
    m.when(io.tick, () => {
      m.next(earlier, history.low(earlier.width));
      m.next(io.held, io.pressed.or(io.held.and(open.not())));
    });
  },
);
