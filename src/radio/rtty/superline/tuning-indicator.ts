import { bit, input, module, outputRegister, type Shape, type Value } from 'markspace';

/** The lowest bits of a level are rounding noise. */
const USEFUL_BITS = 10;

export const tuningIndicator = (level: Shape, ratio: 1.5 | 2) =>
  module(
    'tuning_indicator',
    'The SI-1 accessory: a lamp for each tone, lit while that tone is ratio times as strong as the other. A ' +
      'signal in tune makes them flicker in turn. Noise, or a tone between the filters, leaves them dim.',
    {
      mark_level: input(level),
      space_level: input(level),
      strobe: input(bit),
      mark: outputRegister(bit),
      space: outputRegister(bit),
    },
    (m, io) => {
      const timesRatio = (other: Value): Value => (ratio === 2 ? other.shiftLeft(1) : other.add(other.shiftRight(1)));
      const [mark, space] = [io.mark_level, io.space_level].map((own) => own.high(Math.min(USEFUL_BITS, level.width)));
      m.when(io.strobe, () => {
        m.next(io.mark, mark.gt(timesRatio(space)));
        m.next(io.space, space.gt(timesRatio(mark)));
      });
    },
  );
