import { bit, input, module, select } from 'markspace';
import { radiansPerSample, SAMPLE, sampleInputs, sampleOutputs, serialMultiplier } from 'markspace/parts';
import type { RttySignal } from './signal.js';
import { stateVariableFilter, tuningFor } from './state-variable-filter.js';

/** How far the passband reaches beyond each tone: 50 Hz at 45.45 Bd. */
const MARGIN_PER_BAUD = 1.1;
const GAIN_DIGITS = 8;

interface Section {
  readonly centreHz: number;
  readonly widthHz: number;
}

// The bilinear transform: a sampled filter does at `hz` what its analogue model does at `warp(hz)`.
const warp = (hz: number): number => Math.tan(radiansPerSample(hz) / 2);
const unwarp = (tangent: number): number => (2 * Math.atan(tangent)) / radiansPerSample(1);

/** A four-pole Butterworth band-pass, 3 dB down at the edges, as two resonators either side of its centre. */
function butterworth(lowHz: number, highHz: number): { sections: Section[]; gain: number } {
  const centre = Math.sqrt(warp(lowHz) * warp(highHz));
  const width = (warp(highHz) - warp(lowHz)) / centre;
  // The resonators lie at centre × stagger and centre / stagger, and have the same loss, 1 / Q.
  const spread = Math.sqrt(2 + width ** 2 / 2 + Math.sqrt(4 + width ** 4 / 4));
  const stagger = (spread + Math.sqrt(spread ** 2 - 4)) / 2;
  const loss = (Math.SQRT2 * width) / spread;
  const sections = [centre / stagger, centre * stagger].map((own) => ({
    centreHz: unwarp(own),
    widthHz: unwarp((loss * own) / (1 + own ** 2)),
  }));
  return { sections, gain: (width / loss) ** 2 };
}

export const inputFilter = ({ markHz, spaceHz, baud }: RttySignal) =>
  module(
    'input_filter',
    'The SF-1 accessory: a band-pass round both tones, for a receiver that has no narrow filter.',
    { ...sampleInputs, switched_in: input(bit), out: sampleOutputs },
    (m, io) => {
      const marginHz = MARGIN_PER_BAUD * baud;
      const { sections, gain } = butterworth(
        Math.min(markHz, spaceHz) - marginHz,
        Math.max(markHz, spaceHz) + marginHz,
      );
      const [lower, upper] = sections.map(({ centreHz, widthHz }, index) => {
        const name = index === 0 ? 'lower_section' : 'upper_section';
        return m.instance(name, stateVariableFilter(name, widthHz, [centreHz]), {
          tuning: tuningFor(centreHz, widthHz),
        });
      });
      m.drive(lower.sample, io.sample);
      m.drive(lower.strobe, io.strobe.and(io.switched_in));
      m.drive(upper.sample, lower.out.sample);
      m.drive(upper.strobe, lower.out.strobe);

      const { product, done } = serialMultiplier(m, upper.out.strobe, GAIN_DIGITS);
      const amplified = product('amplified', upper.out.sample, gain, 0).saturate(SAMPLE);
      const ready = select(io.switched_in, done, io.strobe);
      m.when(ready, () => m.next(io.out.sample, select(io.switched_in, amplified, io.sample)));
      m.next(io.out.strobe, ready);
    },
  );
