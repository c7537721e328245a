// SPRAMs and multipliers, which run as Yosys's own Verilog models of them.
import { referenceTo } from '../../language/netlist/expression.js';
import { isPort } from '../../language/netlist/hierarchy.js';
import type { Domain } from '../../language/netlist/netlist.js';
import { bitOf, busOf } from '../../language/netlist/nodes.js';
import type { WordModule } from '../foreign/cells.js';
import { readVerilog } from '../foreign/read-verilog.js';
import { wordNetlist } from '../foreign/word-netlist.js';
import { parameterOf, type Cell, type CellModule } from './cells.js';
import type { Wiring } from './wiring.js';

export const HARD_BLOCK_CLOCKS: Readonly<Record<string, string>> = { SB_MAC16: 'CLK', SB_SPRAM256KA: 'CLOCK' };

export async function withModels(module: CellModule): Promise<CellModule> {
  const models: Record<string, WordModule> = {};
  for (const [name, cell] of Object.entries(module.cells).filter(([, { type }]) => type in HARD_BLOCK_CLOCKS)) {
    const parameters = Object.fromEntries(Object.keys(cell.parameters).map((key) => [key, parameterOf(cell, key)]));
    models[name] = await readVerilog({ top: cell.type, files: [], data: {}, parameters });
  }
  return { ...module, models };
}

export function addHardBlock(
  wiring: Wiring,
  cell: Cell,
  name: string,
  model: WordModule,
  domain: Domain | undefined,
): void {
  const clocks = new Map([[HARD_BLOCK_CLOCKS[cell.type], domain]]);
  const module = wordNetlist(cell.type, model, { clocks, originOf: () => ({}) });
  for (const port of module.nets.filter(isPort)) {
    const bits = Array.from({ length: port.width }, (_, index) => index);
    if (port.kind === 'input') wiring.assign(port, busOf(bits.map((index) => wiring.input(cell, port.name, index))));
    else for (const index of bits) wiring.drive(cell.connections[port.name]?.[index], bitOf(referenceTo(port), index));
  }
  wiring.addInstance(name, module);
}
