import { join } from 'node:path';
import { configure, type ConfigureOptions } from '../../fpga/design/configure.js';
import type { Configured, Design } from '../../fpga/design/design.js';
import type { SettingValue } from '../../fpga/design/settings.js';
import { prepareFolder, replaceOutputs, type FileData } from '../../support/files/atomic.js';
import { BuildError, Cache, LOG_FILES, makeBitstream } from '../toolchain/index.js';
import type { Bitstream, BitstreamReport } from '../toolchain/index.js';
import { emitChip } from '../../fpga/wrapper/chip.js';
import { adviceFor } from './advice.js';
import { toolInputOf } from './chip-input.js';

/** What nextpnr's estimate should have in hand, over the clock. */
export const TIMING_MARGIN = 0.1;

const REPORT_FILE = 'report.json';
const STAGE_TITLES = { synthesis: 'Synthesising', placement: 'Placing and routing' };

export interface BuildOptions extends ConfigureOptions {
  /** The folder for the outputs: build/<design>-<board> if not given. */
  readonly out?: string;
  /** Called with a few words as each slow step starts. */
  readonly onProgress?: (step: string) => void;
}

/** What report.json holds. */
export interface BuildReport extends BitstreamReport {
  readonly design: string;
  readonly board: string;
  readonly settings: Readonly<Record<string, SettingValue>>;
}

export interface BuildResult {
  /** The path of the .bin file. The other outputs are beside it. */
  readonly bitstream: string;
  readonly report: BuildReport;
  /** For the user: what the board leaves out, and any warnings. */
  readonly notes: readonly string[];
}

/** How far the design could be clocked above its own clock, as a fraction of that. */
export function marginOf({ clock, otherClocks }: BitstreamReport): number {
  const clocks = [clock, ...Object.values(otherClocks)];
  return Math.min(...clocks.map(({ achievedMHz, requiredMHz }) => (achievedMHz ?? Infinity) / requiredMHz - 1));
}

/** `choices` are those that gave `configured`. */
export async function buildConfigured(configured: Configured, choices: BuildOptions): Promise<BuildResult> {
  const { design, board, settings } = configured;
  const { out = join('build', `${design.name}-${board.name}`), onProgress } = choices;
  const chip = emitChip(configured);
  prepareFolder(out);
  const bitstreamFile = `${design.name}.bin`;
  const write = (products: Readonly<Record<string, FileData>>): void => {
    const outputs = { [`${design.name}.v`]: chip.verilog, [`${design.name}.pcf`]: chip.pcf, ...products };
    const obsolete = [bitstreamFile, REPORT_FILE, ...LOG_FILES].filter((name) => !(name in outputs));
    replaceOutputs(out, new Map(Object.entries(outputs)), obsolete);
  };

  const notes = [...chip.notes];
  const cache = new Cache({ onWarning: (warning) => notes.push(warning) });
  let bitstream: Bitstream;
  try {
    bitstream = await makeBitstream(toolInputOf(configured, chip), {
      cache,
      onStage: (stage) => onProgress?.(STAGE_TITLES[stage]),
    });
  } catch (error) {
    if (!(error instanceof BuildError)) throw error;
    const { message, logs, shortfall } = error;
    write(logs);
    if (shortfall) onProgress?.('Looking for a setting or a board that would do');
    const advice = shortfall ? await adviceFor({ configured, choices, shortfall }, cache) : [];
    throw new BuildError(
      [message, ...advice, `No bitstream was made. The logs are in ${out}.`].join('\n'),
      logs,
      shortfall,
    );
  }

  const report: BuildReport = { design: design.name, board: board.name, settings, ...bitstream.report };
  write({ ...bitstream.logs, [REPORT_FILE]: `${JSON.stringify(report, null, 2)}\n`, [bitstreamFile]: bitstream.bytes });
  if (chip.usesDsp && report.dsp.used === 0)
    notes.push("The products are built in logic: they do not fit the chip's multipliers.");
  if (marginOf(report) < TIMING_MARGIN)
    notes.push(`The design meets its clock with less than ${TIMING_MARGIN * 100}% to spare.`);
  return { bitstream: join(out, bitstreamFile), report, notes };
}

/**
 * Builds a design's bitstream, and writes it with its Verilog, constraints, report and logs. A design that does not
 * fit or misses timing is rejected with a `BuildError`, and leaves no bitstream.
 */
export async function build(design: Design, options: BuildOptions = {}): Promise<BuildResult> {
  return buildConfigured(configure(design, options), options);
}
