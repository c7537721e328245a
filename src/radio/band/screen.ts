import { bit, module, output, outputRegister, select, unsigned } from 'markspace';
import { VGA_FRAME } from 'markspace/parts';
import { addText } from '../ikunullius/ikunullius.js';
import { screenInputs } from '../ikunullius/screen-bus.js';
import { picture, writtenInputs } from './picture.js';

/** The picture is 512 pixels wide, in the middle. The count starts so far before it, less its look-up's delay. */
const BEFORE_PICTURE = 64 - 2;
const X = unsigned(10);

export const bandScreen = module(
  'band_screen',
  'The 16 lines of text in the upper half of the screen, and the picture of the band in the lower.',
  { write: screenInputs, written: writtenInputs, hsync: output(bit), vsync: output(bit), green: outputRegister(bit) },
  (m, io) => {
    const { beam, dot, ends } = addText(m, io, { height: VGA_FRAME.visible / 2, spareCycles: 1, isTight: true });
    const isLower = m.register('is_lower', bit);
    const x = m.register('x', X);
    const y = m.register('y', unsigned(8));
    m.when(beam.visible_row.not(), () => m.next(isLower, 0)).elseWhen(ends, () => m.next(isLower, 1));
    m.next(x, select(beam.visible, x.increment(), 2 ** X.width - BEFORE_PICTURE));
    m.when(isLower.not(), () => m.next(y, 0)).elseWhen(beam.row_end, () => m.next(y, y.increment()));

    const { lit } = m.instance('picture', picture, { written: io.written, x: x.low(X.width - 1), y });
    const isInside = ['was_inside', 'is_fetched', 'is_inside'].reduce(
      (late, name) => m.delay(name, late),
      x.high(1).not(),
    );
    m.next(io.green, select(isLower, lit.and(isInside), dot));
  },
);
