import { concat, bit, input, module, named, output, outputRegister, select, signed, unsigned } from 'markspace';
import { SAMPLE, sampleInputs } from 'markspace/parts';
import { LEVEL, nearlyNegated } from '../rtty/matched/formats.js';
import { FLAT_WEIGHT, WEIGHT, WEIGHTS, WINDOW_POINTS } from './windows.js';

/** A frequency, as the part of a turn that one sample takes. One unit is 0.12 Hz. */
export const STEP = unsigned(16);
/** A sample's number. It goes round in four seconds. */
export const TIME = unsigned(15);
const WAVE = signed(8);
const ANGLES = 256;
/** A full-scale square wave under the longest window fits. */
const SUM = signed(28);
const DROPPED_BITS = { weighted: 6, sum: 12 };

const WAVES = Array.from({ length: ANGLES }, (_, angle) =>
  [Math.cos, Math.sin].reduce(
    (both, wave) => both * 256 + (Math.round(127 * wave((2 * Math.PI * angle) / ANGLES)) & 255),
    0,
  ),
);

/** `depth` is how many samples it keeps. */
export const correlator = (depth: number) =>
  module(
    'correlator',
    'Measures one frequency in a stretch of the stored audio: the sum of sample × window × cosine, and the same with the sine. It takes a sample in each cycle. Every filter of the receiver is one such measurement.',
    {
      ...sampleInputs,
      now: outputRegister(TIME).describe('The number of the next sample to come.'),
      end: input(TIME).describe('The stretch ends just before this sample. These three hold while wanted is high.'),
      step: input(STEP),
      window: input(unsigned(16)).describe('One of WINDOW, plus its step.'),
      wanted: input(bit),
      done: outputRegister(bit).describe('High for one cycle. The sums then hold until the next measurement.'),
      shows_sine: input(bit),
      size: output(LEVEL).describe(
        'Of one of the two sums. A full-scale sine over one bit at 45 Bd gives 55% of the range.',
      ),
    },
    (m, io) => {
      // On an UltraPlus, a deep store goes into SPRAM.
      const audio = m.ram('audio', SAMPLE, depth, { contents: 'unspecified' });
      const state = m.machine('state', ['idle', 'reading', 'draining']);
      const place = m.register('place', audio.address);
      const phase = m.register('phase', STEP);
      const progress = m.register('progress', unsigned(16)).describe('Through the window.');
      const isFull = m
        .register('is_full', bit)
        .describe('Until then, what lies before the first sample counts as silence.');
      const newest = io.now.low(place.width);

      const before = m.wire('before', place.decrement());
      const isPastFirst = m.wire('is_past_first', isFull.not().and(before.ge(newest)));
      const reads = m.wire('reads', state.is('reading').and(io.strobe.not()).and(isPastFirst.not()));
      const address = m.wire('address', select(io.strobe, newest, before));
      audio.write(address, io.sample, { enable: io.strobe });
      m.when(io.strobe, () => {
        m.next(io.now, io.now.increment());
        m.when(newest.all(), () => m.next(isFull, 1));
      });

      const point = concat(io.window.bit(14), progress.high(Math.log2(WINDOW_POINTS)));
      const stored = audio.read('stored', address, { enable: reads });
      const shaped = m.rom('weights', WEIGHT, WEIGHTS).read('shaped', point, { enable: reads });
      const isWeighing = m.delay('is_weighing', reads);
      const weight = m.wire('weight', select(io.window.bit(15), named({ FLAT_WEIGHT }), shaped));
      const weighted = m.delay('weighted', stored.mul(weight).shiftRight(DROPPED_BITS.weighted), {
        enable: isWeighing,
      });
      const waves = m
        .rom('waves', unsigned(2 * WAVE.width), WAVES)
        .read('both', phase.high(Math.log2(ANGLES)), { enable: isWeighing });
      const isAdding = m.delay('is_adding', isWeighing);
      m.when(isWeighing, () => m.next(phase, phase.add(io.step).wrap(STEP)));

      const starts = m.wire('starts', state.is('idle').and(io.wanted).and(io.done.not()));
      const [cosine, sine] = [waves.high(WAVE.width), waves.low(WAVE.width)].map((wave, index) => {
        const name = ['cosine', 'sine'][index];
        const sum = m.register(`${name}_sum`, SUM);
        const product = m.wire(`${name}_product`, weighted.mul(wave.asSigned()));
        m.when(starts, () => m.next(sum, 0)).elseWhen(isAdding, () => m.next(sum, sum.add(product).wrap(SUM)));
        return sum.shiftRight(DROPPED_BITS.sum);
      });
      const shown = m.wire('shown', select(io.shows_sine, sine, cosine));
      const size = m.wire(
        'unsigned_size',
        select(shown.isNegative(), nearlyNegated(shown), shown).low(shown.width - 1),
      );
      m.drive(io.size, size.saturate(LEVEL));

      const advanced = m.wire('advanced', progress.add(io.window.low(14)));
      m.next(io.done, 0);
      m.when(starts, () => {
        m.next(place, io.end.low(place.width));
        m.next(progress, 0);
        m.next(state, 'reading');
      });
      m.when(reads, () => {
        m.next(place, before);
        m.next(progress, advanced.wrap(progress.shape));
      });
      m.when(state.is('reading').and(isPastFirst.or(reads.and(advanced.high(1)))), () => m.next(state, 'draining'));
      m.when(state.is('draining').and(isWeighing.not()), () => {
        m.next(io.done, 1);
        m.next(state, 'idle');
      });
    },
  );
