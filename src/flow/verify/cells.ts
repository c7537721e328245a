import type { Bit, WordModule } from '../foreign/cells.js';
import { FailureError } from '../../support/errors.js';

export type { Bit };

/** One cell of Yosys's JSON netlist. Buses start at their lowest bit, and parameters at their highest. */
export interface Cell {
  readonly type: string;
  readonly parameters: Readonly<Record<string, string>>;
  readonly connections: Readonly<Record<string, readonly Bit[] | undefined>>;
}

export interface CellModule {
  readonly ports: Readonly<Record<string, { readonly direction: string; readonly bits: readonly Bit[] }>>;
  readonly cells: Readonly<Record<string, Cell>>;
  readonly netnames: Readonly<Record<string, { readonly bits: readonly Bit[] }>>;
  /** Yosys's own model of each SPRAM and multiplier, by the name of its cell. */
  readonly models?: Readonly<Record<string, WordModule>>;
}

export function readCellModule(json: string, top: string): CellModule {
  const module: CellModule | undefined = JSON.parse(json).modules?.[top];
  if (!module) throw new FailureError(`The synthesised netlist has no module ${top}.`);
  return module;
}

/** Bits that Yosys left open are zero in the bitstream. */
export function parameterOf(cell: Cell, name: string): bigint {
  return BigInt(`0b0${(cell.parameters[name] ?? '').replace(/[xz]/g, '0')}`);
}
