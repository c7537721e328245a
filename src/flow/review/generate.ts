import { BOARDS } from '../../fpga/boards/index.js';
import { configure, type ConfigureOptions } from '../../fpga/design/configure.js';
import type { Configured } from '../../fpga/design/design.js';
import type { Netlist } from '../../language/netlist/netlist.js';
import { emitVerilog } from '../../language/verilog/index.js';
import { MarkspaceError } from '../../support/errors.js';
import { emitChip, type ChipFiles } from '../../fpga/wrapper/chip.js';

/** Texts by their path from the project's folder, written with `/`. */
export type FileTexts = ReadonlyMap<string, string>;

/** What a design has in rtl-out/ and constraints/. */
export interface GeneratedDesign {
  readonly name: string;
  readonly chip: Pick<ChipFiles, 'top' | 'circuit' | 'clockHz'>;
  readonly files: FileTexts;
  /** Every .v file in this folder is the design's. */
  readonly rtlFolder: string;
  /** These are the design's too, whether or not it generates them now. */
  readonly constraintPaths: readonly string[];
}

function constraintsOn(configured: Configured, choices: ConfigureOptions): string | undefined {
  try {
    return emitChip(configure(configured.design, choices)).pcf;
  } catch (error) {
    if (error instanceof MarkspaceError) return undefined;
    throw error;
  }
}

/**
 * The Verilog is for the configured board. So are the constraints, if `choices` name a board or pins. Otherwise there
 * are constraints for each built-in board that has the clock and the pins for the design.
 */
export function generate(configured: Configured, choices: ConfigureOptions = {}): GeneratedDesign {
  const { name } = configured.design;
  const chip = emitChip(configured);
  const rtlFolder = `rtl-out/${name}`;
  const files = new Map(chip.files.map(({ module, text }) => [`${rtlFolder}/${module}.v`, text]));
  const isForOneBoard = choices.board !== undefined || Object.keys(choices.pins ?? {}).length > 0;
  const constraintPaths: string[] = [];
  for (const board of isForOneBoard ? [configured.board] : BOARDS) {
    const path = `constraints/${name}-${board.name}.pcf`;
    const pcf = board === configured.board ? chip.pcf : constraintsOn(configured, { ...choices, board });
    constraintPaths.push(path);
    if (pcf !== undefined) files.set(path, pcf);
  }
  return { name, chip, files, rtlFolder, constraintPaths };
}

/** A module for someone else's chip: its Verilog alone, with no wrapper and no constraints. */
export function generateLibrary(netlist: Netlist): GeneratedDesign {
  const circuit = emitVerilog(netlist);
  const { top } = circuit;
  const rtlFolder = `rtl-out/${top}`;
  const files = new Map(circuit.files.map(({ module, text }) => [`${rtlFolder}/${module}.v`, text]));
  return { name: top, chip: { top, circuit, clockHz: netlist.clockHz }, files, rtlFolder, constraintPaths: [] };
}
