import type { Cache } from './cache.js';
import { DEVICES, type Device } from '../devices.js';
import { versionOf } from './packages.js';
import { runTool, ToolError } from './run-tool.js';

const SEED = 1;
/** The eight cells of a tile share an enable and a reset, so this can come before the cells run out. */
const CROWDED = /Unable to find legal placement/;

export interface Usage {
  readonly used: number;
  readonly available: number;
}

export interface Chip {
  readonly device: Device;
  readonly package: string;
}

export interface PlacementInput extends Chip {
  readonly pcf: string;
  readonly clockMHz: number;
  /** The constraints give these their rates. */
  readonly otherClocks?: readonly { readonly name: string; readonly requiredMHz: number }[];
}

/** A clock with a path from one register to another. */
export interface Timing {
  readonly requiredMHz: number;
  readonly achievedMHz: number;
  /** The cells at the ends of the slowest such path. */
  readonly slowestPath?: { readonly from: string; readonly to: string };
}

export interface Placement {
  /** The routed chip, as text. */
  readonly routed: string;
  readonly log: string;
  readonly timings: readonly Timing[];
  /** The placer gave up, and there is only the log. That takes it long, so it is remembered too. */
  readonly isCrowded?: boolean;
}

interface NextpnrReport {
  fmax: Record<string, { achieved: number; constraint: number }>;
  critical_paths: { from: string; to: string; path: { type: string; to: { cell: string } }[] }[];
}

/** By nextpnr's name for each kind of resource. Read from the log, because a design that is too large has no report. */
export function usageIn(log: string): Record<string, Usage> {
  const rows = [...log.matchAll(/^Info:\s+(\w+):\s+(\d+)\/\s*(\d+)\s+\d+%$/gm)];
  return Object.fromEntries(rows.map(([, kind, used, available]) => [kind, { used: +used, available: +available }]));
}

function chipArguments(chip: Chip): string[] {
  return [`--${chip.device}`, `--package=${chip.package}`, '--json=netlist.json'];
}

export function placementArguments(input: PlacementInput): string[] {
  const timing = [`--freq=${input.clockMHz}`, '--timing-allow-fail', `--seed=${SEED}`];
  return [...chipArguments(input), ...timing, '--pcf=pins.pcf', '--asc=chip.asc', '--report=report.json'];
}

function timingsOf({ fmax, critical_paths }: NextpnrReport): Timing[] {
  return Object.entries(fmax).map(([clock, { achieved, constraint }]) => {
    const steps = critical_paths.find(({ from, to }) => from.endsWith(` ${clock}`) && to.endsWith(` ${clock}`))?.path;
    return {
      requiredMHz: constraint,
      achievedMHz: achieved,
      slowestPath: steps && { from: steps[0].to.cell, to: steps.at(-1)!.to.cell },
    };
  });
}

export function pack(routed: string, cache: Cache): Promise<Uint8Array> {
  return cache.remember(['icepack', versionOf('icepack'), routed], async () => {
    const { files } = await runTool({ tool: 'icepack', args: ['chip.asc', 'chip.bin'], files: { 'chip.asc': routed } });
    return new Uint8Array(files['chip.bin']);
  });
}

/** Places and routes. A missed clock rate is for the caller to judge. `onStart` is called only if tools run. */
export function place(json: string, input: PlacementInput, cache: Cache, onStart?: () => void): Promise<Placement> {
  const args = placementArguments(input);
  return cache.remember(['nextpnr', versionOf('nextpnr'), args, input.pcf, json], async () => {
    onStart?.();
    const sources = { 'netlist.json': json, 'pins.pcf': input.pcf };
    const { chipData } = DEVICES[input.device];
    try {
      const { files, log } = await runTool({ tool: 'nextpnr', args, files: sources, chipData });
      const routed = files['chip.asc'].toString();
      return {
        routed,
        log,
        timings: timingsOf(JSON.parse(files['report.json'].toString())),
      };
    } catch (error) {
      if (!(error instanceof ToolError && CROWDED.test(error.log))) throw error;
      return { routed: '', log: error.log, timings: [], isCrowded: true };
    }
  });
}

/** What a netlist takes once it is packed into logic cells, whether or not it fits. One with a PLL needs its `pcf`. */
export function packedUsage(json: string, chip: Chip & { pcf?: string }, cache: Cache): Promise<Record<string, Usage>> {
  const pins: Record<string, string> = chip.pcf === undefined ? {} : { 'pins.pcf': chip.pcf };
  const args = [...chipArguments(chip), '--pack-only', ...Object.keys(pins).map((name) => `--pcf=${name}`)];
  return cache.remember(['nextpnr', versionOf('nextpnr'), args, pins, json], async () => {
    const { chipData } = DEVICES[chip.device];
    return usageIn((await runTool({ tool: 'nextpnr', args, files: { ...pins, 'netlist.json': json }, chipData })).log);
  });
}
