import { bit, input, module, output, outputRegister } from '../language/hdl/index.js';
import { SAMPLE } from './audio-sample.js';
import { decimator } from './decimator.js';

export const sigmaDeltaInput = module(
  'sigma_delta_input',
  'An audio input on two ordinary pins. sense is on a capacitor that the audio charges through one resistor ' +
    "and feedback through another. The feedback holds the capacitor at the pin's threshold, wherever that is, " +
    'so its density of ones mirrors the audio.',
  { sense: input(bit), feedback: outputRegister(bit), sample: output(SAMPLE), strobe: output(bit) },
  (m, io) => {
    // One stage, since `feedback` is the second and every cycle of delay in the loop adds noise.
    m.next(io.feedback, m.synchronise('above', io.sense, { stages: 1 }).not());
    m.instance('decimator', decimator, { stream: io.feedback.not(), sample: io.sample, strobe: io.strobe });
  },
);
