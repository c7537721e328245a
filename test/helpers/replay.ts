import { Harness } from '../../bench/peers/harness.js';
import { compileIcarus } from '../../bench/peers/icarus.js';
import { run } from '../../bench/peers/run.js';
import { compileVerilator } from '../../bench/peers/verilator.js';
import { changesOf } from '../../bench/recorded-run.js';
import { at } from '../../src/language/simulator/waits.js';
import { record, simulate } from '../../src/language/simulator/index.js';
import { readCellModule } from '../../src/flow/verify/cells.js';
import { gateNetlist } from '../../src/flow/verify/gate-netlist.js';
import { scratchFolder } from './tools.js';

// Each `on…` function takes a netlist and a stimulus, `{ cycles, changes, resets? }`, where `changes` may be a whole
// recording. It gives the first values of the outputs and all their changes, to compare with `firstDifference`.

export { firstDifference } from '../../src/flow/verify/changes.js';

export const VERILATOR_TOOLS = ['verilator', 'make', 'g++'];

const portsOf = ({ top }, kind) => top.nets.filter((net) => net.kind === kind);

function play(netlist, { cycles: end, changes, resets = [] }, options, resetOf) {
  // The other tools check nothing, and start at power-up with every pin as a plain input.
  const tool = { unchecked: true, powerUpCycles: 0, openPins: true, ...options.tool };
  const sim = simulate({ netlist }, { ...options, tool });
  const recording = record(sim);
  const inputs = new Set(portsOf(netlist, 'input').map(({ name }) => name));
  const steps = [
    ...resets.map((cycle) => [cycle + 1, resetOf(sim), 0]),
    ...resets.map((cycle) => [cycle, resetOf(sim), 1]),
    ...changes.filter(({ name }) => inputs.has(name)).map(({ cycle, name, value }) => [cycle, sim.io[name], value]),
  ].filter(([cycle]) => cycle < end);
  for (const [cycle, signal, value] of [...steps.sort(([a], [b]) => a - b), [end]]) {
    if (cycle > sim.cycle) sim.run(at(cycle));
    signal?.set(value);
  }
  return changesOf('output', { netlist, cycles: end, changes: recording.changes });
}

export function onSimulator(netlist, stimulus, options = {}) {
  return play(netlist, stimulus, options, (sim) => sim.reset);
}

export function onIcarus(netlist, stimulus, language = '2005') {
  const peer = compileIcarus(new Harness(netlist), scratchFolder(), language);
  return peer.read(run(peer.command(stimulus)));
}

export function onVerilator(netlist, stimulus) {
  const peer = compileVerilator(new Harness(netlist), scratchFolder(), '-O1');
  return peer.read(run(peer.command(stimulus)));
}

/** `json` is Yosys's netlist of `verilog`, which is what `emitVerilog(netlist)` gave. */
export function onGates(netlist, stimulus, verilog, json) {
  const idle = portsOf(netlist, 'input').map(({ name, initial }) => ({ cycle: 0, name, value: initial }));
  const inputs = new Map(portsOf(netlist, 'input').map((net) => [net.name, net]));
  const changes = [...idle, ...stimulus.changes.filter(({ name }) => inputs.has(name))].map(
    ({ cycle, name, value }) => ({
      cycle,
      name: verilog.ports.get(name),
      value: BigInt.asUintN(inputs.get(name).width, value),
    }),
  );
  const gates = gateNetlist(readCellModule(json, verilog.top), netlist.clockHz);
  const outputs = new Map(portsOf(netlist, 'output').map((net) => [verilog.ports.get(net.name), net]));
  return play(gates, { ...stimulus, changes }, {}, (sim) => sim.io.reset).map(({ cycle, name, value }) => {
    const net = outputs.get(name);
    return { cycle, name: net.name, value: net.signed ? BigInt.asIntN(net.width, value) : value };
  });
}
