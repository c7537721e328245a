import { bit, concat, constant, input, module, outputRegister, range } from 'markspace';
import { CODE, SLICES_PER_BIT } from './formats.js';

const MARK = constant(1);

export const regenerator = module(
  'regenerator',
  'Sends each character on as a clean line signal: a start bit at load, five data bits, then mark until the next.',
  {
    code: input(CODE),
    load: input(bit),
    strobe: input(bit),
    forget: input(bit, { idle: 0 }),
    line: outputRegister(bit, 1),
  },
  (m, io) => {
    const unsent = m.register('unsent', CODE, 2 ** CODE.width - 1);
    const slices = m.register('slices', range(SLICES_PER_BIT));
    m.when(io.forget, () => {
      m.next(io.line, 1);
      m.next(unsent, 2 ** CODE.width - 1);
    })
      .elseWhen(io.load, () => {
        m.next(io.line, 0);
        m.next(unsent, io.code);
        m.next(slices, 0);
      })
      .elseWhen(io.strobe, () => {
        m.next(slices, slices.increment());
        m.when(slices.all(), () => {
          m.next(io.line, unsent.bit(0));
          m.next(unsent, concat(MARK, unsent.shiftRight(1)));
        });
      });
  },
);
