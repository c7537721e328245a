import type { Board } from '../boards/board.js';
import { megahertz, type ClockPlan } from '../boards/clock.js';
import type { Placement } from '../boards/placement.js';
import type { ModuleNetlist, Netlist } from '../../language/netlist/netlist.js';
import { emitVerilog, renderTemplate, safeIdentifier, type VerilogDesign } from '../../language/verilog/index.js';
import { constraintsOf, wrapperNames, wrapperView } from './wrapper.js';

/** The part of a configured design that makes a chip. */
export interface ChipSource {
  readonly design: { readonly name: string };
  readonly board: Board;
  readonly netlist: Netlist;
  readonly powerOnReset: Netlist;
  readonly pll: ClockPlan['pll'];
  readonly placement: Placement;
  readonly notes: readonly string[];
}

export interface ChipFiles {
  /** The wrapper's module, which carries the design's name. */
  readonly top: string;
  /** The wrapper first. */
  readonly files: readonly { readonly module: string; readonly text: string }[];
  /** The design's own modules, without the wrapper and its reset. */
  readonly circuit: VerilogDesign;
  /** All of `files` in one. */
  readonly verilog: string;
  readonly pcf: string;
  readonly device: Board['device'];
  readonly package: string;
  readonly clockHz: number;
  /** For the user: what the board leaves out, and its warnings. */
  readonly notes: readonly string[];
}

/** The wrapper takes the design's name, so a module of that name becomes its core. */
function yieldName(netlist: ModuleNetlist, wrapper: string): ModuleNetlist {
  const isTaken = safeIdentifier(netlist.name).toLowerCase() === wrapper.toLowerCase();
  return {
    ...netlist,
    name: isTaken ? `${netlist.name}_core` : netlist.name,
    instances: netlist.instances.map((instance) => ({ ...instance, module: yieldName(instance.module, wrapper) })),
  };
}

/** A design's Verilog inside the wrapper for its board (PLL, power-on reset and pins), and its constraints. */
export function emitChip({ design, board, netlist, powerOnReset, pll, placement, notes }: ChipSource): ChipFiles {
  const top = safeIdentifier(design.name);
  const reset = emitVerilog(powerOnReset, { reserved: [top] });
  const core = emitVerilog({ ...netlist, top: yieldName(netlist.top, top) }, { reserved: [top, reset.top] });
  const names = wrapperNames(placement);
  const clocks = { boardClock: megahertz(board.clock.hz), designClock: megahertz(netlist.clockHz) };
  const view = { ...wrapperView({ placement, names, core, pll }), ...clocks, top, resetModule: reset.top };
  const files = [
    { module: top, text: renderTemplate('wrapper', view) },
    ...[...reset.files, ...core.files].map(({ module, text }) => ({ module, text })),
  ];
  return {
    top,
    files,
    circuit: core,
    verilog: files.map(({ text }) => text).join('\n'),
    pcf: renderTemplate('constraints', { top, board: board.name, pins: constraintsOf(board, placement, names) }),
    device: board.device,
    package: board.package,
    clockHz: netlist.clockHz,
    notes,
  };
}
