import { bit, input, module, output, range } from 'markspace';

/** One more than a word space. */
export const CLOSING_SPACE = 8;

/** Counts the bits of space since the last mark. */
export const spaceCounter = module(
  'space_counter',
  {
    /** High for one cycle with each bit. */
    step: input(bit),
    mark: input(bit),
    clear: input(bit),
    /** A whole dot time of space lies before the present bit. */
    rested: output(bit),
    /** The space is long enough to end a message. */
    ended: output(bit),
  },
  (m, io) => {
    const spaces = m.register('spaces', range(CLOSING_SPACE + 1));
    m.drive(io.rested, spaces.shiftRight(1).any());
    m.drive(io.ended, spaces.high(1));
    m.when(io.clear.or(io.step.and(io.mark)), () => m.next(spaces, 0)).elseWhen(io.step.and(io.ended.not()), () =>
      m.next(spaces, spaces.increment()),
    );
  },
);
