import { bit, input, module, outputRegister } from 'markspace';
import { BAUD_STEP, SLICE } from './formats.js';

export const sliceClock = module(
  'slice_clock',
  'Cuts the samples into slices. Both outputs change just after strobe, and hold until the next.',
  { strobe: input(bit), baud_step: input(BAUD_STEP), ends_slice: outputRegister(bit), slice: outputRegister(SLICE) },
  (m, io) => {
    const phase = m.register('phase', BAUD_STEP);
    const advanced = m.wire('advanced', phase.add(io.baud_step));
    m.when(io.strobe, () => {
      m.next(phase, advanced.wrap(BAUD_STEP));
      m.next(io.ends_slice, advanced.high(1));
      m.when(io.ends_slice, () => m.next(io.slice, io.slice.increment()));
    });
  },
);
