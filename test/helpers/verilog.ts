import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { elaborate } from '../../src/language/hdl/index.js';
import { emitVerilog } from '../../src/language/verilog/index.js';
import { scratchFolder } from './tools.js';

/** Remarks on the author's choices, which say nothing about widths, latches or drivers. */
const REMARKS = /^%Warning-(?:UNUSEDSIGNAL|UNUSEDPARAM|VARHIDDEN|SYMRSVDWORD|UNSIGNED|CMPCONST):/;

export function verilogOf(definition, clockHz = 12e6) {
  return emitVerilog(elaborate(definition, { clockHz }));
}

/** The text of each file, by its module's name. */
export function filesOf(definition) {
  return Object.fromEntries(verilogOf(definition).files.map(({ module, text }) => [module, text]));
}

/** The errors and warnings of `verilator --lint-only -Wall`, less the remarks above. */
export function lint({ top, files }) {
  const folder = scratchFolder();
  for (const { module, text } of files) writeFileSync(join(folder, `${module}.v`), text);
  const args = ['--lint-only', '-Wall', '-Wno-fatal', '--top-module', top, ...files.map(({ module }) => `${module}.v`)];
  const { status, stderr } = spawnSync('verilator', args, { cwd: folder, encoding: 'utf8', maxBuffer: 1 << 28 });
  const findings = stderr.split('\n').filter((line) => line.startsWith('%') && !REMARKS.test(line));
  return status === 0 ? findings : [...findings, `Verilator stopped with status ${status}.`];
}
