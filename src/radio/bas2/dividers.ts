import { bit, hz, input, module, output, type Builder, type Value } from 'markspace';
import { divider } from 'markspace/parts';

const TICKS_PER_STEP = 7;
const STEPS_PER_BIT = 100;
export const TICKS_PER_BIT = TICKS_PER_STEP * STEPS_PER_BIT;
const BIT_CLOCK_STEP = 50;
const STOP_SAMPLE_STEP = 40;

/** The original took its tick from the screen's sync generator, which made a bit 22.4 ms long. */
const CLASSIC_TICK_MICROSECONDS = 32;

export type Baud = number | 'classic';

export function bitsPerSecond(baud: Baud): number {
  return baud === 'classic' ? 1e6 / CLASSIC_TICK_MICROSECONDS / TICKS_PER_BIT : baud;
}

/** The tick that BAS-2 needs for a baud rate. */
export function baudTick(m: Builder, baud: Baud, name: string = 'baud_tick'): Value {
  return m.tick(name, hz(bitsPerSecond(baud) * TICKS_PER_BIT));
}

export const dividers = module(
  'dividers',
  'The divide-by-7 and the divide-by-100, which make the bit clock. Every output is a pulse of one cycle.',
  {
    tick: input(bit),
    halt: input(bit, { idle: 0 }).describe('Stops the divide-by-7.'),
    hold: input(bit, { idle: 0 }).describe(
      'Holds the divide-by-100 at zero. Bit times count from the moment that it falls.',
    ),
    step: output(bit).describe('From the divide-by-7: 100 times in a bit.'),
    bit_clock: output(bit).describe('In the middle of each bit.'),
    stop_sample: output(bit).describe('A tenth of a bit before each bit_clock.'),
  },
  (m, io) => {
    m.instance('by_7', divider(TICKS_PER_STEP), { enable: io.tick.and(io.halt.not()), carry: io.step });
    const { count } = m.instance('by_100', divider(STEPS_PER_BIT), { enable: io.step, clear: io.hold });
    const atStep = (step: number): Value => io.step.and(count.eq(step - 1));

    m.drive(io.bit_clock, atStep(BIT_CLOCK_STEP));
    m.drive(io.stop_sample, atStep(STOP_SAMPLE_STEP));
  },
);
