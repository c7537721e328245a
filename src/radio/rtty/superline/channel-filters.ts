import { bit, input, module, output, range } from 'markspace';
import { SAMPLE, sampleInputs } from 'markspace/parts';
import { filterWidthHz, type RttySignal } from './signal.js';
import { stateVariableFilter, TUNING, tuningFor } from './state-variable-filter.js';

const KNOB_STEP_HZ = 10;
const KNOB_REACH_HZ = 140;

/** The space filter's knob: 140 Hz down at position 0, on the tone in the middle, and 140 Hz up at the last. */
export const KNOB_MIDDLE = KNOB_REACH_HZ / KNOB_STEP_HZ;
export const KNOB_LAST = 2 * KNOB_MIDDLE;
export const KNOB = range(KNOB_LAST + 1);

export const channelFilters = ({ markHz, spaceHz, baud }: RttySignal) =>
  module(
    'channel_filters',
    'A filter for each tone. Their outputs are the two axes of the tuning cross.',
    {
      ...sampleInputs,
      knob: input(KNOB, { idle: KNOB_MIDDLE }),
      mark: output(SAMPLE),
      space: output(SAMPLE),
      filtered: output(bit).describe('One cycle, when mark and space are new.'),
    },
    (m, { sample, strobe, ...io }) => {
      const widthHz = filterWidthHz(baud);
      const positionsHz = Array.from({ length: KNOB_LAST + 1 }, (_, at) => spaceHz + (at - KNOB_MIDDLE) * KNOB_STEP_HZ);
      const knobTuning = m.table(
        'knob_tuning',
        TUNING,
        io.knob,
        positionsHz.map((hz) => tuningFor(hz, widthHz)),
      );

      const markFilter = stateVariableFilter('mark_filter', widthHz, [markHz]);
      const spaceFilter = stateVariableFilter('space_filter', widthHz, positionsHz);
      const spaceTuning = m.delay('space_tuning', knobTuning, { enable: strobe });
      const mark = m.instance('mark_filter', markFilter, { sample, strobe, tuning: tuningFor(markHz, widthHz) });
      const space = m.instance('space_filter', spaceFilter, { sample, strobe, tuning: spaceTuning });
      m.drive(io.mark, mark.out.sample);
      m.drive(io.space, space.out.sample);
      m.drive(io.filtered, mark.out.strobe);
    },
  );
