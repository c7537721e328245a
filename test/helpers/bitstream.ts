import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, runTool, scratchFolder } from './tools.js';

/** For `test.skipIf(lacks(...BITSTREAM_TOOLS))`. */
export const BITSTREAM_TOOLS = ['iceunpack', 'icebox_vlog', 'verilator', 'make', 'g++'];

const CELL_MODELS = join(ROOT, 'node_modules/@yowasp/yosys/gen/share/ice40/cells_sim.v');
const HARNESS = join(ROOT, 'test/helpers/bitstream-harness.cpp');

/** The .pcf's signals, such as `line_in` or `tuning_led[2]`, with their package pins. */
function pinsIn(pcf) {
  return [...pcf.matchAll(/^set_io\s+(?:-pullup\s+(\w+)\s+|-\w+\s+)*(\S+)\s+(\w+)/gm)].map(([, pullUp, name, pin]) => ({
    name,
    pin,
    port: name === 'clk' ? name : `pin_${pin}`,
    idle: pullUp === 'yes' ? 1 : 0,
  }));
}

function unpack(bitstream, pins, chipPackage, folder) {
  writeFileSync(join(folder, 'pins.pcf'), pins.map(({ port, pin }) => `set_io ${port} ${pin}\n`).join(''));
  runTool('iceunpack', [bitstream, join(folder, 'chip.asc')]);
  return runTool('icebox_vlog', ['-s', '-d', chipPackage, '-p', 'pins.pcf', 'chip.asc'], { cwd: folder });
}

/** Takes the PLL out: the chip then runs on `clk` itself, locked from the start. `ratio` is what the PLL was set to. */
function withoutPll(verilog) {
  const [pll] = /^SB_PLL40\w+ #\(.*?^\);/ms.exec(verilog) ?? [];
  if (!pll) return { verilog, ratio: 1 };
  const field = (name) => parseInt(new RegExp(`\\.${name}\\(\\d+'b([01]+)\\)`).exec(pll)[1], 2);
  const drives = [...pll.matchAll(/\.(PLLOUT(?:CORE|GLOBAL)[AB]?|LOCK)\((\w+)\)/g)].map(
    ([, port, net]) => `assign ${net} = ${port === 'LOCK' ? 1 : 'clk'};`,
  );
  const ratio = (field('DIVF') + 1) / (field('DIVR') + 1) / 2 ** field('DIVQ');
  return { verilog: verilog.replace(pll, drives.join('\n')), ratio };
}

/** icebox_vlog declares each port twice, which Verilator takes only with a port list in the old style. */
function withOldStylePorts(verilog) {
  const [header, list] = /^module chip \((.*)\);/m.exec(verilog);
  const ports = list.split(', ').map((port) => port.split(' '));
  const declarations = ports.map(([direction, name]) => `${direction} ${name};\n`).join('');
  const names = ports.map(([, name]) => name);
  const inputs = ports.filter(([direction]) => direction === 'input').map(([, name]) => name);
  return { verilog: verilog.replace(header, `module chip (${names});\n${declarations}`), names, inputs };
}

// An open-drain output reads as 1 when it lets go.
function boardAround(inputs, outputs) {
  const wires = [
    ...inputs.map(({ port }, bit) => `wire ${port} = inputs[${bit}];`),
    ...outputs.map(({ port }, bit) => `tri1 ${port}; assign outputs[${bit}] = ${port};`),
  ];
  const connections = [...inputs, ...outputs].map(({ port }) => `, .${port}(${port})`).join('');
  return `module board (input clk, input [63:0] inputs, output [63:0] outputs);
    ${wires.join('\n')}
    chip chip (.clk(clk)${connections});
  endmodule`;
}

function compile(verilog, folder) {
  writeFileSync(join(folder, 'board.v'), verilog);
  const lenient = ['-Wno-fatal', '-Wno-lint', '-Wno-style', '--timescale', '1ps/1ps', '--no-timing'];
  const quick = ['-O3', '--x-assign', '0', '--x-initial', '0', '-MAKEFLAGS', 'OPT_FAST=-O2 OPT_GLOBAL=-O0'];
  const sources = ['-DNO_ICE40_DEFAULT_ASSIGNMENTS', '--top-module', 'board', 'board.v', CELL_MODELS, HARNESS];
  runTool('verilator', ['--cc', '--exe', '--build', ...lenient, ...quick, ...sources], { cwd: folder });
  return join(folder, 'obj_dir/Vboard');
}

function stimulusOf(changes, inputs, clockHz) {
  const levels = new Map(inputs.map(({ name, idle }) => [name, idle]));
  const word = () => [...levels.values()].reduce((bits, level, bit) => bits | (BigInt(level) << BigInt(bit)), 0n);
  const lines = [`0 ${word()}\n`];
  const timed = changes.map((change) => ({ ...change, cycle: change.cycle ?? Math.round(change.seconds * clockHz) }));
  for (const { cycle, pin, value } of timed.sort((a, b) => a.cycle - b.cycle)) {
    if (!levels.has(pin)) throw new Error(`The chip reads no ${pin}, only ${[...levels.keys()].join(', ')}.`);
    levels.set(pin, value);
    lines.push(`${cycle} ${word()}\n`);
  }
  return lines.join('');
}

function changesIn(printed, outputs, clockHz) {
  const changes = [];
  const levels = [];
  for (const line of printed.trim().split('\n')) {
    const [cycle, word] = line.split(' ');
    outputs.forEach(({ name }, bit) => {
      const value = Number((BigInt(word) >> BigInt(bit)) & 1n);
      if (value !== levels[bit]) changes.push({ pin: name, value, cycle: +cycle, seconds: cycle / clockHz });
      levels[bit] = value;
    });
  }
  return changes;
}

/**
 * Turns the bitstream that `build` left in `outFolder` back into Verilog with IceStorm, and compiles that.
 *
 * `run({ seconds, changes })` starts from configuration, with pulled-up inputs high. It takes
 * `{ pin, value, seconds }` (or `cycle`) for each input change, and gives `{ pin, value, cycle, seconds }` for each
 * output's first level and every change. Levels are those at the package's pins. Time is counted in the design's
 * clock, and `pllRatio` is that clock over the board's, as the bitstream sets it.
 */
export function loadBitstream(outFolder) {
  const folder = scratchFolder();
  const report = JSON.parse(readFileSync(join(outFolder, 'report.json'), 'utf8'));
  const clockHz = report.clock.requiredMHz * 1e6;
  const pins = pinsIn(readFileSync(join(outFolder, `${report.design}.pcf`), 'utf8'));
  const unpacked = withoutPll(unpack(join(outFolder, `${report.design}.bin`), pins, report.package, folder));
  const chip = withOldStylePorts(unpacked.verilog);
  const used = pins.filter(({ port }) => port !== 'clk' && chip.names.includes(port));
  const inputs = used.filter(({ port }) => chip.inputs.includes(port));
  const outputs = used.filter((pin) => !inputs.includes(pin));
  const executable = compile(`${chip.verilog}\n${boardAround(inputs, outputs)}\n`, folder);

  const run = ({ seconds, changes = [] }) => {
    const input = stimulusOf(changes, inputs, clockHz);
    return changesIn(runTool(executable, [String(Math.ceil(seconds * clockHz))], { input }), outputs, clockHz);
  };
  return { clockHz, pllRatio: unpacked.ratio, run };
}
