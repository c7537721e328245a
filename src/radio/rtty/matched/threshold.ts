import { bit, input, module, outputRegister, select, type Value } from 'markspace';
import { BALANCE, endsBit, LEVEL, SLICE } from './formats.js';

/** A peak loses a sixteenth in each bit time, which outlasts a character and still follows a fade. */
const DECAY_SHIFT = 4;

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
  },
  (m, io) => {
    const peakOf = (name: string, level: Value): Value => {
      const peak = m.register(name, LEVEL);
      const decayed = peak.sub(peak.shiftRight(DECAY_SHIFT)).sub(1).wrap(LEVEL);
      m.when(io.strobe, () => {
        m.when(level.ge(peak), () => m.next(peak, level)).elseWhen(endsBit(io.slice), () => m.next(peak, decayed));
      });
      return peak;
    };
    const mark = peakOf('mark_peak', io.mark_level);
    const space = peakOf('space_peak', io.space_level);

    const spaceLacks = m.wire('space_lacks', mark.shiftRight(1).sub(space));
    const markSpares = m.wire('mark_spares', mark.sub(space.shiftRight(1)));
    m.next(io.threshold, select(markSpares.isNegative(), markSpares, spaceLacks.saturate(LEVEL)));
    m.next(io.swing, mark.add(space).shiftRight(1));
  },
);
