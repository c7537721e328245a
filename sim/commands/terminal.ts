import { photograph, screenState } from '../monitor.js';
import type { Configured } from '../../src/fpga/design/index.js';
import { simulate, type Simulation, type SimulationOptions } from '../../src/language/simulator/index.js';
import { InputError } from '../../src/support/errors.js';
import type { Outputs } from '../../src/cli/sim-outputs.js';
import type { SimOptions } from '../../src/cli/sim-shared.js';

import { finishOnInterrupt } from '../../src/cli/standard-input.js';

interface TerminalOptions extends SimOptions, Pick<SimulationOptions, 'patience'> {
  readonly outputs: Outputs;
  readonly screen?: string;
  /** The signals for --vcd. All the outputs would be too many: the beam buries the rest under its edges. */
  readonly probes: readonly string[];
}

type Print = (character: string) => void;

/** Runs `work` on a design with a serial port and a screen. `print` ends lines as a text file does. */
export async function withTerminal<Result>(
  configured: Pick<Configured, 'netlist' | 'settings'>,
  options: TerminalOptions,
  work: (sim: Simulation, print: Print) => Promise<Result>,
): Promise<Result> {
  if (options.screen !== undefined && !configured.settings.video) {
    throw new InputError('With video=false there is no screen. Set video=true, or leave --screen out.');
  }
  const screen = options.outputs.file(options.screen, 'png');
  const watch = ['uart_tx', ...(options.vcd === undefined ? [] : options.probes)];
  const sim = simulate(configured, { watch, patience: options.patience });
  options.outputs.vcd(options.vcd, sim);
  if (screen) sim.watch(screenState(configured));
  if (screen) finishOnInterrupt();

  let isLineOpen = false;
  const print: Print = (character) => {
    if (character === '\r') return;
    process.stdout.write(character);
    isLineOpen = character !== '\n';
  };
  try {
    const result = await work(sim, print);
    screen?.write(sim.run(photograph(sim)).toPng());
    return result;
  } finally {
    if (isLineOpen) print('\n');
  }
}
