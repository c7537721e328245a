import { bit, input, module, output } from 'markspace';
import { toneOutput, toneStep } from 'markspace/parts';

export const tone = (toneHz: number) =>
  module(
    'hell_tone',
    'The beeper, for an SSB transmitter: black is tone.',
    { black: input(bit), ptt: input(bit), pin: output(bit) },
    (m, io) => {
      m.instance('beeper', toneOutput, { key: io.black, step: toneStep(toneHz), stand_by: io.ptt, pin: io.pin });
    },
  );
