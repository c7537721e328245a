import { bit, input, module, named, outputRegister, select, unsigned, type Value } from 'markspace';
import { BALANCE, endsBit, LEVEL, nearlyNegated, SLICE } from './formats.js';

/** A peak loses a sixteenth in each bit time, which outlasts a character and still follows a fade. */
const DECAY_SHIFT = 4;
const FAINT_SHIFT = 1;
/** The threshold is half the swing where one tone has a sixth of the other's strength. */
const BOTH_SHIFT = 1;
const GONE_SLICES = 40;
const GONE_SHIFT = 2;

export const threshold = module(
  'threshold',
  'Threshold correction. With tones of like strength the best threshold is zero, and a correction only adds ' +
    "noise. So it starts when one tone's peak is under half the other's, and reaches half the stronger when " +
    'the weaker is gone.',
  {
    mark_level: input(LEVEL),
    space_level: input(LEVEL),
    strobe: input(bit),
    slice: input(SLICE),
    threshold: outputRegister(BALANCE).describe('Both outputs are new two cycles after strobe.'),
    swing: outputRegister(LEVEL).describe('How far a clean bit lies from the threshold.'),
    gone: outputRegister(bit).describe(
      'High for one cycle when both tones have been far below their peaks for two and a half bits.',
    ),
  },
  (m, io) => {
    const peakOf = (name: string, level: Value): Value => {
      const peak = m.register(name, LEVEL);
      const decayed = peak.add(peak.shiftRight(DECAY_SHIFT).extend(LEVEL.width).not()).wrap(LEVEL);
      m.when(io.strobe, () => {
        m.when(level.ge(peak), () => m.next(peak, level)).elseWhen(endsBit(io.slice), () => m.next(peak, decayed));
      });
      // The next station may be far weaker.
      m.when(io.gone, () => m.next(peak, peak.shiftRight(GONE_SHIFT)));
      return peak;
    };
    const mark = peakOf('mark_peak', io.mark_level);
    const space = peakOf('space_peak', io.space_level);

    // A signal with one tone faded out would otherwise end in every run of that tone.
    const offCentre = m.wire(
      'off_centre',
      select(io.threshold.isNegative(), nearlyNegated(io.threshold), io.threshold),
    );
    const hasBoth = m.delay('has_both', offCentre.low(LEVEL.width - 1).lt(io.swing.shiftRight(BOTH_SHIFT)));
    const either = m.wire('either', io.mark_level.or(io.space_level));
    const isFaint = m.delay('is_faint', hasBoth.and(either.lt(io.swing.shiftRight(FAINT_SHIFT))));
    const faintSlices = m.register('faint_slices', unsigned(6));
    const hasEnded = m.wire('has_ended', faintSlices.eq(named({ GONE_SLICES })));
    m.when(io.strobe, () => {
      m.when(hasEnded, () => m.next(faintSlices, 0))
        .elseWhen(isFaint, () => m.next(faintSlices, faintSlices.increment()))
        .elseWhen(faintSlices.any(), () => m.next(faintSlices, faintSlices.decrement()));
    });
    m.next(io.gone, io.strobe.and(hasEnded));

    const spaceLacks = m.wire('space_lacks', mark.shiftRight(1).sub(space));
    const markSpares = m.wire('mark_spares', mark.sub(space.shiftRight(1)));
    m.next(io.threshold, select(markSpares.isNegative(), markSpares, spaceLacks.saturate(LEVEL)));
    m.next(io.swing, mark.add(space).shiftRight(1));
  },
);
