import type { BitstreamInput } from '../toolchain/index.js';
import type { ChipFiles } from '../../fpga/wrapper/chip.js';

const HZ_PER_MHZ = 1e6;

export function bitstreamInputOf(chip: ChipFiles): BitstreamInput {
  const { verilog, top, pcf, device, clockHz } = chip;
  return { verilog, top, pcf, device, package: chip.package, clockMHz: clockHz / HZ_PER_MHZ };
}
