import { bit, input, module, outputRegister } from 'markspace';

/** Remembers whether the sender is in letters or in figures. It starts in letters. */
export const shiftLatch = module(
  'shift_latch',
  {
    /** The three flags count in this cycle only. */
    decoded: input(bit),
    ltrs: input(bit),
    figs: input(bit),
    space: input(bit),
    /** Unshift on space. */
    uos: input(bit),
    /** The buttons, which win for as long as they are held. */
    force_letters: input(bit),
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
