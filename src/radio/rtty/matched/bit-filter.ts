import { bit, concat, input, module, outputRegister, signed } from 'markspace';
import { SAMPLE_FULL_SCALE, SAMPLE_RATE_HZ } from 'markspace/parts';
import { CHANNEL, CHANNELS, OSCILLATOR_PEAK, PRODUCT, SLICE, SLICES_PER_BIT, SUM } from './formats.js';

/** A full-scale square wave gives up to 0.71 of the largest product, and the envelope reads up to 12% high. */
const LOUDEST_SHARE = 0.82;

function totalWidth(slowestBaud: number): number {
  const loudest = LOUDEST_SHARE * SAMPLE_FULL_SCALE * OSCILLATOR_PEAK * Math.ceil(SAMPLE_RATE_HZ / slowestBaud);
  return Math.ceil(Math.log2(loudest)) + 1;
}

export const bitFilter = (slowestBaud: number) =>
  module(
    'bit_filter',
    "The filter that is matched to one bit: each channel's sum over the last bit time, once a slice. That sum " +
      'is a running total less the total of one bit ago, which stays right when the total wraps round.',
    {
      product: input(PRODUCT).describe('One cycle behind product_channel and product_valid.'),
      product_channel: input(CHANNEL),
      product_valid: input(bit),
      ends_slice: input(bit),
      slice: input(SLICE),
      sum: outputRegister(SUM),
      channel: outputRegister(CHANNEL),
      valid: outputRegister(bit),
    },
    (m, io) => {
      const totalShape = signed(totalWidth(slowestBaud));
      const totals = m.ram('totals', totalShape, CHANNELS, { readDuringWrite: 'unspecified' });
      const history = m.ram('history', SUM, SLICES_PER_BIT * CHANNELS, { readDuringWrite: 'unspecified' });
      const sliceInBit = io.slice.low(Math.log2(SLICES_PER_BIT));

      const totalBefore = totals.read('total_before', io.product_channel, { enable: io.product_valid });
      const bitAgo = history.read('bit_ago', concat(sliceInBit, io.product_channel), {
        enable: io.product_valid.and(io.ends_slice),
      });
      const adding = m.delay('adding', io.product_valid);
      const channel = m.delay('adding_channel', io.product_channel);

      const total = m.wire('total', totalBefore.add(io.product).wrap(totalShape));
      const now = m.wire('now', total.high(SUM.width).asSigned());
      m.when(adding, () => totals.write(channel, total));
      m.next(io.valid, 0);
      m.when(adding.and(io.ends_slice), () => {
        history.write(concat(sliceInBit, channel), now);
        m.next(io.sum, now.sub(bitAgo).wrap(SUM));
        m.next(io.channel, channel);
        m.next(io.valid, 1);
      });
    },
  );
