// How much room a design needs, judged from its netlist without synthesis.

import type { Configured } from '../../fpga/design/design.js';
import type { ModuleNetlist } from '../../language/netlist/netlist.js';
import { DEVICES } from '../devices.js';

const BLOCK_RAM_BITS = 4096;
/** The built-in designs take from 2.3 to 3 cells for each bit of a register. */
const CELLS_PER_REGISTER_BIT = 2;

function sumOver(module: ModuleNetlist, own: (module: ModuleNetlist) => number[]): number {
  return [...own(module), ...module.instances.map((child) => sumOver(child.module, own))].reduce((a, b) => a + b, 0);
}

export function registerBits({ netlist }: Configured): number {
  return sumOver(netlist.top, ({ nets }) => nets.map(({ kind, width }) => (kind === 'register' ? width : 0)));
}

export function memoryBits({ netlist }: Configured): number {
  return sumOver(netlist.top, ({ memories }) =>
    memories.map(({ width, addressWidth, inLogic, depth = 2 ** addressWidth }) => (inLogic ? 0 : width * depth)),
  );
}

/** A sentence, if the design is plainly too large for its board. */
export function fitWarning(configured: Configured): string | undefined {
  const { design, board } = configured;
  const room = DEVICES[board.device];
  const [registers, memory] = [registerBits(configured), memoryBits(configured)];
  const spramBits = board.device.startsWith('up') ? 2 ** 20 : 0;
  const reason =
    registers * CELLS_PER_REGISTER_BIT > room.cells
      ? `its ${registers} flip-flops and their logic need more than the chip's ${room.cells} cells`
      : memory > room.ram * BLOCK_RAM_BITS + spramBits && `its ${memory} bits of memory are more than the chip has`;
  if (!reason) return undefined;
  return `${design.name} will probably not fit the ${board.title}: ${reason}. Run "markspace build" before you wire anything.`;
}
