import type { Board } from '../boards/board.js';
import { isUltraPlus } from '../boards/chips.js';
import type { ClockPlan } from '../boards/clock.js';
import type { FurtherClock } from '../design/design.js';
import { nodesIn, type Expression } from '../../language/netlist/expression.js';
import { expressionsOf, modulesIn } from '../../language/netlist/hierarchy.js';
import { clocksView, clockWires } from './clocks.js';
import { wrapperNames } from './names.js';
import { withoutPinRegisters } from './special-pins.js';
import type { Placement } from '../boards/placement.js';
import type { ModuleNetlist, Netlist } from '../../language/netlist/netlist.js';
import { emitVerilog, renderTemplate, safeIdentifier, type VerilogDesign } from '../../language/verilog/index.js';
import { constraintsOf, wrapperView } from './wrapper.js';

/** Narrower factors take few cells, and are quicker there than on the way to a multiplier and back. */
const NARROWEST_DSP_FACTOR = 6;

/** The part of a configured design that makes a chip. */
export interface ChipSource {
  readonly design: { readonly name: string; readonly multipliers?: 'dsp' | 'logic' };
  readonly furtherClocks: readonly FurtherClock[];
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
  readonly furtherClocks: readonly { readonly name: string; readonly hz: number }[];
  /** Whether products go into the chip's multipliers. */
  readonly usesDsp: boolean;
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

function hasWideProduct(netlist: Netlist): boolean {
  const isWide = (node: Expression): boolean =>
    node.op === 'mul' && Math.min(node.left.width, node.right.width) >= NARROWEST_DSP_FACTOR;
  return modulesIn(netlist).some(({ module }) => nodesIn(expressionsOf(module)).some(isWide));
}

/** A design's Verilog inside the wrapper for its board (clocks, power-on reset and pins), and its constraints. */
export function emitChip(source: ChipSource): ChipFiles {
  const { design, board, netlist, powerOnReset, pll, placement, furtherClocks, notes } = source;
  const top = safeIdentifier(design.name);
  const clocks = [{ domain: undefined, pll, powerOnReset }, ...furtherClocks].map((clock) => {
    const reset = emitVerilog(clock.powerOnReset, { reserved: [top] });
    return { ...clock, resetModule: reset.top, files: reset.files };
  });
  const core = emitVerilog(
    { ...netlist, top: yieldName(withoutPinRegisters(netlist.top), top) },
    { reserved: [top, ...clocks.map(({ resetModule }) => resetModule)], hasSinglePortRam: isUltraPlus(board) },
  );
  const domains = furtherClocks.map(({ domain }) => domain);
  const names = wrapperNames(placement, domains);
  const wires = clockWires(clocks, names);
  const view = { ...wrapperView({ placement, names, core, clocks: wires }), ...clocksView(board, clocks, names), top };
  const files = [
    { module: top, text: renderTemplate('wrapper', view) },
    ...[...clocks.flatMap((clock) => clock.files), ...core.files].map(({ module, text }) => ({ module, text })),
  ];
  const rates = domains.map((domain) => ({ net: wires.get(domain)!.clock, mhz: domain.hz / 1e6 }));
  return {
    top,
    files,
    circuit: core,
    verilog: files.map(({ text }) => text).join('\n'),
    pcf: renderTemplate('constraints', { top, board: board.name, pins: constraintsOf(board, placement, names), rates }),
    furtherClocks: domains.map(({ name, hz }) => ({ name, hz })),
    usesDsp: isUltraPlus(board) && design.multipliers !== 'logic' && hasWideProduct(netlist),
    device: board.device,
    package: board.package,
    clockHz: netlist.clockHz,
    notes,
  };
}
