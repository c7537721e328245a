import { bit, input, module, output, outputRegister, unsigned } from '../../hdl/index.js';
import { SAMPLE_RATE_HZ } from '../../parts/audio-sample.js';

/** About how long a clean signal takes to open it, and silence to close it. */
const DELAY_BITS = 6;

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
      const shape = unsigned(Math.round(Math.log2((DELAY_BITS * SAMPLE_RATE_HZ) / baud)));
      const confidence = m.register('confidence', shape);
      const [full, empty] = [confidence.all(), confidence.any().not()];
      m.when(io.strobe, () => {
        m.when(io.one_tone.and(full.not()), () => m.next(confidence, confidence.increment()));
        m.when(io.one_tone.not().and(empty.not()), () => m.next(confidence, confidence.decrement()));
        // Opening during a space would make a start bit of it.
        m.when(full.and(io.line_in), () => m.next(io.open, 1)).elseWhen(empty, () => m.next(io.open, 0));
      });
      m.drive(io.line, io.line_in.or(io.switched_in.and(io.open.not())));
    },
  );
