import { bit, input, module, output } from '../../language/hdl/index.js';
import { toneOutput } from '../../parts/audio-output.js';
import { toneStep } from '../../parts/oscillator.js';

/** The beeper, for an SSB transmitter: black is tone. */
export const tone = (toneHz: number) =>
  module('hell_tone', { black: input(bit), ptt: input(bit), pin: output(bit) }, (m, io) => {
    m.instance('beeper', toneOutput, { key: io.black, step: toneStep(toneHz), stand_by: io.ptt, pin: io.pin });
  });
