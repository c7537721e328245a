import { bit, input, module, source } from 'markspace';
import { SCREEN_CODE } from '../ikunullius/screen-bus.js';

export const printGate = module(
  'print_gate',
  'Offers each printable character to the screen, and keeps it waiting while a line is being erased.',
  {
    decoded: input(bit),
    printable: input(bit).describe('These two have to hold until the next decoded.'),
    code: input(SCREEN_CODE),
    characters: source(SCREEN_CODE),
  },
  (m, io) => {
    const waiting = m.register('waiting', bit);

    m.drive(io.characters.valid, io.printable.and(io.decoded.or(waiting)));
    m.drive(io.characters.data, io.code);
    m.next(waiting, io.characters.valid.and(io.characters.ready.not()));
  },
);
