import { realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { WholeFile } from '../support/files/atomic.js';
import { VcdWriter, type Simulation } from '../language/simulator/index.js';
import { InputError } from '../support/errors.js';

type Path = string | undefined;
type Format = 'wav' | 'png' | 'svg' | 'vcd' | 'bin';
type Pending = Pick<WholeFile, 'commit' | 'discard'>;

/** A name that ends like this promises a format. */
const FORMAT_ENDING = /\.(wav|mp3|flac|og[ag]|opus|m4a|png|jpe?g|gif|bmp|svg|pdf|vcd|fst)$/i;

/** The same for every path to one file. A device such as /dev/null has none, since it may take several outputs. */
function identityOf(path: string): string | undefined {
  try {
    const found = statSync(path, { bigint: true, throwIfNoEntry: false });
    if (!found) return join(realpathSync(dirname(path)), basename(path));
    return found.isFile() ? `${found.dev}:${found.ino || realpathSync(path)}` : undefined;
  } catch {
    return resolve(path);
  }
}

function checkName(path: string, format: Format): void {
  const example = `such as out.${format}`;
  if (path === '-') throw new InputError(`Standard output carries the text. Give the name of a file, ${example}.`);
  const promised = FORMAT_ENDING.exec(path)?.[1].toLowerCase() ?? format;
  if (promised === format) return;
  throw new InputError(`Cannot write ${path}: this output is ${format.toUpperCase()}. Give a name ${example}.`);
}

/** The files that one simulation writes. Each method does nothing for an option that was not given. */
export class Outputs {
  private readonly pending: Pending[] = [];

  private constructor(private readonly taken: (string | undefined)[]) {}

  /** The files appear only if `work` succeeds. None may be one of the `inputs`, or another output. */
  static async during(inputs: readonly Path[], work: (outputs: Outputs) => Promise<void>): Promise<void> {
    const outputs = new Outputs(inputs.flatMap((path) => (path === undefined ? [] : [identityOf(path)])));
    // With nobody left to read the text, only a file is worth going on for.
    process.stdout.once('error', () => outputs.pending.length === 0 && process.exit());
    try {
      await work(outputs);
      for (const file of outputs.pending) file.commit();
    } finally {
      for (const file of outputs.pending) file.discard();
    }
  }

  file(path: Path, format: Format): WholeFile | undefined {
    return path === undefined ? undefined : this.open(path, format, () => new WholeFile(path));
  }

  /** Has the inputs, and what the simulation watches by now. */
  vcd(path: Path, sim: Simulation): void {
    const file = this.file(path, 'vcd');
    if (!file) return;
    const writer = new VcdWriter(sim, (text) => file.write(text));
    this.pending.unshift({ commit: () => writer.end(), discard: () => {} });
  }

  /** An output that has a writer of its own. */
  open<File extends Pending>(path: string, format: Format, make: () => File): File {
    const identity = identityOf(path);
    if (identity !== undefined && this.taken.includes(identity)) {
      throw new InputError(`Two of the input and the outputs are the same file, ${path}. Give each its own.`);
    }
    checkName(path, format);
    const file = make();
    this.taken.push(identity);
    this.pending.push(file);
    return file;
  }
}
