import { bit, input, module, outputRegister } from 'markspace';
import { VIDEO } from './signal.js';

/** The line changes at an eighth of the swing beyond the centre. */
const HYSTERESIS_BITS = 3;
/** The original's 470 Ω trimmer: it leans just enough that no signal is mark. In the steps of a sample. */
const LEAN_TO_MARK = 3;

export const slicer = module(
  'slicer',
  'A Schmitt trigger. line is 1 for mark.',
  { centred: input(VIDEO), swing: input(VIDEO), strobe: input(bit), line: outputRegister(bit, 1) },
  (m, io) => {
    const leaning = m.delay('leaning', io.centred.add(LEAN_TO_MARK), { enable: io.strobe });
    const hysteresis = io.swing.shiftRight(HYSTERESIS_BITS);
    m.when(m.delay('leaned', io.strobe), () => {
      m.when(leaning.gt(hysteresis), () => m.next(io.line, 1)).elseWhen(leaning.add(hysteresis).isNegative(), () =>
        m.next(io.line, 0),
      );
    });
  },
);
