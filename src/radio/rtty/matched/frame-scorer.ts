import { allOf, bit, concat, input, module, named, output, outputRegister, range, select, unsigned } from 'markspace';
import { BALANCE, CODE, FRAME_BITS, LEVEL, nearlyNegated, NOISE, SCORE, SLICE, SLICES_PER_BIT } from './formats.js';

/** Places in a frame, counted back from its newest bit. */
const STOP = 0;
const START = FRAME_BITS - 2;
const BEFORE = FRAME_BITS - 1;
/**
 * A start bit has to lie a quarter of the swing into space, and the bit before it as far into mark. The noise
 * around a transmission does neither.
 * Where a character is expected it may lie as far into mark, since losing it would also lose the framing.
 */
const START_MARGIN_SHIFT = 2;
/** Each level has lost about one step to rounding down, which would make faint noise look like a clean signal. */
const ROUNDING_NOISE = FRAME_BITS;

export const frameScorer = module(
  'frame_scorer',
  "Asks in every slice how well a character would fit if its stop bit ended now. With each bit's distance " +
    'from the threshold as d: score = d(before) - d(start) + the sum of |d(data)| + d(stop).',
  {
    mark_level: input(LEVEL),
    space_level: input(LEVEL),
    strobe: input(bit),
    slice: input(SLICE),
    threshold: input(BALANCE),
    swing: input(LEVEL),
    is_expected: input(bit).describe('From the flywheel, two cycles after strobe.'),
    mark_leads: output(bit).describe('Which tone is stronger now.'),
    valid: outputRegister(bit).describe(
      'High for one cycle when the outputs below are ready. They hold until the next strobe.',
    ),
    score: outputRegister(SCORE),
    noise: outputRegister(NOISE).describe("The weaker tone's level, added over the frame."),
    code: output(CODE),
    has_start: outputRegister(bit),
    is_framed: output(bit).describe('A start bit, with mark before it and in the stop bit.'),
  },
  (m, io) => {
    const depth = FRAME_BITS * SLICES_PER_BIT;
    const balances = m.ram('balances', BALANCE, depth, { readDuringWrite: 'unspecified' });
    const weakerLevels = m.ram('weaker_levels', LEVEL, depth, { readDuringWrite: 'unspecified' });
    const place = m.register('place', range(FRAME_BITS));
    const reading = m.register('reading', bit);
    const marks = m.register('marks', unsigned(FRAME_BITS));

    const balanceNow = m.wire('balance_now', io.mark_level.sub(io.space_level));
    m.drive(io.mark_leads, balanceNow.isNegative().not());
    m.when(io.strobe, () => {
      balances.write(io.slice, balanceNow);
      weakerLevels.write(io.slice, select(io.mark_leads, io.space_level, io.mark_level));
      m.next(io.score, 0);
      m.next(io.noise, named({ ROUNDING_NOISE }));
      m.next(reading, 1);
    });

    const address = m.wire('address', io.slice.sub(place.shiftLeft(Math.log2(SLICES_PER_BIT))).wrap(SLICE));
    const balance = balances.read('balance', address, { enable: reading });
    const weakerLevel = weakerLevels.read('weaker_level', address, { enable: reading });
    m.when(reading, () => {
      m.next(place, place.increment());
      m.next(reading, place.ne(named({ BEFORE })));
    });
    const measuring = m.delay('measuring', reading);
    const measuredPlace = m.delay('measured_place', place);

    const distance = m.delay('distance', balance.sub(io.threshold), { enable: measuring });
    m.when(measuring, () => m.next(io.noise, io.noise.add(weakerLevel).wrap(NOISE)));
    const adding = m.delay('adding', measuring);
    const isStart = m.delay('is_start', measuredPlace.eq(named({ START })));
    const isData = m.delay('is_data', measuredPlace.isOneOf(STOP, START, BEFORE).not());

    const evidence = select(isStart.or(isData.and(distance.isNegative())), nearlyNegated(distance), distance);
    const margin = io.swing.shiftRight(START_MARGIN_SHIFT);
    const startOffset = m.wire(
      'start_offset',
      select(isStart.and(io.is_expected.not()), margin, nearlyNegated(margin)),
    );
    const isSpace = m.wire('is_space', distance.add(startOffset).isNegative());
    m.when(isStart, () => m.next(io.has_start, isSpace));
    const isSilent = m.delay('is_silent', weakerLevel.eq(0), { enable: measuring });
    const hasMarkBefore = m
      .delay('has_mark_before', select(isSilent, distance.isNegative(), isSpace).not(), { enable: adding })
      .describe('A signal may start out of silence with its start bit.');
    m.when(adding, () => {
      m.next(io.score, io.score.add(evidence).wrap(SCORE));
      m.next(marks, concat(marks, distance.isNegative().not()).low(FRAME_BITS));
    });
    m.next(io.valid, adding.and(measuring.not()));

    const byPlace = marks.reverse();
    m.drive(io.code, byPlace.bits(START - 1, STOP + 1).reverse());
    m.drive(io.is_framed, allOf(hasMarkBefore, io.has_start, byPlace.bit(STOP)));
  },
);
