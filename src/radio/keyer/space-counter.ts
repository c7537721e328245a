import { bit, input, module, output, range } from 'markspace';

/** One more than a word space. */
export const CLOSING_SPACE = 8;

export const spaceCounter = module(
  'space_counter',
  'Counts the bits of space since the last mark.',
  {
    step: input(bit).describe('High for one cycle with each bit.'),
    mark: input(bit),
    clear: input(bit),
    rested: output(bit).describe('A whole dot time of space lies before the present bit.'),
    ended: output(bit).describe('The space is long enough to end a message.'),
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
