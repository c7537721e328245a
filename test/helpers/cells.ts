import { measure } from '../../src/flow/toolchain/index.js';
import { emitVerilog } from '../../src/language/verilog/index.js';

/** `{ cells, ram }` of one elaborated module on its own, counted as in report.json. */
export function countCells(netlist) {
  const { top, files } = emitVerilog(netlist);
  return measure({ top, verilog: files.map(({ text }) => text).join('\n') });
}
