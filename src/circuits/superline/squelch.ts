import { bit, input, module, output, outputRegister, range } from '../../hdl/index.js';
import { SAMPLE_RATE_HZ } from '../../parts/audio-sample.js';

/**
 * How long a clean signal takes to open it, and silence to close it. The end of a signal reads as a space, and a space
 * of this length has no stop bit and prints nothing.
 */
const DELAY_BITS = 7.5;
/** It opens in a mark that has lasted so long. In RYRY, which a printer can read out of step for ever, that is a stop. */
const OPENING_MARK_BITS = 1.25;

/**
 * Holds the line on mark while there is no signal. In a signal one tone is clearly the stronger most of the time, and
 * in noise seldom, however loud either is.
 */
export const squelch = (baud: number) =>
  module(
    'squelch',
    {
      line_in: input(bit),
      one_tone: input(bit),
      strobe: input(bit),
      switched_in: input(bit),
      open: outputRegister(bit),
      line: output(bit),
    },
    (m, io) => {
      const samplesIn = (bits: number): number => Math.round((bits * SAMPLE_RATE_HZ) / baud);
      const confidence = m.register('confidence', range(samplesIn(DELAY_BITS) + 1));
      const [full, empty] = [m.wire('full', confidence.eq(samplesIn(DELAY_BITS))), m.wire('empty', confidence.eq(0))];
      const longMark = samplesIn(OPENING_MARK_BITS);
      const markLength = m.register('mark_length', range(longMark + 1));
      const inLongMark = m.wire('in_long_mark', markLength.eq(longMark));
      m.when(io.strobe, () => {
        m.when(io.line_in.not(), () => m.next(markLength, 0)).elseWhen(inLongMark.not(), () =>
          m.next(markLength, markLength.increment()),
        );
        m.when(io.one_tone.and(full.not()), () => m.next(confidence, confidence.increment()));
        m.when(io.one_tone.not().and(empty.not()), () => m.next(confidence, confidence.decrement()));
        m.when(full.and(inLongMark), () => m.next(io.open, 1)).elseWhen(empty, () => m.next(io.open, 0));
      });
      m.drive(io.line, io.line_in.or(io.switched_in.and(io.open.not())));
    },
  );
