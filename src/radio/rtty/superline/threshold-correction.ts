import { bit, fixed, input, module, outputRegister, type Register, type Value } from 'markspace';
import { SAMPLE_RATE_HZ } from 'markspace/parts';
import { VIDEO } from './signal.js';

/** A peak has to outlast the longest run of one tone in a character, and still follow fading. */
const MEMORY_BITS = 10;

export const thresholdCorrection = (baud: number) =>
  module(
    'threshold_correction',
    'The ATC: it remembers the highest and the lowest value, and moves the signal to lie evenly between them.',
    {
      video: input(VIDEO),
      strobe: input(bit),
      centred: outputRegister(VIDEO),
      swing: outputRegister(VIDEO).describe('Half the distance between the peaks.'),
      corrected: outputRegister(bit),
    },
    (m, io) => {
      const leakBits = Math.round(Math.log2((MEMORY_BITS * SAMPLE_RATE_HZ) / baud));
      const peak = fixed(VIDEO.width, leakBits);
      const hold = (register: Register, exceeded: Value): void =>
        m
          .when(exceeded, () => m.next(register, io.video))
          .otherwise(() => m.next(register, register.sub(register.shiftRight(leakBits)).wrap(peak)));
      const highest = m.register('highest', peak);
      const lowest = m.register('lowest', peak);
      const above = m.delay('above', io.video.gt(highest.floor()), { enable: io.strobe });
      const below = m.delay('below', io.video.lt(lowest.floor()), { enable: io.strobe });

      const compared = m.delay('compared', io.strobe);
      m.when(compared, () => {
        hold(highest, above);
        hold(lowest, below);
      });

      const held = m.delay('held', compared);
      m.when(held, () => {
        const middle = highest.floor().add(lowest.floor()).shiftRight(1);
        m.next(io.centred, io.video.sub(middle).wrap(VIDEO));
        m.next(io.swing, highest.floor().sub(lowest.floor()).shiftRight(1));
      });
      m.next(io.corrected, held);
    },
  );
