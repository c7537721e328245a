import { bit, input, module, outputRegister } from 'markspace';

export const shiftLatch = module(
  'shift_latch',
  'Remembers whether the sender is in letters or in figures. It starts in letters.',
  {
    decoded: input(bit).describe('The three flags count in this cycle only.'),
    ltrs: input(bit),
    figs: input(bit),
    space: input(bit),
    uos: input(bit).describe('Unshift on space.'),
    force_letters: input(bit).describe('The buttons, which win for as long as they are held.'),
    force_figures: input(bit),
    figures: outputRegister(bit),
  },
  (m, io) => {
    m.when(io.decoded, () => {
      m.when(io.figs, () => m.next(io.figures, 1));
      m.when(io.ltrs.or(io.space.and(io.uos)), () => m.next(io.figures, 0));
    });
    m.when(io.force_figures, () => m.next(io.figures, 1));
    m.when(io.force_letters, () => m.next(io.figures, 0));
  },
);
