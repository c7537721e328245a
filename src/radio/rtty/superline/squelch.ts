import { bit, concat, input, module, output, outputRegister, range, select, unsigned } from 'markspace';
import { divider, SAMPLE_RATE_HZ } from 'markspace/parts';

/** How late the line is while the squelch is switched in. So it has made up its mind when the first character comes. */
export const SQUELCH_DELAY_BITS = 12;
/** How long a steady tone takes to be heard. Keying takes half as long again. */
const HEARING_BITS = 6.5;
/** How long silence takes to close it: just before the end of the signal, which reads as a space, comes out. */
const CLOSING_BITS = SQUELCH_DELAY_BITS - 1;
/** It opens in a mark that has lasted so long. In RYRY, which a printer can read out of step for ever, that is a stop. */
const OPENING_MARK_BITS = 1.25;

export const squelch = (baud: number) =>
  module(
    'squelch',
    'Holds the line on mark while there is no signal. In a signal one tone is clearly the stronger most of the ' +
      'time, and in noise seldom, however loud either is.',
    {
      line_in: input(bit),
      one_tone: input(bit),
      strobe: input(bit),
      switched_in: input(bit),
      heard: outputRegister(bit).describe("High while there is a signal, without the line's delay."),
      line: output(bit),
    },
    (m, io) => {
      const samplesIn = (bits: number): number => Math.round((bits * SAMPLE_RATE_HZ) / baud);
      const confidence = m.register('confidence', range(samplesIn(CLOSING_BITS) + 1));
      const full = m.wire('full', confidence.eq(samplesIn(CLOSING_BITS)));
      const empty = m.wire('empty', confidence.eq(0));
      const markLength = m.register('mark_length', range(samplesIn(OPENING_MARK_BITS) + 1));
      const inLongMark = m.wire('in_long_mark', markLength.eq(samplesIn(OPENING_MARK_BITS)));

      const history = m.ram('history', unsigned(2), samplesIn(SQUELCH_DELAY_BITS));
      const place = m.instance('place', divider(samplesIn(SQUELCH_DELAY_BITS)), { enable: io.strobe }).count;
      const earlier = history.read('earlier', place, { enable: io.strobe });
      const [wasSpace, wasInLongMark] = [earlier.bit(0), earlier.bit(1)];
      const open = m.register('open', bit);

      m.when(io.strobe, () => {
        m.when(io.one_tone.and(full.not()), () => m.next(confidence, confidence.increment()));
        m.when(io.one_tone.not().and(empty.not()), () => m.next(confidence, confidence.decrement()));
        m.when(confidence.eq(samplesIn(HEARING_BITS)), () => m.next(io.heard, 1));
        m.when(empty, () => m.next(io.heard, 0));

        m.when(inLongMark.not(), () => m.next(markLength, markLength.increment()));
        m.when(io.line_in.and(io.one_tone).not(), () => m.next(markLength, 0));
        history.write(place, concat(inLongMark, io.line_in.not()));
        m.next(open, io.heard.and(open.or(wasInLongMark)));
      });
      m.drive(io.line, select(io.switched_in, open.and(wasSpace).not(), io.line_in));
    },
  );
