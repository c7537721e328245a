import type { BitstreamInput } from '../toolchain/index.js';
import type { ChipFiles } from '../../fpga/wrapper/chip.js';

const HZ_PER_MHZ = 1e6;

export function bitstreamInputOf(chip: ChipFiles): BitstreamInput {
  const { verilog, top, pcf, device, clockHz, usesDsp, circuit } = chip;
  const otherClocks = chip.furtherClocks.map(({ name, hz }) => ({ name, requiredMHz: hz / HZ_PER_MHZ }));
  return {
    verilog,
    data: circuit.data,
    top,
    pcf,
    device,
    package: chip.package,
    usesDsp,
    clockMHz: clockHz / HZ_PER_MHZ,
    otherClocks,
  };
}
