import { fixed, input, module, quantise, unsignedFixed, type Value } from 'markspace';
import { radiansPerSample, SAMPLE, sampleInputs, sampleOutputs, serialMultiplier } from 'markspace/parts';

/** Fine enough to put the centre within half a hertz. */
export const TUNING = unsignedFixed(2, 11);

function dampingFor(widthHz: number): number {
  const tangent = Math.tan(radiansPerSample(widthHz) / 2);
  return (2 * tangent) / (1 + tangent);
}

/** What to give the `tuning` port of a filter of this width. */
export function tuningFor(centreHz: number, widthHz: number): Value {
  return quantise((2 - dampingFor(widthHz)) * (1 - Math.cos(radiansPerSample(centreHz))), TUNING);
}

/** Near either end of the band the integrators swing wider than the input does. These bits keep them from wrapping. */
function headroomBits(centresHz: readonly number[]): number {
  const swing = (angle: number): number => 2 / Math.min(Math.sin(angle), Math.cos(angle / 2));
  return Math.ceil(Math.log2(Math.max(...centresHz.map((hz) => swing(radiansPerSample(hz))))));
}

export const stateVariableFilter = (name: string, widthHz: number, centresHz: readonly number[]) =>
  module(
    name,
    'A band-pass filter of two integrators, with a gain of one at its centre: band += damping × (input − band) ' +
      '− tuning × low low += band Like the one resistor in the original, tuning moves the centre among centresHz ' +
      'and leaves the width alone.',
    { ...sampleInputs, tuning: input(TUNING), out: sampleOutputs },
    (m, io) => {
      const damping = dampingFor(widthHz);
      // The resonance multiplies rounding errors by 1 / damping.
      const fraction = Math.ceil(Math.log2(2 / damping));
      const integrator = fixed(SAMPLE.width + headroomBits(centresHz), fraction);
      const band = m.register('band', integrator);
      const low = m.register('low', integrator);

      const { product, done } = serialMultiplier(m, io.strobe, TUNING.width);
      const error = m.delay('error', io.sample.sub(band), { enable: io.strobe });
      const drive = product('drive', error, damping, fraction);
      const restoring = product('restoring', low, io.tuning, fraction);
      const change = m.delay('change', drive.sub(restoring).wrap(integrator), { enable: done });

      const changing = m.delay('changing', done);
      m.when(changing, () => m.next(band, band.add(change).wrap(integrator)));
      const changed = m.delay('changed', changing);
      m.when(changed, () => m.next(low, low.add(band).wrap(integrator)));

      const mean = m
        .delay('mean', band.add(change.scale(-1)).floor(1), { enable: changing })
        .describe('The mean of the old and the new band has the same gain at every tuning. Either alone has not.');
      m.when(changed, () => m.next(io.out.sample, mean.round().saturate(SAMPLE)));
      m.next(io.out.strobe, changed);
    },
  );
