import { BOARDS, type Board } from '../../fpga/boards/index.js';
import { configure, type ConfigureOptions } from '../../fpga/design/configure.js';
import type { Configured } from '../../fpga/design/design.js';
import { showValue } from '../../fpga/design/settings.js';
import { MarkspaceError } from '../../support/errors.js';
import { listOf } from '../../support/nearest.js';
import { BuildError, DEVICES, makeBitstream, type Cache, type Shortfall } from '../toolchain/index.js';
import { toolInputOf } from './chip-input.js';
import { memoryBits, registerBits } from './size.js';

const MOST_SETTINGS_TRIED = 2;
/** A setting is built only if its estimate comes this close to fitting. */
const ESTIMATE_SLACK = 1.3;
/** Trial builds of a larger design would hold up the news of its failure for minutes. */
const MOST_CELLS_TRIED = 1600;
const SLOWEST_FIRST = ['u', 'lp', 'hx'];

/** A build that did not fit or missed timing. */
export interface FailedBuild {
  readonly configured: Configured;
  readonly choices: ConfigureOptions;
  readonly shortfall: Shortfall;
}

/** The design with other choices, if the board and the design allow them. */
function variantOf({ configured, choices }: FailedBuild, changes: ConfigureOptions): Configured | undefined {
  try {
    const variant = configure(configured.design, { ...choices, ...changes });
    return variant.placement && variant;
  } catch (error) {
    if (error instanceof MarkspaceError) return undefined;
    throw error;
  }
}

/** A guess at how much of the chip's room or speed a variant needs, where 1 is all of it. */
function estimatedLoad({ configured, shortfall }: FailedBuild, variant: Configured): number {
  const room = DEVICES[configured.board.device];
  const share = (bitsOf: typeof memoryBits): number => (bitsOf(variant) + 1) / (bitsOf(configured) + 1);
  if (shortfall.kind === 'timing') return (share(registerBits) * variant.clockHz) / 1e6 / shortfall.achievedMHz;
  const { cells, ram } = shortfall.size;
  return Math.max((share(registerBits) * cells) / room.cells, (share(memoryBits) * ram) / room.ram);
}

/** The most promising other values of switches and choices. Unless the design is large, they are built first. */
async function settingsThatWork(failed: FailedBuild, cache: Cache): Promise<string[]> {
  const { design, settings } = failed.configured;
  const bar = Math.min(ESTIMATE_SLACK, estimatedLoad(failed, failed.configured));
  const candidates = Object.entries(design.settings).flatMap(([name, { choices = [] }]) =>
    choices.flatMap((value) => {
      const variant = value !== settings[name] && variantOf(failed, { settings: { ...settings, [name]: value } });
      return variant ? [{ option: `${name}=${showValue(value)}`, variant, load: estimatedLoad(failed, variant) }] : [];
    }),
  );
  const promising = candidates
    .filter(({ load }) => load < bar)
    .sort((a, b) => a.load - b.load)
    .slice(0, MOST_SETTINGS_TRIED);
  if (failed.shortfall.size.cells > MOST_CELLS_TRIED) {
    return promising
      .filter(({ load }) => load <= 1)
      .map(({ option }) => `By a rough estimate, it would build with --set ${option}.`);
  }
  const trials = promising.map(async ({ option, variant }) => {
    try {
      await makeBitstream(toolInputOf(variant), { cache });
      return [`It builds with --set ${option}.`];
    } catch (error) {
      if (error instanceof BuildError) return [];
      throw error;
    }
  });
  return (await Promise.all(trials)).flat();
}

function betterBoards(failed: FailedBuild): string[] {
  const { shortfall, configured } = failed;
  const speedOf = (board: Board): number => SLOWEST_FIRST.indexOf(DEVICES[board.device].timing);
  const boards = BOARDS.filter((board) => {
    const { cells, ram } = DEVICES[board.device];
    const isBetter =
      shortfall.kind === 'space'
        ? board.device !== configured.board.device
        : speedOf(board) > speedOf(configured.board);
    return (
      isBetter && cells >= shortfall.size.cells && ram >= shortfall.size.ram && variantOf(failed, { board, pins: {} })
    );
  });
  const offer = shortfall.kind === 'space' ? 'There is room for it' : 'There is a faster chip with room for it';
  return boards.length > 0 ? [`${offer} with --board ${listOf(boards.map(({ name }) => name))}.`] : [];
}

/** Which setting or board would do, one sentence each. */
export async function adviceFor(failed: FailedBuild, cache: Cache): Promise<string[]> {
  const advice = [...(await settingsThatWork(failed, cache)), ...betterBoards(failed)];
  if (failed.shortfall.kind === 'timing')
    return [...advice, 'A register in that path, or a slower clock, would fix it.'];
  return advice.length > 0 ? advice : ['None of the built-in boards has room for it. Make the design smaller.'];
}
