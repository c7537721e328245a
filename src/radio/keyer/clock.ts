import { bit, cycles, input, module, outputRegister, select, unsigned } from 'markspace';
import type { Builder, Inside, Value } from 'markspace';
import { dotSeconds } from './morse.js';
import { SLOTS, slotSeconds, slotWatcher, type Shaping, type Slot } from './shaping.js';
import { SPEED, WPM } from './speed.js';

const COARSE_BITS = 8;
const FINE_BITS = 7;
/** One for the change to fine ticks, and one for the change back. */
const CHANGEOVER_CYCLES = 2;

/** Half a dot time of each kind. Its unit is so many cycles that half a dot at 1 WPM just fits. */
export const GIVEN_LENGTH = {
  shape: unsigned(16),
  cyclesAt: (clockHz: number): number => 2 ** Math.ceil(Math.log2((clockHz * dotSeconds(1)) / 2 / (2 ** 16 - 1))),
};
export const givenLengths = Object.fromEntries(
  SLOTS.map((slot) => [slot, input(GIVEN_LENGTH.shape, { idle: 0 })]),
) as Record<Slot, ReturnType<typeof input>>;

const PORTS = {
  wpm: input(SPEED),
  run: input(bit),
  key: input(bit).describe(
    'A new speed waits for the end of a dot time in which this is low, so that no element has two speeds.',
  ),
  dot_middle: outputRegister(bit).describe('Each is high for one cycle.'),
  dot_end: outputRegister(bit),
};

/** Counts half a dot time as some coarse ticks and then some fine ones, so that a simulation has few ticks to stop at. */
function count(m: Builder, io: Inside<typeof PORTS>, run: Value, length: Value, fineCycles: number): void {
  const fineBits = length.width - COARSE_BITS;
  const fine = m.register('fine', bit);
  const secondHalf = m.register('second_half', bit);
  const ticks = m.register('count', unsigned(COARSE_BITS));
  const coarseTick = m.tick('coarse_tick', cycles(fineCycles * 2 ** fineBits), { run: run.and(fine.not()) });
  const fineTick = m.tick('fine_tick', cycles(fineCycles), { run: run.and(fine) });
  const reached = m.wire('reached', ticks.ge(select(fine, length.low(fineBits), length.high(COARSE_BITS))));

  m.next(io.dot_middle, 0);
  m.next(io.dot_end, 0);
  m.when(run.not(), () => {
    for (const register of [fine, secondHalf, ticks]) m.next(register, 0);
  })
    .elseWhen(reached, () => {
      m.next(ticks, 0);
      m.next(fine, fine.not());
      m.next(secondHalf, secondHalf.xor(fine));
      m.next(io.dot_middle, fine.and(secondHalf.not()));
      m.next(io.dot_end, fine.and(secondHalf));
    })
    .elseWhen(coarseTick.or(fineTick), () => m.next(ticks, ticks.increment()));
}

const SPEEDS = Array.from({ length: WPM.most + 1 }, (_, wpm) => Math.max(wpm, WPM.least));
const mayChange = (m: Builder, io: Inside<typeof PORTS>): Value =>
  m.wire('may_change', io.run.not().or(io.dot_end.and(io.key.not())));

/** A ROM of half of each of these times, and the cycles in its unit. */
function halves(m: Builder, times: readonly number[]) {
  const halfCycles = times.map((time) => (time * m.clockHz) / 2);
  const fineCycles = 2 ** Math.ceil(Math.log2(Math.max(...halfCycles) / (2 ** (COARSE_BITS + FINE_BITS) - 1)));
  const lengths = halfCycles.map((each) => Math.round((each - CHANGEOVER_CYCLES) / fineCycles));
  return { table: m.rom('half_dots', unsigned(COARSE_BITS + FINE_BITS), lengths), fineCycles };
}

const TRIGGERED = 'The triggered clock: it stands until it is needed, so the first dot is whole.';

export const clock = module('dot_clock', `${TRIGGERED} A table gives each speed's half dot.`, PORTS, (m, io) => {
  const { table, fineCycles } = halves(m, SPEEDS.map(dotSeconds));
  count(m, io, io.run, table.read('length', io.wpm, { enable: mayChange(m, io) }), fineCycles);
});

export const shapedClock = (shaping: Shaping) =>
  module(
    'dot_clock',
    `${TRIGGERED} A table gives half a dot time of each kind, at each speed.`,
    { ...PORTS, recording: input(bit).describe('The hand makes its own gaps, so they are not stretched.') },
    (m, io) => {
      const { slot, settled } = m.instance('slots', slotWatcher, { run: io.run, key: io.key, dot_end: io.dot_end });
      const { table, fineCycles } = halves(
        m,
        SLOTS.flatMap((each) => SPEEDS.map((wpm) => slotSeconds(wpm, shaping)[each])),
      );
      const starts = SLOTS.map((_, index) => index * SPEEDS.length);
      const isCut = m.wire(
        'is_cut',
        slot.is('second_space', 'later_space').and(shaping.farnsworth > 0 ? io.recording : 0),
      );
      const start = select(isCut, starts[SLOTS.indexOf('first_space')], m.table('start', table.address, slot, starts));
      const wpm = m.delay('steady_wpm', io.wpm, { enable: mayChange(m, io) });
      count(m, io, io.run.and(settled), table.read('length', start.add(wpm).wrap(table.address)), fineCycles);
    },
  );

export const givenClock = module(
  'dot_clock',
  `${TRIGGERED} It is told how long each kind of dot time is.`,
  { ...PORTS, lengths: givenLengths },
  (m, io) => {
    const { slot, settled } = m.instance('slots', slotWatcher, { run: io.run, key: io.key, dot_end: io.dot_end });
    const length = m.wire('length', GIVEN_LENGTH.shape);
    m.match(
      slot,
      SLOTS.map((each) => [each, () => m.drive(length, io.lengths[each])] as const),
    );
    count(m, io, io.run.and(settled), length, GIVEN_LENGTH.cyclesAt(m.clockHz));
  },
);
