// The example's two RISC-V processors on a real program, and one of them again as imported Verilog.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PRIMES } from '../examples/riscv/primes.js';
import { multiCycle, pipelined } from '../examples/riscv/processors.js';
import { importVerilog } from '../src/exports/verilog.js';
import { elaborate, module, output, unsigned, type ModuleDefinition } from '../src/language/hdl/index.js';
import { emitVerilog } from '../src/language/verilog/index.js';
import { groupInFolder, type Group } from './row.js';
import { besidePeers, shortened } from './stepping-rows.js';

const CLOCK = { clockHz: 12e6 };
const CYCLES = 40e6;

async function asImported(definition: ModuleDefinition, folder: string): Promise<ModuleDefinition> {
  const { top, files } = emitVerilog(elaborate(definition, CLOCK));
  writeFileSync(join(folder, 'core.v'), files.map(({ text }) => text).join('\n'));
  const core = await importVerilog(join(folder, 'core.v'), { top });
  return module('around', { result: output(unsigned(32)) }, (m, io) =>
    m.drive(io.result, m.instance('core', core, { reset: m.reset }).result),
  );
}

function rowsOf(
  name: string,
  target: { work: string; timesFaster: number },
  make: (folder: string) => ModuleDefinition | Promise<ModuleDefinition>,
): Group {
  return groupInFolder(name, async function* (folder, options) {
    const netlist = elaborate(await make(folder), CLOCK);
    yield* besidePeers(target, { netlist, cycles: shortened(CYCLES, options), changes: [] }, folder, options);
  });
}

export const PROCESSOR_ROWS: readonly Group[] = [
  rowsOf('multi-cycle', { work: 'Stepping a multi-cycle RV32I', timesFaster: 2 }, () => multiCycle(PRIMES)),
  rowsOf('pipelined', { work: 'Stepping a pipelined RV32I', timesFaster: 1.5 }, () => pipelined(PRIMES)),
  rowsOf('imported', { work: 'Stepping that RV32I as imported Verilog', timesFaster: 1.5 }, (folder) =>
    asImported(pipelined(PRIMES), folder),
  ),
];
