import { bit, concat, input, module, named, outputRegister, select, unsigned, type Value } from 'markspace';
import { CHANNELS, DRIFT, endsBit, SLICE } from './formats.js';

const GREATEST_DRIFT = 2 ** (DRIFT.width - 1) - 1;

export const frequencyTracker = module(
  'frequency_tracker',
  'Follows a mistuned signal. The sums of a tone that is off by 1 Hz turn through four quadrants a second, ' +
    'so each quadrant that the stronger tone passes moves the oscillators one step after it.',
  {
    sum_is_negative: input(bit),
    sum_valid: input(bit),
    mark_leads: input(bit),
    strobe: input(bit).describe('Once a slice, after its four sums.'),
    slice: input(SLICE),
    signal_present: input(bit).describe(
      'While low, the oscillators go back to their set tones by one step a bit, so that noise does not lead them off.',
    ),
    drift: outputRegister(DRIFT),
  },
  (m, io) => {
    const signs = m.register('signs', unsigned(2 * CHANNELS));
    m.when(io.sum_valid, () => m.next(signs, concat(signs, io.sum_is_negative).low(signs.width)));

    const quadrantIn = (four: Value): Value => select(io.mark_leads, four.high(2), four.low(2));
    const before = m.wire('quadrant_before', quadrantIn(signs.high(CHANNELS)));
    const now = m.wire('quadrant', quadrantIn(signs.low(CHANNELS)));
    const turned = m.wire('turned', before.xor(now).parity());
    const toneIsLower = m.wire('tone_is_lower', before.bit(1).eq(now.bit(0)));
    const returning = m.wire('returning', io.signal_present.not().and(endsBit(io.slice)));

    const moving = m.delay('moving', io.strobe.and(turned.or(returning)));
    const down = m.delay('down', select(returning, io.drift.isNegative().not(), toneIsLower), { enable: io.strobe });
    const atLimit = select(down, io.drift.eq(-GREATEST_DRIFT), io.drift.eq(named({ GREATEST_DRIFT })));
    m.when(moving.and(atLimit.not()), () => m.next(io.drift, io.drift.add(select(down, -1, 1)).wrap(DRIFT)));
  },
);
