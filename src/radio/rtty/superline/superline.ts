import { bit, input, InputError, module, output, select } from 'markspace';
import { SAMPLE, sampleInputs } from 'markspace/parts';
import { adder } from './adder.js';
import { channelFilters, KNOB, KNOB_MIDDLE } from './channel-filters.js';
import { detector } from './detector.js';
import { inputFilter } from './input-filter.js';
import { limiter } from './limiter.js';
import { lowPass } from './low-pass.js';
import { filterWidthHz, LEVEL, separationProblem, type RttySignal } from './signal.js';
import { slicer } from './slicer.js';
import { squelch } from './squelch.js';
import { thresholdCorrection } from './threshold-correction.js';
import { tuningIndicator } from './tuning-indicator.js';

/** Under this many widths between the tones, each filter passes nearly half of the other tone. */
const CLOSE_SHIFT_WIDTHS = 1.5;

const PORTS = {
  /** Strobes are at least 128 cycles apart. */
  ...sampleInputs,
  input_filter: input(bit, { idle: 0 }),
  limiter: input(bit, { idle: 0 }),
  reverse: input(bit, { idle: 0 }),
  squelch: input(bit, { idle: 0 }),
  space_knob: input(KNOB, { idle: KNOB_MIDDLE }),
  line: output(bit).describe('1 for mark. The squelch delays it.'),
  open: output(bit).describe('High while the squelch hears a signal, whether it is switched in or not.'),
  mark_scope: output(SAMPLE),
  space_scope: output(SAMPLE),
  mark_lamp: output(bit),
  space_lamp: output(bit),
};

/** The Superline MK III: receiver audio to a teleprinter line. Each block hands a strobe to the next. */
export function superline(signal: RttySignal) {
  const problem = separationProblem(signal);
  if (problem) throw new InputError(problem);
  const { markHz, spaceHz, baud } = signal;
  const isClose = Math.abs(markHz - spaceHz) < CLOSE_SHIFT_WIDTHS * filterWidthHz(baud);

  return module('superline', 'The Superline MK III: receiver audio to a teleprinter line.', PORTS, (m, io) => {
    const { sample, strobe } = io;
    const filtered = m.instance('input_stage', inputFilter(signal), { sample, strobe, switched_in: io.input_filter });
    const limited = m.instance('limiter_stage', limiter(baud), { ...filtered.out, switched_in: io.limiter });
    const channels = m.instance('channel_filters', channelFilters(signal), { ...limited.out, knob: io.space_knob });
    const mark = m.instance('mark_detector', detector(baud), { sample: channels.mark, strobe: channels.filtered });
    const space = m.instance('space_detector', detector(baud), { sample: channels.space, strobe: channels.filtered });
    const sum = m.instance('adder', adder, {
      mark: mark.level,
      space: space.level,
      strobe: mark.detected,
      reverse: io.reverse,
    });
    const low = m.instance('low_pass', lowPass(filterWidthHz(baud)), { video: sum.video, strobe: sum.added });
    const atc = m.instance('atc', thresholdCorrection(baud), { video: low.smooth, strobe: low.smoothed });
    const sliced = m.instance('slicer', slicer, { centred: atc.centred, swing: atc.swing, strobe: atc.corrected });

    const lamps = m.instance('indicator', tuningIndicator(LEVEL, isClose ? 1.5 : 2), {
      mark_level: mark.level,
      space_level: space.level,
      strobe: mark.detected,
    });
    m.instance('squelch_stage', squelch(baud), {
      line_in: sliced.line,
      one_tone: lamps.mark.or(lamps.space),
      strobe: atc.corrected,
      switched_in: io.squelch,
      heard: io.open,
      line: io.line,
    });
    m.drive(io.mark_scope, channels.mark);
    m.drive(io.space_scope, channels.space);
    m.drive(io.mark_lamp, select(io.reverse, lamps.space, lamps.mark));
    m.drive(io.space_lamp, select(io.reverse, lamps.mark, lamps.space));
  });
}
