import { bit, input, module, output, signed, unsigned } from '../language/hdl/index.js';

/** Whole cycles on every board's clock: 12, 16, 25 and 25.125 MHz. */
export const TONE_SAMPLE_HZ = 15_625;
/** A frequency, as the part of a turn that the phase moves in one sample. One unit is 0.24 Hz. */
export const TONE_STEP = unsigned(16);
/** A whole turn in as many steps as fill one block RAM. */
export const ANGLE = unsigned(9);
export const SINE = signed(8);
/** Three quarters of full scale. Nearer the rails, the audio output's pulses grow so sparse that they are heard. */
export const SINE_PEAK = 96;

/** The value of a `step` port for a tone. */
export function toneStep(toneHz: number): number {
  return Math.round((toneHz / TONE_SAMPLE_HZ) * 2 ** TONE_STEP.width);
}

/** The second half mirrors the first exactly, so that opposite angles add up to zero. */
function sineTable(): number[] {
  const halfTurn = 2 ** (ANGLE.width - 1);
  const half = Array.from({ length: halfTurn }, (_, at) => Math.round(SINE_PEAK * Math.sin((Math.PI * at) / halfTurn)));
  return [...half, ...half.map((value) => 0 - value)];
}

export const oscillator = module(
  'oscillator',
  'A sine wave whose phase runs on unbroken when its frequency changes.',
  {
    advance: input(bit).describe('Moves the phase on by step. toneStep expects it at TONE_SAMPLE_HZ.'),
    step: input(TONE_STEP),
    offset: input(ANGLE, { idle: 0 }),
    sine: output(SINE).describe('The sine of the phase plus offset, as they were one cycle before.'),
  },
  (m, io) => {
    const phase = m.register('phase', TONE_STEP);
    m.when(io.advance, () => m.next(phase, phase.add(io.step).wrap(TONE_STEP)));
    const angle = m.wire('angle', phase.high(ANGLE.width).add(io.offset).wrap(ANGLE));
    m.drive(io.sine, m.rom('sine_table', SINE, sineTable()).read('looked_up', angle));
  },
);
