import { adviceFor } from '../../src/flow/build/advice.js';
import { toolInputOf } from '../../src/flow/build/chip-input.js';
import { BuildError, Cache, makeBitstream, type BitstreamReport } from '../../src/flow/toolchain/index.js';
import type { ConfigureOptions } from '../../src/fpga/design/configure.js';
import type { Configured } from '../../src/fpga/design/index.js';
import { progress } from './host.js';

const STAGES = { synthesis: 'Synthesising', placement: 'Placing and routing' };

export interface Built {
  readonly file: string;
  readonly bytes: Uint8Array;
  readonly report: BitstreamReport;
  /** The command that flashes it, if the board names one. */
  readonly command?: string;
  readonly afterFlashing?: string;
}

export async function built(configured: Configured, choices: ConfigureOptions): Promise<Built> {
  const { design, board } = configured;
  const [cache, file] = [new Cache(), `${design.name}.bin`];
  try {
    const { bytes, report } = await makeBitstream(toolInputOf(configured), {
      cache,
      onStage: (stage) => progress(STAGES[stage]),
    });
    return {
      file,
      bytes,
      report,
      command: board.programmers[0]?.join(' ').replace('{bin}', file),
      afterFlashing: board.afterFlashing,
    };
  } catch (error) {
    if (!(error instanceof BuildError)) throw error;
    if (!error.shortfall) throw new Error(error.message.replace(/^\w+ failed: Error: /, ''));
    progress('Looking for a setting or a board that would do');
    const advice = await adviceFor({ configured, choices, shortfall: error.shortfall }, cache);
    throw new Error(
      [error.message, ...advice].join('\n').replaceAll('--set ', '').replaceAll('with --board', 'on the board'),
    );
  }
}
