import { bit, input, module, select } from '../../hdl/index.js';
import { SAMPLE, sampleInputs, sampleOutputs } from '../../parts/audio-sample.js';

/** Limiting sets in 36 dB below full scale. */
const GAIN_BITS = 6;

/** Switched in (FM), it makes a square wave of all but the weakest audio. Switched out (AM), it changes nothing. */
export const limiter = module('limiter', { ...sampleInputs, switched_in: input(bit), out: sampleOutputs }, (m, io) => {
  // Half of full scale, because a square wave's fundamental is higher than the wave.
  const limited = io.sample.shiftLeft(GAIN_BITS).saturate(SAMPLE).shiftRight(1);
  m.when(io.strobe, () => m.next(io.out.sample, select(io.switched_in, limited, io.sample)));
  m.next(io.out.strobe, io.strobe);
});
