import { FailureError } from '../../support/errors.js';
import { Cache } from './cache.js';
import { DEVICES } from '../devices.js';
import {
  pack,
  packedUsage,
  place,
  usageIn,
  type Placement,
  type PlacementInput,
  type Timing,
  type Usage,
} from './nextpnr.js';
import { versionOf } from './packages.js';
import { preload, ToolError } from './run-tool.js';
import { swappedInNetlist, swappedInRouted, type Swap } from './swap.js';
import { synthesise, type Synthesis, type SynthesisInput } from './yosys.js';

const RESOURCE_NAMES: Readonly<Record<string, string>> = {
  ICESTORM_LC: 'logic cells',
  ICESTORM_RAM: 'block RAMs',
  ICESTORM_SPRAM: 'SPRAMs',
  ICESTORM_DSP: 'multipliers',
  ICESTORM_PLL: 'PLLs',
  SB_IO: 'pins',
  SB_GB: 'global buffers',
};
const NONE: Usage = { used: 0, available: 0 };

export interface BitstreamInput extends Omit<SynthesisInput, 'device'>, PlacementInput {
  /** The same design with other contents in some memories. The tools work on this, so that new contents cost no run of theirs. */
  readonly standIn?: { readonly verilog: string; readonly swaps: readonly Swap[] };
}

export interface Size {
  readonly cells: number;
  readonly ram: number;
}

/** `achievedMHz` is null when no path runs from one register to another. */
export interface ClockReport {
  readonly requiredMHz: number;
  readonly achievedMHz: number | null;
}

/** The same for the same input: it holds no time, date or path. */
export interface BitstreamReport {
  readonly device: string;
  readonly package: string;
  readonly cells: Usage;
  readonly ram: Usage;
  readonly spram: Usage;
  readonly dsp: Usage;
  readonly clock: ClockReport;
  /** By name. */
  readonly otherClocks: Readonly<Record<string, ClockReport>>;
  readonly tools: { readonly yosys: string; readonly nextpnr: string };
}

/** By file name. */
export type Logs = Readonly<Record<string, string>>;
export const LOG_FILES = ['yosys.log', 'nextpnr.log'] as const;

export interface Bitstream {
  readonly bytes: Uint8Array;
  readonly report: BitstreamReport;
  readonly logs: Logs;
}

export type Shortfall =
  | { readonly kind: 'space'; readonly size: Size }
  | { readonly kind: 'timing'; readonly size: Size; readonly achievedMHz: number };

/** A build that gave no bitstream. `shortfall` is there when the chip is too small or too slow. */
export class BuildError extends FailureError {
  override readonly name = 'BuildError';

  constructor(
    message: string,
    readonly logs: Logs,
    readonly shortfall?: Shortfall,
  ) {
    super(message);
  }
}

export interface BitstreamOptions {
  readonly cache?: Cache;
  /** Called as each stage starts that the cache does not hold. */
  readonly onStage?: (stage: 'synthesis' | 'placement') => void;
}

function sizeOf(usage: Record<string, Usage>): Size {
  return { cells: usage.ICESTORM_LC.used, ram: usage.ICESTORM_RAM?.used ?? 0 };
}

function toolFailure(error: ToolError, { top, device }: BitstreamInput, earlier: Logs): BuildError {
  const logs = error.tool === 'icepack' ? earlier : { ...earlier, [`${error.tool}.log`]: error.log };
  const usage = usageIn(error.log);
  const excesses = Object.entries(usage)
    .filter(([, { used, available }]) => used > available)
    .map(([kind, { used, available }]) => {
      return `${used} ${RESOURCE_NAMES[kind] ?? kind}, which is ${used - available} more than the ${available} there`;
    });
  if (excesses.length === 0) return new BuildError(error.message, logs);
  const message = `${top} does not fit the ${device.toUpperCase()}: it needs ${excesses.join(', and ')}.`;
  return new BuildError(message, logs, { kind: 'space', size: sizeOf(usage) });
}

/** Yosys names a cell after a signal near it, followed by cell types and ports. */
function signalNear(cell: string): string {
  return cell.replace(/(?:_SB_|_LC$|_DFFLC$|_RAM$|\$).*/, '') || cell;
}

/** nextpnr renames the clocks, so each is known by its rate. Two of one rate both get the slower one's figure. */
function timingOfClock(requiredMHz: number, rates: readonly number[], { timings }: Placement): Timing | undefined {
  const distance = (timing: Timing, rate: number): number => Math.abs(timing.requiredMHz - rate);
  const own = timings.filter((timing) =>
    rates.every((rate) => distance(timing, requiredMHz) <= distance(timing, rate)),
  );
  const [slowest] = own.sort((a, b) => a.achievedMHz - b.achievedMHz);
  return slowest && { ...slowest, requiredMHz, achievedMHz: Math.floor(slowest.achievedMHz * 100) / 100 };
}

function timingFailure({ top, device }: BitstreamInput, { log }: Placement, timing: Timing, logs: Logs): BuildError {
  const { requiredMHz: clockMHz, achievedMHz, slowestPath } = timing;
  const short = (100 * (1 - achievedMHz / clockMHz)).toFixed(1);
  const figures = `it reaches ${achievedMHz} MHz, ${short}% short of its ${clockMHz} MHz clock`;
  const path = slowestPath
    ? ` The slowest path runs from ${signalNear(slowestPath.from)} to ${signalNear(slowestPath.to)}.`
    : '';
  const message = `${top} misses timing on the ${device.toUpperCase()}: ${figures}.${path}`;
  return new BuildError(message, logs, { kind: 'timing', size: sizeOf(usageIn(log)), achievedMHz });
}

/** With fewer look-up tables than this share of the cells, a design is not worth packing to see whether it fits. */
const ROOMY = 0.7;

/** A design that is a little too large is synthesised again, for size. */
async function synthesiseToFit(input: BitstreamInput, cache: Cache, onStart?: () => void): Promise<Synthesis> {
  const usual = await synthesise(input, cache, onStart);
  const { cells } = DEVICES[input.device];
  const tables = usual.json.split('"type": "SB_LUT4"').length - 1;
  if (input.isTight || tables < ROOMY * cells || tables > cells) return usual;
  const { ICESTORM_LC } = await packedUsage(usual.json, input, cache);
  return ICESTORM_LC.used > cells ? synthesise({ ...input, isTight: true }, cache, onStart) : usual;
}

/** `json` is the netlist that goes into the chip. `toPlace` is the same, with stand-in contents if they can be swapped. */
export async function chipNetlist(
  input: BitstreamInput,
  cache: Cache,
  onStart?: () => void,
): Promise<Synthesis & { toPlace: string }> {
  if (input.standIn) {
    const { json: toPlace, log } = await synthesiseToFit({ ...input, verilog: input.standIn.verilog }, cache, onStart);
    const json = swappedInNetlist(toPlace, input.standIn.swaps);
    if (json !== undefined) return { json, log, toPlace };
  }
  const synthesis = await synthesiseToFit(input, cache, onStart);
  return { ...synthesis, toPlace: synthesis.json };
}

/** Verilog and pin constraints to a bitstream. A failure is a `BuildError`. */
export async function makeBitstream(input: BitstreamInput, options: BitstreamOptions = {}): Promise<Bitstream> {
  const { cache = new Cache(), onStage } = options;
  const logs: Record<string, string> = {};
  let placement: Placement;
  let bytes: Uint8Array;
  try {
    const synthesis = await chipNetlist(input, cache, () => {
      preload('nextpnr', DEVICES[input.device].chipData);
      onStage?.('synthesis');
    });
    logs['yosys.log'] = synthesis.log;
    placement = await place(synthesis.toPlace, input, cache, () => onStage?.('placement'));
    if (placement.isCrowded) {
      if (!input.isTight) return await makeBitstream({ ...input, isTight: true }, options);
      const message = `${input.top} does not fit the ${input.device.toUpperCase()}: the placer finds no room for all its cells.`;
      throw new BuildError(
        message,
        { ...logs, 'nextpnr.log': placement.log },
        { kind: 'space', size: sizeOf(usageIn(placement.log)) },
      );
    }
    const routed =
      synthesis.toPlace === synthesis.json ? placement.routed : swappedInRouted(placement.routed, input.standIn!.swaps);
    bytes = await pack(routed, cache);
    logs['nextpnr.log'] = placement.log;
  } catch (error) {
    throw error instanceof ToolError ? toolFailure(error, input, logs) : error;
  }

  const { clockMHz, otherClocks = [] } = input;
  const rates = [clockMHz, ...otherClocks.map(({ requiredMHz }) => requiredMHz)];
  const [clock, ...others] = rates.map((requiredMHz): ClockReport => {
    const timing = timingOfClock(requiredMHz, rates, placement);
    if (timing && timing.achievedMHz < requiredMHz) throw timingFailure(input, placement, timing, logs);
    return { requiredMHz, achievedMHz: timing?.achievedMHz ?? null };
  });
  const usage = usageIn(placement.log);
  const report: BitstreamReport = {
    device: input.device,
    package: input.package,
    cells: usage.ICESTORM_LC,
    ram: usage.ICESTORM_RAM ?? NONE,
    spram: usage.ICESTORM_SPRAM ?? NONE,
    dsp: usage.ICESTORM_DSP ?? NONE,
    clock,
    otherClocks: Object.fromEntries(otherClocks.map(({ name }, index) => [name, others[index]])),
    tools: { yosys: versionOf('yosys'), nextpnr: versionOf('nextpnr') },
  };
  return { bytes, report, logs };
}

/** The logic cells and block RAMs that a build would report, without placing them. Any number of ports will do. */
export async function measure(input: SynthesisInput, cache = new Cache()): Promise<Size> {
  const { json } = await synthesise(input, cache);
  // Packing is the same on every part that has all the cells used, and the smallest loads fastest.
  return sizeOf(await packedUsage(json, { device: 'hx1k', package: 'tq144' }, cache));
}
