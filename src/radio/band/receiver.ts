import { bit, input, module, output, outputRegister, unsigned } from 'markspace';
import { WORD } from '../sequencer/instructions.js';
import { bandEngine, TOLD_NAME } from './engine.js';
import { OUT } from './ports.js';
import { bandProgram } from './program/main.js';
import { addRttyDecoder, RTTY_PORTS } from './rtty-receiver.js';

/** Two seconds, in one SPRAM. */
const KEPT_SAMPLES = 16_384;
export const MORSE_CODE = unsigned(7);
export const FOUND_HZ = unsigned(12);

export const bandReceiver = (hasWaterfall: boolean) =>
  module(
    'band_receiver',
    'Receives RTTY, Morse or Hell, and draws the band.',
    {
      ...RTTY_PORTS,
      told_name: input(TOLD_NAME),
      told_value: input(WORD),
      told: output(bit),
      found: outputRegister(FOUND_HZ).describe(
        'What the last search gave. The next thing told waits until it is there.',
      ),
      morse: { valid: output(bit), data: output(MORSE_CODE), ready: input(bit) },
      written: { valid: output(bit).describe('For the picture.'), port: output(unsigned(4)), data: output(WORD) },
    },
    (m, io) => {
      const { sample, strobe, reverse, squelch, told_name, told_value, told, written } = io;
      const isMorse = m.wire('is_morse', written.port.eq(OUT.morse));
      const engine = m.instance('engine', bandEngine(bandProgram({ hasWaterfall }), KEPT_SAMPLES), {
        sample,
        strobe,
        reverse,
        squelch,
        told_name,
        told_value,
        told,
        written,
        is_taken: isMorse.not().or(io.morse.ready),
      });
      addRttyDecoder(m, io, engine.levels);
      m.drive(io.morse.valid, written.valid.and(isMorse));
      m.drive(io.morse.data, written.data.low(MORSE_CODE.width));
      m.when(written.valid.and(written.port.eq(OUT.found)), () => m.next(io.found, written.data.low(FOUND_HZ.width)));
    },
  );
