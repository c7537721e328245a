import { allOf, bit, input, module, outputRegister } from 'markspace';

/** Passes a character only if its stop bit is a mark, which halves what noise prints. */
export const stopBitCheck = module(
  'stop_bit_check',
  {
    line: input(bit),
    complete: input(bit),
    stop_sample: input(bit),
    /** High for one cycle, 6.4 bits after the start edge. */
    data_valid: outputRegister(bit),
  },
  (m, io) => m.next(io.data_valid, allOf(io.complete, io.stop_sample, io.line)),
);
