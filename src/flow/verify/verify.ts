import type { Configured } from '../../fpga/design/index.js';
import { userLineOf } from '../../support/files/package.js';
import { cycles } from '../../language/hdl/index.js';
import type { Netlist } from '../../language/netlist/netlist.js';
import { simulate, until, type Process, type Signal, type Simulation } from '../../language/simulator/index.js';
import { FailureError, MarkspaceError } from '../../support/errors.js';
import { Cache, chipNetlist } from '../toolchain/index.js';
import { clockWires } from '../../fpga/wrapper/clocks.js';
import { wrapperNames } from '../../fpga/wrapper/names.js';
import { toolInputOf } from '../build/chip-input.js';
import { withModels } from './hard-blocks.js';
import { readCellModule, type CellModule } from './cells.js';
import { firstDifference, replay, Tap } from './changes.js';
import { describeCycle } from './describe-verdict.js';
import { gateNetlist } from './gate-netlist.js';
import { Pads, type Mismatch } from './pads.js';

const CYCLES_PER_PIECE = 1 << 16;

export type Testbench = (sim: Simulation, configured: Configured) => Process<unknown>;

export interface VerifyOptions {
  /** The testbench is cut off here. */
  readonly mostCycles?: number;
  readonly onProgress?: (cycles: number) => void;
}

export interface Verdict {
  readonly cycles: number;
  /** Whether the testbench came to its end. */
  readonly isComplete: boolean;
  readonly mismatch?: Mismatch;
  /** The chip's output ports that carry a signal, and those of them that the testbench never moved. */
  readonly outputs: readonly string[];
  readonly unmoved: readonly string[];
}

function signalsOf(sim: Simulation, { top }: Netlist, kind: 'input' | 'output'): Signal[] {
  return top.nets.filter((net) => net.kind === kind).map(({ name }) => sim.io[name]);
}

/** How long the chip holds its main clock in reset after configuration. */
function resetCyclesOf({ powerOnReset }: Configured): number {
  const reset = simulate({ netlist: powerOnReset });
  reset.io.locked.set(1);
  reset.run(until(reset.io.ready, 1));
  return reset.cycle;
}

/** With several clocks, their resets all end at once, as they do in the source's simulation. */
function gatesOf(configured: Configured, cells: CellModule, pads: Pads): Netlist {
  const { pll, furtherClocks, placement, clockHz, netlist } = configured;
  const wires = clockWires(
    [{ pll }, ...furtherClocks],
    wrapperNames(
      placement,
      furtherClocks.map(({ domain }) => domain),
    ),
  );
  const gates = gateNetlist(
    cells,
    clockHz,
    wires.size > 1 ? wires : new Map([[undefined, { clock: wires.get(undefined)!.clock }]]),
  );
  const inputs = netlist.top.nets.filter(({ kind }) => kind === 'input');
  for (const { name, value } of pads.onPorts(inputs.map((net) => ({ cycle: 0, name: net.name, value: net.initial })))) {
    Object.assign(
      gates.top.nets.find((net) => net.name === name)!,
      { initial: value },
    );
  }
  return gates;
}

function runTestbench(leader: Simulation, count: number): void {
  try {
    leader.run(cycles(count));
  } catch (error) {
    const message = error instanceof Error ? error.message : String(error);
    const line = error instanceof MarkspaceError && /^\S+:\d+: /.test(message) ? undefined : userLineOf(error);
    const when = describeCycle(leader.cycle, leader.clockHz);
    throw new FailureError(`${line ? `${line}: ` : ''}${message}\nThe testbench failed on the source, at ${when}.`);
  }
}

/** The very netlist that a build places and routes, so the two share one cache entry. */
export async function synthesiseChip(configured: Configured): Promise<CellModule> {
  const input = toolInputOf(configured);
  return withModels(readCellModule((await chipNetlist(input, new Cache())).json, input.top));
}

/** Runs a testbench on a design, and compares the pins in every cycle with those of the chip's synthesised netlist. */
export function verify(
  configured: Configured,
  cells: CellModule,
  testbench: Testbench,
  { mostCycles = Infinity, onProgress }: VerifyOptions = {},
): Verdict {
  const { netlist, placement } = configured;
  const pads = new Pads(placement);
  const gates = gatesOf(configured, cells, pads);
  const powerUpCycles = resetCyclesOf(configured);
  const chip = simulate({ netlist: gates }, { tool: { powerUpCycles } });
  // A testbench may work inputs that the board leaves out. So it runs on a simulation of its own, and `source` gets
  // only what reaches the chip.
  const [leader, source] = [
    simulate(configured),
    simulate(configured, { tool: { powerUpCycles, openPins: true, unchecked: true } }),
  ];
  const stimulus = new Tap(leader, signalsOf(leader, netlist, 'input'));
  const expected = new Tap(source, signalsOf(source, netlist, 'output'));
  const actual = new Tap(
    chip,
    signalsOf(chip, gates, 'output').filter(({ name }) => pads.isCompared(name)),
  );

  let lastCycle = Infinity;
  leader.start(function* () {
    yield* testbench(leader, configured);
    lastCycle = leader.cycle;
  });

  const levels = { expected: new Map<string, bigint>(), actual: new Map<string, bigint>() };
  const moved = new Map<string, boolean>();
  let end = 0;
  let mismatch: Mismatch | undefined;
  while (!mismatch && end < mostCycles && end <= lastCycle) {
    const held = end === 0 ? pads.held : [];
    runTestbench(leader, Math.min(CYCLES_PER_PIECE, mostCycles - end));
    end = Math.min(leader.cycle, Math.floor(lastCycle) + 1);
    const inputs = stimulus.take(end).filter(({ name }) => pads.isPlaced(name));
    replay(source, inputs, end);
    replay(chip, pads.onPorts(inputs), end);

    const outputs = pads.onPorts(expected.take(end));
    for (const { name } of outputs) moved.set(name, moved.has(name));
    const difference = firstDifference([...held, ...outputs], actual.take(end), levels);
    mismatch = difference && pads.mismatchOf(difference);
    onProgress?.(end);
  }
  const outputs = [...moved.keys()];
  const unmoved = outputs.filter((name) => !moved.get(name));
  return { cycles: end, isComplete: end > lastCycle, mismatch, outputs, unmoved };
}
