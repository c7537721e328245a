import { bit, concat, input, module, range, select, unsigned, unsignedFixed } from 'markspace';
import { SAMPLE, SAMPLE_RATE_HZ, sampleInputs, sampleOutputs } from 'markspace/parts';

/** The envelope is the mean size over this much of a bit, but over four samples at least. */
const MEAN_BITS = 0.1;
const LEAST_LEAK_BITS = 2;
/** In the steps of a sample. Limiting sets in about 50 dB below full scale. */
const LEAST_DIVISOR = 8;
const DIGITS = 9;

export const limiter = (baud: number) =>
  module(
    'limiter',
    'Switched in (FM), it gives all but the weakest audio one level. Switched out (AM), it changes nothing. ' +
      "The original makes a square wave, and its filters take the fundamental. Between samples, a square wave's " +
      'harmonics would fold back on to the tones. So this makes the fundamental itself: the audio over its ' +
      'envelope, with peaks clipped.',
    { ...sampleInputs, switched_in: input(bit), out: sampleOutputs },
    (m, io) => {
      const leakBits = Math.max(LEAST_LEAK_BITS, Math.round(Math.log2((MEAN_BITS * SAMPLE_RATE_HZ) / baud)));
      const state = m.machine('state', ['idle', 'averaging', 'scaling', 'clipping', 'dividing', 'signing']);
      const size = m.register('size', unsigned(SAMPLE.width));
      const envelope = m.register('envelope', unsignedFixed(SAMPLE.width, leakBits));
      const divisor = m.register('divisor', unsignedFixed(SAMPLE.width + 1, leakBits - 1));
      const remainder = m.register('remainder', divisor.shape);
      const quotient = m.register('quotient', unsigned(DIGITS));
      const digit = m.register('digit', range(DIGITS + 1));
      const kept = m.wire('kept', envelope.sub(envelope.shiftRight(leakBits)).wrap(envelope.shape));
      const trial = m.wire('trial', remainder.shiftLeft(1).sub(divisor));
      const magnitude = quotient.shiftLeft(SAMPLE.width - 1 - DIGITS);

      m.next(io.out.strobe, 0);
      m.match(state, {
        idle: () =>
          m
            .when(io.strobe.and(io.switched_in), () => {
              m.next(size, io.sample.abs());
              m.next(envelope, kept);
              m.next(state, 'averaging');
            })
            .elseWhen(io.strobe, () => {
              m.next(io.out.sample, io.sample);
              m.next(io.out.strobe, 1);
            }),
        averaging: () => {
          m.next(envelope, envelope.add(size.scale(-leakBits)).wrap(envelope.shape));
          m.next(state, 'scaling');
        },
        scaling: () => {
          // Twice the mean size puts a sine's peak at π/4 of full scale.
          m.next(divisor, envelope.scale(1).max(LEAST_DIVISOR));
          m.next(state, 'clipping');
        },
        clipping: () => {
          m.next(remainder, divisor.min(size));
          m.next(digit, 0);
          m.next(state, 'dividing');
        },
        dividing: () => {
          m.next(remainder, select(trial.isNegative(), remainder.shiftLeft(1), trial).wrap(divisor.shape));
          m.next(quotient, concat(quotient.low(DIGITS - 1), trial.isNegative().not()));
          m.next(digit, digit.increment());
          m.when(digit.eq(DIGITS - 1), () => m.next(state, 'signing'));
        },
        signing: () => {
          m.next(io.out.sample, select(io.sample.isNegative(), magnitude.neg(), magnitude));
          m.next(io.out.strobe, 1);
          m.next(state, 'idle');
        },
      });
    },
  );
