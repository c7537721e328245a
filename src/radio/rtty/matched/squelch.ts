import { bit, input, module, named, output, range, select } from 'markspace';
import { NOISE, SCORE, SLICE, SLICES_PER_BIT } from './formats.js';

// A frame's grade is its score over its noise. The best in eight bit times is typically 1.5 in noise alone, where it
// is fair in one case of 8 and good in one of 270. It is 3.2 at an SNR of -8 dB, and 4.1 at -6 dB.
const FAIR = 2;
const GOOD = 3;
const CLEAN = 4;
/** Earlier frames reach back before reset, or into a signal that has gone, and would pass for clean ones. */
const HISTORY_SLICES = 7 * SLICES_PER_BIT;

export const squelch = module(
  'matched_squelch',
  "Tells a signal from noise by the frames' grade, whatever the audio level. One clean frame opens it at " +
    'once. Otherwise it goes by the best frame in each eight bit times: two good ones open it, and two poor ' +
    'ones close it.',
  {
    score: input(SCORE).describe('Both hold for five cycles from strobe.'),
    noise: input(NOISE),
    strobe: input(bit),
    slice: input(SLICE),
    gone: input(bit, { idle: 0 }).describe('Closes it at once.'),
    open: output(bit),
  },
  (m, io) => {
    // After reset, the level filter adds nothing to the wait.
    const history = m.register('history', range(HISTORY_SLICES + 1), SLICES_PER_BIT);
    const hasHistory = m.wire('has_history', history.eq(named({ HISTORY_SLICES })));
    m.when(io.gone, () => m.next(history, 0)).elseWhen(io.strobe.and(hasHistory.not()), () =>
      m.next(history, history.increment()),
    );

    const rest = m
      .register('rest', SCORE)
      .describe('Division by subtracting, which takes one adder. grade is how often the noise has been taken away.');
    const grade = m.register('grade', range(CLEAN + 2));
    const dividing = m.register('dividing', bit);
    const reached = m.wire('reached', dividing.and(rest.isNegative().not()));
    m.when(io.strobe.or(dividing), () => {
      m.next(rest, select(io.strobe, io.score, rest.sub(io.noise).wrap(SCORE)));
      m.next(grade, select(io.strobe, 0, grade.increment()));
      m.next(dividing, select(io.strobe, hasHistory, reached.and(grade.ne(named({ CLEAN })))));
    });

    const state = m.machine('state', ['closed', 'hopeful', 'open', 'doubtful']);
    const sawFair = m.register('saw_fair', bit);
    const sawGood = m.register('saw_good', bit);
    m.when(io.strobe.and(io.slice.all()), () => {
      m.when(sawGood.and(state.is('closed')), () => m.next(state, 'hopeful'))
        .elseWhen(sawGood, () => m.next(state, 'open'))
        .elseWhen(sawFair.not().and(state.is('open')), () => m.next(state, 'doubtful'))
        .elseWhen(sawFair.not(), () => m.next(state, 'closed'));
      m.next(sawFair, 0);
      m.next(sawGood, 0);
    });
    m.when(reached.and(grade.eq(named({ FAIR }))), () => m.next(sawFair, 1));
    m.when(reached.and(grade.eq(named({ GOOD }))), () => m.next(sawGood, 1));
    m.when(reached.and(grade.eq(named({ CLEAN }))), () => m.next(state, 'open'));
    m.when(io.gone, () => {
      m.next(state, 'closed');
      m.next(sawGood, 0);
    });
    m.drive(io.open, state.is('open', 'doubtful'));
  },
);
