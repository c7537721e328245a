import type { Outputs } from '../../src/cli/sim-outputs.js';
import { LISTENER_RATE_HZ } from '../audio-listener.js';
import { WavWriter } from '../audio/wav-writer.js';

/** Gives what takes an audio listener's samples, if `--wav` was given. */
export function wavOutput(outputs: Outputs, path: string | undefined): ((samples: Float32Array) => void) | undefined {
  if (path === undefined) return undefined;
  const wav = outputs.open(path, 'wav', () => new WavWriter(path, LISTENER_RATE_HZ));
  return (samples) => wav.write(samples);
}
