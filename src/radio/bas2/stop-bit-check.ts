import { allOf, bit, input, module, outputRegister } from 'markspace';

export const stopBitCheck = module(
  'stop_bit_check',
  'Passes a character only if its stop bit is a mark, which halves what noise prints.',
  {
    line: input(bit),
    complete: input(bit),
    stop_sample: input(bit),
    data_valid: outputRegister(bit).describe('High for one cycle, 6.4 bits after the start edge.'),
  },
  (m, io) => m.next(io.data_valid, allOf(io.complete, io.stop_sample, io.line)),
);
