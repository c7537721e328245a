import { bit, input, module, output } from 'markspace';
import { SAMPLE } from 'markspace/parts';
import { bitFilter } from './bit-filter.js';
import { envelope } from './envelope.js';
import { BAUD_STEP, LEVEL, PHASE } from './formats.js';
import { frameDecoder } from './frame-decoder.js';
import { frequencyTracker } from './frequency-tracker.js';
import { mixer } from './mixer.js';
import { sliceClock } from './slice-clock.js';
import { matchedSteps, type MatchedTuning } from './tuning.js';

const PORTS = {
  sample: input(SAMPLE).describe('Free of DC. It is valid with strobe, and holds until the next.'),
  strobe: input(bit).describe('High for one cycle, 8000 times a second and at least 32 cycles apart.'),
  reverse: input(bit),
  squelch: input(bit),
  line: output(bit).describe(
    '1 is mark. A character starts here just over eight bit times after it started in the audio.',
  ),
  open: output(bit).describe('High while there is a signal, whether the squelch is on or off.'),
  mark_level: output(LEVEL).describe(
    'New 16 times a bit. At the slowest baud rate, a full-scale sine gives 30 to 65% of the range.',
  ),
  space_level: output(LEVEL),
};

export const tunableDemodulator = ({ slowestBaud }: { slowestBaud: number }) =>
  module(
    'tunable_demodulator',
    'The matched demodulator, tuned while it runs by the values from matchedSteps.',
    {
      ...PORTS,
      mark_step: input(PHASE),
      space_step: input(PHASE),
      baud_step: input(BAUD_STEP),
      forget: input(bit, { idle: 0 }),
    },
    (m, io) => {
      const { sample, strobe, reverse, mark_step, space_step, baud_step } = io;
      const { slice, ends_slice } = m.instance('slice_clock', sliceClock, { strobe, baud_step });
      const mixed = m.instance('mixer', mixer, { sample, strobe, reverse, mark_step, space_step });
      const filtered = m.instance('bit_filter', bitFilter(slowestBaud), {
        product: mixed.product,
        product_channel: mixed.channel,
        product_valid: mixed.valid,
        ends_slice,
        slice,
      });
      const { mark_level, space_level, valid } = m.instance('envelope', envelope, {
        sum: filtered.sum,
        channel: filtered.channel,
        sum_valid: filtered.valid,
      });
      const levels = { mark_level, space_level, strobe: valid, slice };
      const { open, mark_leads } = m.instance('decoder', frameDecoder(), {
        ...levels,
        squelch: io.squelch,
        forget: io.forget,
        line: io.line,
      });
      m.instance('frequency_tracker', frequencyTracker, {
        sum_is_negative: filtered.sum.isNegative(),
        sum_valid: filtered.valid,
        mark_leads,
        strobe: valid,
        slice,
        signal_present: open,
        drift: mixed.drift,
      });
      m.drive(io.open, open);
      m.drive(io.mark_level, mark_level);
      m.drive(io.space_level, space_level);
    },
  );

/** The matched demodulator for one pair of tones and one baud rate. */
export function matchedDemodulator(tuning: MatchedTuning) {
  const steps = matchedSteps(tuning);
  return module(
    'matched_demodulator',
    'The matched demodulator for one pair of tones and one baud rate.',
    PORTS,
    (m, io) => {
      m.instance('core', tunableDemodulator({ slowestBaud: tuning.baud }), { ...io, ...steps });
    },
  );
}
