import { allOf, bit, input, module, ms, output, percent, range, select, unsigned } from '../language/hdl/index.js';

const COMMANDS = { reset: 0xff, enable: 0xf4 };
/** The start bit, the data, odd parity and the stop bit. The keyboard's next edge is its acknowledgement. */
const frameOf = (byte: number): number[] => {
  const data = Array.from({ length: 8 }, (_, place) => (byte >> place) & 1);
  return [0, ...data, 1 - (data.reduce((sum, each) => sum + each) % 2), 1];
};
const LAST_EDGE = 11;
/** In milliseconds from the start of a command. A keyboard has 15 to start its clock, and about 750 for its self-test. */
const TIMES = { request: 1, release: 2, patience: 19, selfTest: 1023 };

/**
 * Wakes a PS/2 keyboard. Those that can also speak USB stay dumb, or repeat their greeting, until the host has spoken.
 * So it sends a reset at power-up and after each greeting that it did not ask for, and then "enable".
 */
export const ps2Host = module(
  'ps2_host',
  'Resets and enables a PS/2 keyboard, at power-up and when one is plugged in.',
  {
    fell: input(bit).describe('High for one cycle at each falling edge of the clock.'),
    greeted: input(bit).describe('High for one cycle after the byte AA, whatever its parity.'),
    pull_clock: output(bit),
    pull_data: output(bit),
    talking: output(bit).describe('What is on the lines meanwhile is no byte from the keyboard.'),
  },
  (m, io) => {
    const state = m.machine('state', ['stopping', 'asking', 'sending', 'testing', 'listening']);
    const isEnabling = m.register('is_enabling', bit);
    const elapsed = m.register('elapsed', range(TIMES.selfTest + 1));
    const edges = m.register('edges', unsigned(4));
    const tick = m.tick('millisecond', ms(1), { run: state.is('listening').not(), tolerance: percent(2) });
    const reaches = (time: number) => tick.and(elapsed.eq(time - 1));
    m.when(tick, () => m.next(elapsed, elapsed.increment()));

    const [reset, enable] = Object.entries(COMMANDS).map(([name, byte]) =>
      m.table(`${name}_bit`, bit, edges, [...frameOf(byte), ...Array(5).fill(1)]),
    );
    m.drive(io.talking, state.is('stopping', 'asking', 'sending'));
    m.drive(io.pull_clock, m.delay('holds_clock', state.is('stopping', 'asking')));
    m.drive(
      io.pull_data,
      m.delay('holds_data', state.is('asking', 'sending').and(select(isEnabling, enable, reset).not())),
    );

    m.when(allOf(io.fell, state.is('sending')), () => m.next(edges, edges.increment()));
    m.match(state, {
      stopping: () => m.when(reaches(TIMES.request), () => m.next(state, 'asking')),
      asking: () => m.when(reaches(TIMES.release), () => m.next(state, 'sending')),
      sending: () =>
        m
          .when(edges.eq(LAST_EDGE).and(isEnabling.not()), () => m.next(state, 'testing'))
          .elseWhen(edges.eq(LAST_EDGE).or(reaches(TIMES.patience)), () => m.next(state, 'listening')),
      testing: () => m.when(elapsed.all(), () => m.next(state, 'listening')),
      listening: () => {},
    });
    m.when(io.greeted, () => {
      m.next(state, 'stopping');
      m.next(isEnabling, state.is('testing'));
      m.next(elapsed, 0);
      m.next(edges, 0);
    });
  },
);
