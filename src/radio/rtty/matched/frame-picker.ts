import { allOf, bit, input, module, named, output, outputRegister, range, select } from 'markspace';
import { CODE, LEVEL, nearlyNegated, SCORE } from './formats.js';

/** A frame is taken when none has beaten it for this many slices. The next start edge is at least 32 away. */
export const WAIT_SLICES = 20;
/** Room for a fast sender with one stop bit, and still a whole stop bit for the receiver behind us to sample. */
const SHORTEST_CHARACTER_SLICES = 106;
/** After this many characters in a row with a better frame inside them, the framing is wrong. */
const MOST_DOUBTS = 2;

export const framePicker = module(
  'frame_picker',
  'Picks the characters from the scored frames. A frame that comes when the flywheel expects it has a lead ' +
    'of one swing over the others, and needs no more than a start bit.',
  {
    strobe: input(bit).describe('Once a slice. The other inputs hold from then until the next.'),
    score: input(SCORE),
    swing: input(LEVEL),
    code: input(CODE),
    has_start: input(bit),
    is_framed: input(bit),
    is_expected: input(bit),
    is_wanted: input(bit).describe(
      'Low while the squelch is closed. No frame is picked then, so noise neither teaches the flywheel nor hides a start.',
    ),
    forget: input(bit, { idle: 0 }),
    leads: outputRegister(bit).describe("High for one cycle when this slice's frame becomes the best so far."),
    better_later: outputRegister(bit).describe(
      "High for one cycle when this slice's frame loses only by the expected frame's lead.",
    ),
    better_earlier: outputRegister(bit).describe('With leads: it wins only by its lead.'),
    taken: outputRegister(bit).describe('High for one cycle, WAIT_SLICES after the last leads.'),
    prints: output(bit).describe('With taken: the character is to be printed.'),
    best_code: outputRegister(CODE),
  },
  (m, io) => {
    const bestScore = m.register('best_score', SCORE);
    const bestWasExpected = m.register('best_was_expected', bit);
    const age = m.register('age', range(SHORTEST_CHARACTER_SLICES + 1));
    const waiting = m.register('waiting', bit);
    const overlaps = m.register('overlaps', bit);
    const sawRival = m.register('saw_rival', bit);
    const doubts = m.register('doubts', range(MOST_DOUBTS + 1));

    const isOld = m.wire('is_old', age.eq(named({ SHORTEST_CHARACTER_SLICES })));
    m.when(io.strobe.and(isOld.not()), () => m.next(age, age.increment()));
    const gain = m.delay('gain', io.score.sub(bestScore), { enable: io.strobe });
    const weighing = m.delay('weighing', io.strobe);

    const mustBeatLead = m.wire('must_beat_lead', bestWasExpected.or(waiting.not()));
    const handicap = m.wire('handicap', select(mustBeatLead, nearlyNegated(io.swing), 0));
    const lead = m.wire('lead', select(io.is_expected, io.swing, handicap));
    const wins = m.delay('wins', gain.add(lead).isNegative().not(), { enable: weighing });
    const startsOnTime = m.wire('starts_on_time', io.is_expected.and(io.has_start));
    const looksWhole = m.wire('looks_whole', io.is_framed.or(startsOnTime));
    const isCandidate = m.delay('is_candidate', io.is_wanted.and(looksWhole));
    const deciding = m.delay('deciding', weighing);

    const isRival = m.wire('is_rival', allOf(waiting.not(), isOld.not(), io.is_wanted, io.is_framed, wins));
    const reframes = m.wire('reframes', isRival.and(doubts.eq(named({ MOST_DOUBTS }))));
    const hasRoom = m.wire('has_room', select(waiting, wins, isOld));
    const leads = m.wire('takes_lead', reframes.or(isCandidate.and(hasRoom)));
    const scoresLess = m.wire('scores_less', gain.isNegative());

    m.next(io.leads, deciding.and(leads));
    m.next(io.better_earlier, waiting.and(scoresLess));
    m.next(io.better_later, allOf(deciding, waiting, leads.not(), scoresLess.not()));
    m.next(io.taken, allOf(deciding, waiting, leads.not(), age.eq(named({ WAIT_SLICES }))));
    m.when(deciding.and(isRival), () => m.next(sawRival, 1));

    m.when(io.leads, () => {
      m.next(bestScore, io.score);
      m.next(io.best_code, io.code);
      m.next(bestWasExpected, io.is_expected);
      m.next(age, 0);
      m.next(waiting, 1);
      m.when(waiting.not(), () => m.next(overlaps, isOld.not()));
    });
    m.drive(io.prints, overlaps.not());
    m.when(io.taken.or(io.forget), () => {
      m.next(waiting, 0);
      m.next(sawRival, 0);
      m.next(doubts, select(sawRival.and(overlaps.not()), doubts.increment(), 0));
    });
  },
);
