import { bit, input, module, outputRegister, type Shape, type Value } from '../../hdl/index.js';
import { filterWidthHz, type RttySignal } from './signal.js';

/** Under this many widths between the tones, each filter passes nearly half of the other tone. */
const CLOSE_SHIFT_WIDTHS = 1.5;
/** The lowest bits of a level are rounding noise. */
const USEFUL_BITS = 10;

/**
 * The SI-1 accessory: a lamp for each tone, lit while that tone is clearly the stronger. A signal in tune makes them
 * flicker in turn. Noise, or a tone between the filters, leaves them dim.
 */
export const tuningIndicator = ({ markHz, spaceHz, baud }: RttySignal, level: Shape) =>
  module(
    'tuning_indicator',
    {
      mark_level: input(level),
      space_level: input(level),
      strobe: input(bit),
      mark: outputRegister(bit),
      space: outputRegister(bit),
    },
    (m, io) => {
      const isClose = Math.abs(markHz - spaceHz) < CLOSE_SHIFT_WIDTHS * filterWidthHz(baud);
      const clearlyAbove = (other: Value): Value => (isClose ? other.add(other.shiftRight(1)) : other.shiftLeft(1));
      const [mark, space] = [io.mark_level, io.space_level].map((own) => own.high(Math.min(USEFUL_BITS, level.width)));
      m.when(io.strobe, () => {
        m.next(io.mark, mark.gt(clearlyAbove(space)));
        m.next(io.space, space.gt(clearlyAbove(mark)));
      });
    },
  );
