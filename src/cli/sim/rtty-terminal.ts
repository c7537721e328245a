import { photograph, SCREEN_MEMORY } from '../../../sim/monitor.js';
import type { ConfiguredRtty } from '../../../sim/rtty/copy.js';
import { WholeFile } from '../../files/atomic.js';
import { simulate, type Simulation, type SimulationOptions } from '../../simulator/index.js';
import { InputError } from '../../support/errors.js';
import type { RttyOptions } from './rtty.js';
import { withVcd } from './shared.js';

/** What an operator would put a probe on. The beam and the one-bit audio would bury it under their edges. */
const PROBES = ['line_out', 'mark_led', 'space_led', 'signal_led', 'figures_led', 'ptt_out', 'fsk_out'];

type Print = (character: string) => void;

/** Runs `work` on the design, prints its text as a text file has it, and then writes --screen and --vcd. */
export async function withTerminal<Result>(
  configured: ConfiguredRtty,
  options: RttyOptions & SimulationOptions,
  work: (sim: Simulation, print: Print) => Promise<Result>,
): Promise<Result> {
  if (options.screen !== undefined && !configured.settings.video) {
    throw new InputError('With video=false there is no screen. Set video=true, or leave --screen out.');
  }
  const screen = options.screen === undefined ? undefined : new WholeFile(options.screen);
  let isLineOpen = false;
  const print: Print = (character) => {
    if (character === '\r') return;
    process.stdout.write(character);
    isLineOpen = character !== '\n';
  };
  try {
    const result = await withVcd(options.vcd, async (attach) => {
      const watch = ['uart_tx', ...(options.vcd === undefined ? [] : PROBES)];
      const sim = simulate(configured, { watch, patience: options.patience });
      attach(sim);
      if (screen) sim.watch([SCREEN_MEMORY]);
      const outcome = await work(sim, print);
      screen?.write(sim.run(photograph(sim)).toPng());
      return outcome;
    });
    screen?.commit();
    return result;
  } finally {
    if (isLineOpen) print('\n');
    screen?.discard();
  }
}
