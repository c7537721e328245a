import { bit, concat, input, module, outputRegister, select, unsigned } from 'markspace';
import { WORD } from '../sequencer/instructions.js';
import { OUT, PICTURE, STRIP } from './ports.js';

const SHADE = unsigned(Math.log2(PICTURE.shades));
const DOTS_IN_WORD = 4;
const ROW = unsigned(8);
/** The marks of the tones lie above the waterfall, and take so many rows of the screen. */
const MARK_ROWS = 8;
/** An ordered dither: a pixel is lit where its shade is above this. */
const THRESHOLDS = [0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 14, 7, 13, 5];

/** What the band receiver's program writes. */
export const writtenInputs = { valid: input(bit), port: input(unsigned(4)), data: input(WORD) };

export const picture = module(
  'picture',
  'The waterfall and the Hell strip, 256 dots wide. A dot is two pixels, and its shade is how many pixels around it are lit.',
  {
    written: writtenInputs,
    x: input(unsigned(9)),
    y: input(ROW).describe('The marks come first, then the waterfall, and from row 128 the strip.'),
    lit: outputRegister(bit).describe('Three cycles after x. y has to come a cycle sooner.'),
  },
  (m, io) => {
    const { valid, port, data } = io.written;
    const writes = (name: keyof typeof OUT) => valid.and(port.eq(OUT[name]));
    const depth = PICTURE.columns ** 2 / DOTS_IN_WORD;
    const dots = m.ram('dots', WORD, depth, { contents: 'unspecified', readDuringWrite: 'unspecified' });

    const place = m.register('place', WORD);
    const isCleared = m.register('is_cleared', bit).describe('SPRAM wakes up with anything in it.');
    m.when(isCleared.not(), () => {
      m.next(place, place.increment());
      m.next(isCleared, place.all());
    }).elseWhen(writes('place'), () => m.next(place, data));
    const isWriting = m.delay('is_writing', isCleared.not().or(writes('shade')), { initial: 1 });
    const shade = m.delay('shade', select(isCleared, data.low(SHADE.width), 0), { enable: valid.or(isCleared.not()) });

    const newest = m.delay('newest_row', data.high(ROW.width).low(ROW.width - 1), { enable: writes('scroll') });
    const scrolled = m.wire('scrolled', io.y.sub(MARK_ROWS).add(newest).wrap(newest.shape));
    const row = m.delay(
      'row',
      select(io.y.lt(MARK_ROWS), PICTURE.marksRow, select(io.y.lt(STRIP.firstRow), scrolled, io.y)),
    );

    // A write takes the beam's turn, which repeats one pixel for one frame.
    const address = select(isWriting, place.high(dots.address.width), concat(row, io.x.high(6)));
    const lanes = m.table('lanes', unsigned(DOTS_IN_WORD), place.low(2), [1, 2, 4, 8]);
    dots.write(address, shade.repeat(DOTS_IN_WORD), { enable: isWriting, lanes });
    const word = dots.read('word', address, { enable: isWriting.not() });

    const inWord = m.delay('in_word', io.x.low(3));
    const shown = m.delay('shown', word.shiftRight(inWord.high(2).shiftLeft(2)).low(SHADE.width));
    const threshold = m.table('threshold', SHADE, concat(io.y.low(2), inWord.low(2)), THRESHOLDS);
    m.next(io.lit, shown.gt(threshold));
  },
);
