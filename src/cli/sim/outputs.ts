import { resolve } from 'node:path';
import { LISTENER_RATE_HZ } from '../../../sim/audio-listener.js';
import { WavWriter } from '../../../sim/audio/wav-writer.js';
import { WholeFile } from '../../files/atomic.js';
import { VcdWriter, type Simulation } from '../../simulator/index.js';
import { InputError } from '../../support/errors.js';

type Path = string | undefined;
type Pending = Pick<WholeFile, 'commit' | 'discard'>;

/** The files that one simulation writes. Each method does nothing for an option that was not given. */
export class Outputs {
  private readonly pending: Pending[] = [];

  private constructor(private readonly taken: string[]) {}

  /** The files appear only if `work` succeeds. None may be one of the `inputs`, or another output. */
  static async during(inputs: readonly Path[], work: (outputs: Outputs) => Promise<void>): Promise<void> {
    const outputs = new Outputs(inputs.flatMap((path) => (path === undefined ? [] : [resolve(path)])));
    try {
      await work(outputs);
      for (const file of outputs.pending) file.commit();
    } finally {
      for (const file of outputs.pending) file.discard();
    }
  }

  file(path: Path): WholeFile | undefined {
    return path === undefined ? undefined : this.open(path, () => new WholeFile(path));
  }

  /** Gives what takes an audio listener's samples. */
  wav(path: Path): ((samples: Float32Array) => void) | undefined {
    if (path === undefined) return undefined;
    const wav = this.open(path, () => new WavWriter(path, LISTENER_RATE_HZ));
    return (samples) => wav.write(samples);
  }

  /** Has the inputs, and what the simulation watches by now. */
  vcd(path: Path, sim: Simulation): void {
    const file = this.file(path);
    if (!file) return;
    const writer = new VcdWriter(sim, (text) => file.write(text));
    this.pending.unshift({ commit: () => writer.end(), discard: () => {} });
  }

  private open<File extends Pending>(path: string, make: () => File): File {
    if (this.taken.includes(resolve(path))) {
      throw new InputError(`Two of the input and the outputs are the same file, ${path}. Give each its own.`);
    }
    const file = make();
    this.taken.push(resolve(path));
    this.pending.push(file);
    return file;
  }
}
