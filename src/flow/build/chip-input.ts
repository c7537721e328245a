import type { BitstreamInput } from '../toolchain/index.js';
import { emitChip, type ChipFiles, type ChipSource } from '../../fpga/wrapper/chip.js';
import { modulesIn } from '../../language/netlist/hierarchy.js';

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

/** Words that depend on nothing but the seed. They need only differ from each other and from real contents. */
function randomWords(count: number, width: number, seed: number): bigint[] {
  let state = seed;
  const random = (): string => {
    let mixed = (state += 0x9e3779b9);
    for (const factor of [0x85ebca6b, 0xc2b2ae35]) mixed = Math.imul(mixed ^ (mixed >>> 15), factor);
    state |= 0;
    return (mixed >>> 16).toString(16).padStart(4, '0');
  };
  const digits = (): string => Array.from({ length: Math.ceil(width / 16) }, random).join('');
  return Array.from({ length: count }, () => BigInt.asUintN(width, BigInt(`0x${digits()}`)));
}

/** What the tools get for a design. Its swappable memories come a second time, with stand-in contents. */
export function toolInputOf(source: ChipSource, chip: ChipFiles = emitChip(source)): BitstreamInput {
  const memories = modulesIn(source.netlist).flatMap(({ module }) =>
    module.memories.filter(({ swappable }) => swappable),
  );
  if (memories.length === 0) return bitstreamInputOf(chip);
  const own = memories.map(({ contents }) => contents);
  const swaps = memories.map(({ width, addressWidth, depth = 2 ** addressWidth, contents }, index) => ({
    width,
    standIn: randomWords(depth, width, index * 0x1234567 + 1),
    contents: Array.from({ length: depth }, (_, address) => BigInt.asUintN(width, contents[address] ?? 0n)),
  }));
  try {
    memories.forEach((memory, index) => {
      const read = (word: bigint): bigint => (memory.signed ? BigInt.asIntN(memory.width, word) : word);
      Object.assign(memory, { contents: swaps[index].standIn.map(read) });
    });
    return { ...bitstreamInputOf(chip), standIn: { verilog: emitChip(source).verilog, swaps } };
  } finally {
    memories.forEach((memory, index) => Object.assign(memory, { contents: own[index] }));
  }
}
