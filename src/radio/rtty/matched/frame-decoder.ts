import { bit, input, module, output, type Builder, type Value } from 'markspace';
import { flywheel } from './flywheel.js';
import { LEVEL, SLICE } from './formats.js';
import { framePicker } from './frame-picker.js';
import { frameScorer } from './frame-scorer.js';
import { regenerator } from './regenerator.js';
import { squelch } from './squelch.js';
import { threshold } from './threshold.js';

const DROPOUT_SHIFT = 3;

type Levels = Readonly<Record<'mark_level' | 'space_level' | 'strobe', Value>>;

/** Where both tones have vanished, the last one heard is a better guess than the noise. */
function bridged(m: Builder, { mark_level, space_level, strobe }: Levels, swing: Value): Levels {
  const isDropout = m.wire('is_dropout', mark_level.or(space_level).lt(swing.shiftRight(DROPOUT_SHIFT)));
  const enable = strobe.and(isDropout.not());
  return {
    mark_level: m.delay('heard_mark', mark_level, { enable }),
    space_level: m.delay('heard_space', space_level, { enable }),
    strobe: m.delay('bridged', strobe),
  };
}

export const frameDecoder = ({ bridgesDropouts = false } = {}) =>
  module(
    'frame_decoder',
    "From the two tones' levels to characters on a clean line.",
    {
      mark_level: input(LEVEL),
      space_level: input(LEVEL),
      strobe: input(bit).describe(
        'Once a slice, and at least 32 cycles apart. The levels and the slice hold for 20 cycles.',
      ),
      slice: input(SLICE),
      squelch: input(bit),
      forget: input(bit, { idle: 0 }).describe('Closes the squelch, and drops the characters under way.'),
      line: output(bit),
      open: output(bit),
      mark_leads: output(bit),
    },
    (m, io) => {
      const { mark_level, space_level, strobe, slice } = io;
      const levels = { mark_level, space_level, strobe, slice };
      const correction = m.instance('threshold', threshold, levels);
      const { swing } = correction;
      const frame = m.instance('frame_scorer', frameScorer, {
        ...(bridgesDropouts ? bridged(m, io, swing) : levels),
        slice,
        threshold: correction.threshold,
        swing,
        mark_leads: io.mark_leads,
      });
      const { score, noise, code, has_start, is_framed } = frame;
      const { open } = m.instance('signal_detector', squelch, {
        score,
        noise,
        strobe: frame.valid,
        slice,
        gone: correction.gone.or(io.forget),
        open: io.open,
      });
      const picker = m.instance('frame_picker', framePicker, {
        strobe: frame.valid,
        score,
        swing,
        code,
        has_start,
        is_framed,
        forget: io.forget,
        is_wanted: open.or(io.squelch.not()),
      });
      const { leads, better_earlier, better_later, taken, is_expected } = picker;
      m.instance('flywheel', flywheel, { strobe, leads, better_earlier, better_later, taken, is_expected });
      m.drive(frame.is_expected, is_expected);
      m.instance('regenerator', regenerator, {
        code: picker.best_code,
        load: taken.and(picker.prints),
        strobe,
        forget: io.forget,
        line: io.line,
      });
    },
  );
